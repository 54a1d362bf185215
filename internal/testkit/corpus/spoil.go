package corpus

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// A node is an element of a file in the serializer's layout, which has a tag or a leaf to a line.
type node struct {
	open, close string
	children    []*node
}

// Spoil does to an XML file what editors and code generators do: it drops the
// BOM, indents by two, ends lines in CRLF, unescapes quotes and shuffles the
// fields of every record. It shares no code with the product.
//
// It returns false for a file that is not plain asXML in the serializer's
// layout, or that has a line break inside a value.
func Spoil(text string, random *rand.Rand) (string, bool) {
	body, hasBOM := strings.CutPrefix(text, "\uFEFF")
	declaration, body, _ := strings.Cut(body, "\n")
	_, values, plain := strings.Cut(body, `<asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">`)
	if !hasBOM || !plain || !strings.HasSuffix(text, ">\n") || strings.Contains(text, "\r") || strings.Contains(values, `="`) {
		return "", false
	}
	top := &node{}
	open := []*node{top}
	for line := range strings.Lines(body) {
		tag := strings.TrimSuffix(strings.TrimLeft(line, " "), "\n")
		closes := strings.HasPrefix(tag, "</")
		depth := len(open) - 1
		if closes {
			depth--
		}
		if !strings.HasPrefix(tag, "<") || !strings.HasSuffix(tag, ">") || len(line) != depth+len(tag)+1 {
			return "", false
		}
		parent := open[len(open)-1]
		if closes {
			// A value that is only a line break looks like an element with no children.
			if len(parent.children) == 0 {
				return "", false
			}
			parent.close, open = tag, open[:len(open)-1]
			continue
		}
		child := &node{open: tag}
		parent.children = append(parent.children, child)
		if !strings.Contains(tag, "</") && !strings.HasSuffix(tag, "/>") {
			open = append(open, child)
		}
	}
	var out strings.Builder
	out.WriteString(declaration + "\r\n")
	top.children[0].write(&out, 0, random)
	return strings.NewReplacer("&quot;", `"`, "&apos;", "'").Replace(out.String()), true
}

func (n *node) name() string { return n.open[:strings.IndexAny(n.open, "/> ")] }

func (n *node) write(out *strings.Builder, depth int, random *rand.Rand) {
	indent := strings.Repeat("  ", depth)
	out.WriteString(indent + n.open + "\r\n")
	if n.close == "" {
		return
	}
	first := n.children[0]
	if isTable := slices.ContainsFunc(n.children[1:], func(c *node) bool { return c.name() == first.name() }); !isTable {
		random.Shuffle(len(n.children), func(i, j int) { n.children[i], n.children[j] = n.children[j], n.children[i] })
	}
	for _, child := range n.children {
		child.write(out, depth+1, random)
	}
	out.WriteString(indent + n.close + "\r\n")
}
