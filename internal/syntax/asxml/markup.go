package asxml

import (
	"fmt"
	"strings"
)

const cdataStart = "<![CDATA["

// markup reads a CDATA section, a comment or a processing instruction.
func (p *parser) markup(i int) (int, *SyntaxError) {
	el := &p.elements[p.open]
	rest, isCDATA := strings.CutPrefix(p.text[i:], cdataStart)
	if !isCDATA {
		el.flags |= hasAside
		return p.aside(i)
	}
	length := strings.Index(rest, "]]>")
	if length < 0 {
		return 0, fail(i, "the CDATA section is never closed")
	}
	i += len(cdataStart)
	if control := strings.IndexFunc(rest[:length], isControl); control >= 0 {
		return 0, fail(i+control, "a control character is not allowed in CDATA")
	}
	el.flags |= hasReference | looseEscaping | hasText
	return i + length + len("]]>"), nil
}

// aside reads a comment or a processing instruction.
func (p *parser) aside(i int) (int, *SyntaxError) {
	if p.asides++; p.asides > MaxElements {
		return 0, beyondLimit(i, fmt.Sprintf("it has more than %d comments", MaxElements))
	}
	if body, isComment := strings.CutPrefix(p.text[i:], "<!--"); isComment {
		dashes := strings.Index(body, "--")
		if dashes < 0 {
			return 0, fail(i, "the comment is never closed")
		}
		if !strings.HasPrefix(body[dashes:], "-->") {
			return 0, fail(i+len("<!--")+dashes, `"--" is not allowed inside a comment`)
		}
		return p.asideEnd(i)
	}
	targetEnd := p.nameEnd(i + 2)
	target, rest := p.text[i+2:targetEnd], p.text[targetEnd:]
	switch {
	case p.text[i+1] != '?' || target == "":
		return 0, strayBracket(i)
	case strings.EqualFold(target, "xml"):
		return 0, fail(i, "the XML declaration must be the very first thing in the file, in lower case")
	case !strings.Contains(rest, "?>"):
		return 0, fail(i, "the processing instruction is never closed")
	case strings.Contains(target, ":") || !strings.HasPrefix(rest, "?>") && classes[rest[0]]&spaceByte == 0:
		return 0, fail(i, "a processing instruction starts with a plain name and a blank")
	}
	return p.asideEnd(i)
}

func (p *parser) asideEnd(start int) (int, *SyntaxError) {
	end := start + asideLength(p.text[start:])
	if control := strings.IndexFunc(p.text[start:end], isControl); control >= 0 {
		return 0, fail(start+control, "a control character is not allowed in a comment or a processing instruction")
	}
	return end, nil
}
