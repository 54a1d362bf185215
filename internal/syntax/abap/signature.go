package abap

import "strings"

// A Signature is the interface of a function module, as its source shows it.
type Signature struct {
	Parameters []Parameter

	// Inline is the first keyword of an interface that is part of the FUNCTION
	// statement, as an editor shows it. A system stores it in a comment after the statement.
	Inline Word

	// End is the offset after the FUNCTION statement.
	End int
}

// A Parameter may be an exception too.
type Parameter struct {
	Section string // "IMPORTING", "EXPORTING", "CHANGING", "TABLES", "EXCEPTIONS" or "RAISING"
	Name    Word

	// Type follows TYPE, as in "REF TO DATA", and Like follows LIKE or STRUCTURE. Both are in upper case.
	Type, Like string

	Default           string
	ByValue, Optional bool
}

const (
	sections = "IMPORTING EXPORTING CHANGING TABLES EXCEPTIONS RAISING"

	// additions are the keywords that follow a parameter's name.
	additions = "TYPE LIKE STRUCTURE OPTIONAL DEFAULT"
)

// SignatureOf reads the source of a function module. One without the comment has no parameters.
func SignatureOf(text string) (signature Signature, known bool) {
	scan := newScanner(text)
	for s := range scan.statements() {
		if s.header().Kind != Function {
			break
		}
		list := parameterList{words: s.words[2:]}
		if len(list.words) > 0 {
			signature.Inline = list.words[0]
		} else {
			list = commentedList(text, s.end)
		}
		signature.End = s.end
		signature.Parameters, known = list.read()
		break
	}
	return signature, known
}

// A parameterList is the words of an interface that are yet to be read.
type parameterList struct {
	words []Word

	// lineStarts holds the offsets at which a parameter may begin. It is nil if that is anywhere.
	lineStarts map[int]bool

	broken bool
}

// commentedList collects the words from the first section to the rule that closes the comment.
func commentedList(text string, offset int) parameterList {
	list := parameterList{lineStarts: map[int]bool{}}
	rest, _, _ := strings.Cut(text[offset:], "\n")
	offset = min(offset+len(rest)+1, len(text))
	for line := range strings.Lines(text[offset:]) {
		content, isComment := strings.CutPrefix(line, `*"`)
		if !isComment && strings.TrimSpace(line) != "" || len(list.words) > 0 && strings.HasPrefix(content, "--") {
			break
		}
		scan := scanner{text: text[:offset+len(line)], at: offset + len(line) - len(content)}
		offset += len(line)
		word := scan.next()
		if word.Text == "" || len(list.words) == 0 && !word.isAnyOf(sections) {
			continue
		}
		for list.lineStarts[word.Offset] = true; word.Text != ""; word = scan.next() {
			if list.words = append(list.words, word); len(list.words) == maxWords {
				return list
			}
		}
		list.broken = list.broken || scan.lost
	}
	return list
}

func (l *parameterList) take() (word Word) {
	if len(l.words) > 0 {
		word, l.words = l.words[0], l.words[1:]
	}
	return word
}

// accept takes the next word if it is one of the keywords.
func (l *parameterList) accept(keywords string) bool {
	found := len(l.words) > 0 && l.words[0].isAnyOf(keywords)
	if found {
		l.take()
	}
	return found
}

func (l *parameterList) read() (parameters []Parameter, known bool) {
	// The list may have been cut.
	if l.broken || len(l.words) >= maxWords-2 {
		return nil, false
	}
	section := ""
	for len(l.words) > 0 {
		word := l.take()
		if word.isAnyOf(sections) {
			section = word.Upper()
			continue
		}
		p, ok := l.parameter(word)
		if !ok || section == "" || l.lineStarts != nil && !l.lineStarts[word.Offset] {
			return nil, false
		}
		p.Section = section
		parameters = append(parameters, p)
	}
	return parameters, true
}

func (l *parameterList) parameter(first Word) (p Parameter, ok bool) {
	p.Name = first
	if passing, name, wrapped := strings.Cut(first.Text, "("); wrapped {
		p.Name, p.ByValue = Word{strings.TrimSuffix(name, ")"), first.Offset + len(passing) + 1}, strings.EqualFold(passing, "VALUE")
	}
	if l.accept("TYPE") {
		p.Type = l.typeName()
	} else if l.accept("LIKE STRUCTURE") {
		p.Like = l.take().Upper()
		// A system repeats the name of a structure.
		if l.accept("STRUCTURE") {
			l.take()
		}
	}
	if l.accept("DEFAULT") {
		p.Default = l.take().Text
		if !strings.ContainsAny(p.Default, "'`") {
			p.Default = strings.ToUpper(p.Default)
		}
	}
	p.Optional = l.accept("OPTIONAL") || p.Default != ""
	return p, IsName(p.Name.Text) && !first.isAnyOf(additions)
}

func (l *parameterList) typeName() string {
	name := l.take()
	switch {
	case name.Is("REF") && l.accept("TO"):
		return "REF TO " + l.take().Upper()
	case name.isAnyOf("ANY STANDARD SORTED HASHED INDEX") && l.accept("TABLE"):
		return name.Upper() + " TABLE"
	}
	return name.Upper()
}
