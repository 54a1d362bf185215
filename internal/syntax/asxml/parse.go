package asxml

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/syntax/charset"
)

// Limits on a document. MaxElements holds for its comments too. The corpus nests 42 deep, and has 46,000 elements in one file.
const (
	MaxDepth      = 250
	MaxElements   = 2_000_000
	maxAttributes = 100
	maxNameLength = 1000
)

// A SyntaxError is the first thing that keeps a text from being read.
type SyntaxError struct {
	Offset int
	Reason string

	// Limit says that the text is refused, though it may be well-formed.
	Limit bool
}

func (e *SyntaxError) Error() string { return e.Reason }

type parser struct {
	text     string
	elements []element
	open     int32 // the innermost open element, or -1
	control  int
	asides   int
	scopes   []scope
	unbound  Unbound

	breaks  int  // the line ends that stand directly between tags
	unusual bool // the root is not laid out as the serializer does it

	plainName bool // the name just read is ASCII without a colon
}

// Parse reads an XML text in time and memory linear in its size. It skips
// leading BOMs, and takes the text as UTF-8 whatever it declares.
// An error is a [*SyntaxError].
func Parse(text string) (*Document, error) {
	if len(text) > math.MaxInt32 {
		return nil, &SyntaxError{Reason: "the file is larger than 2 GiB", Limit: true}
	}
	p := parser{text: text, open: -1}
	declaration, err := p.declaration()
	if err == nil {
		err = p.document(declaration.End)
	}
	if other := nonCharacter(text); other != nil && (err == nil || other.Offset < err.Offset) {
		err = other
	}
	if err != nil {
		return nil, err
	}
	return &Document{
		Text: text, Declaration: declaration, Control: p.control, Unbound: p.unbound,
		elements: p.elements, usual: !p.unusual, breaksBetweenTags: p.breaks,
	}, nil
}

// nonCharacter finds U+FFFE and U+FFFF, which XML allows nowhere.
func nonCharacter(text string) *SyntaxError {
	const lead = "\xEF\xBF"
	for i := 0; ; i += len(lead) {
		next := strings.Index(text[i:], lead)
		if next < 0 {
			return nil
		}
		i += next
		if r, _ := utf8.DecodeRuneInString(text[i:]); r == 0xFFFE || r == 0xFFFF {
			return fail(i, "the character %U is not allowed; remove it", r)
		}
	}
}

func fail(offset int, format string, args ...any) *SyntaxError {
	return &SyntaxError{Offset: offset, Reason: fmt.Sprintf(format, args...)}
}

func beyondLimit(offset int, reason string) *SyntaxError {
	return &SyntaxError{Offset: offset, Reason: reason, Limit: true}
}

func (p *parser) declaration() (Span, *SyntaxError) {
	start := len(p.text) - len(charset.TrimBOMs(p.text))
	rest, declared := strings.CutPrefix(p.text[start:], "<?xml")
	if !declared || p.nameEnd(start+len("<?")) > start+len("<?xml") {
		return Span{start, start}, nil
	}
	end := strings.IndexAny(rest, "<>")
	if end < 1 || rest[end-1:end+1] != "?>" {
		return Span{}, fail(start, `the XML declaration does not end with "?>"`)
	}
	return Span{start, start + len("<?xml") + end + 1}, nil
}

func (p *parser) document(i int) *SyntaxError {
	i, err := p.outside(i)
	if err != nil {
		return err
	}
	if i == len(p.text) {
		if isSpace(charset.TrimBOMs(p.text)) {
			return fail(0, "the file is empty")
		}
		return fail(i, "there is no root element")
	}
	if p.text[i] != '<' {
		return fail(i, "text stands before the root element")
	}
	// An element has two tags, but for the few that are self-closed.
	tags := strings.Count(p.text, "<")
	p.elements = make([]element, 0, min(tags/2+tags/32+2, MaxElements))
	if i, err = p.root(i); err != nil {
		return err
	}
	if i, err = p.outside(i); err != nil || i == len(p.text) {
		return err
	}
	return fail(i, "something follows the end of the root element")
}

// outside skips what may stand before and after the root element.
func (p *parser) outside(i int) (int, *SyntaxError) {
	for {
		i = p.skipSpace(i)
		rest := p.text[i:]
		if strings.HasPrefix(rest, "<!DOCTYPE") {
			return 0, beyondLimit(i, "it has a DOCTYPE, which SAP never writes")
		}
		if !strings.HasPrefix(rest, "<!--") && !strings.HasPrefix(rest, "<?") {
			return i, nil
		}
		var err *SyntaxError
		if i, err = p.aside(i); err != nil {
			return 0, err
		}
	}
}

func (p *parser) openName() string {
	el := &p.elements[p.open]
	return p.text[el.start+1 : el.start+1+int32(el.nameLength)]
}

func (p *parser) skipSpace(i int) int {
	for i < len(p.text) && classes[p.text[i]]&spaceByte != 0 {
		i++
	}
	return i
}

func zeroByte(offset int) *SyntaxError { return fail(offset, "the byte 0 is not allowed") }

func badReference(offset int) *SyntaxError {
	return fail(offset, `"&" starts no valid reference; write "&amp;" for an ampersand`)
}

func strayBracket(offset int) *SyntaxError {
	return fail(offset, `"<" starts no tag; write "&lt;" for a less-than sign`)
}
