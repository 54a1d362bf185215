package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A node is an element that is yet to be written. As in the serializer's
// output, one without any value is left out.
type node struct {
	name, value string
	children    []node
}

func leaf(name, value string) node { return node{name: name, value: value} }

func flagLeaf(name string, set bool) node {
	if set {
		return leaf(name, "X")
	}
	return node{}
}

func branch(name string, children ...node) node { return node{name: name, children: children} }

func (n node) holdsValue() bool {
	return n.value != "" || slices.ContainsFunc(n.children, node.holdsValue)
}

// write starts each line with a line end, as an insertion after a tag needs it.
func (n node) write(out *strings.Builder, newline string, depth int) {
	if !n.holdsValue() {
		return
	}
	indent := newline + strings.Repeat(" ", depth)
	out.WriteString(indent + "<" + n.name + ">" + asxml.Escape(n.value))
	for _, child := range n.children {
		child.write(out, newline, depth+1)
	}
	if len(n.children) > 0 {
		out.WriteString(indent)
	}
	out.WriteString("</" + n.name + ">")
}

// metadataXML returns an object's XML file. Without a type, it is that of a function group's include.
func metadataXML(objectType string, blocks ...node) string {
	var out strings.Builder
	out.WriteString(charset.BOM + asxml.UsualDeclaration + "\n" + `<abapGit version="v1.0.0"`)
	if objectType != "" {
		out.WriteString(` serializer="LCL_OBJECT_` + objectType + `" serializer_version="v1.0.0"`)
	}
	out.WriteString(">\n " + asxml.UsualWrapper)
	branch("asx:values", blocks...).write(&out, "\n", 2)
	out.WriteString("\n </asx:abap>\n</abapGit>\n")
	return out.String()
}

// put returns the edit that gives a record a child, in place of any of that
// name and otherwise where the serializer writes it. The record has children.
func (d *definition) put(record asxml.Element, n node) lint.Edit {
	place := record.First().Remove()
	place.End = place.Start
	if present := record.Child(n.name); present.Exists() {
		place = present.Remove()
	} else if anchor := d.predecessor(record, n.name); anchor.Exists() {
		place.Start = anchor.Remove().End
		place.End = place.Start
	}
	place.Text = d.spell(record, n)
	return place
}

// predecessor returns the last child that comes before a field, which is none for the first.
func (d *definition) predecessor(record asxml.Element, name string) (anchor asxml.Element) {
	known := d.recordOf(record)
	field := known.Field(name)
	for child := range record.Children() {
		if field.Rank() < 0 || known.Field(child.Name()).Precedes(field) {
			anchor = child
		}
	}
	return anchor
}

// spell returns nodes as the children of an element, laid out for the file.
func (d *definition) spell(parent asxml.Element, nodes ...node) string {
	depth := 0
	for e := parent; e.Exists(); e = e.Parent() {
		depth += cmp.Or(d.file.Kind.Policy.Indent, 1)
	}
	// In a file of one long line, the search is long too.
	type lineEnd string
	newline, _ := lint.Parsed(d.file, func(text string) (lineEnd, error) { return lineEnd(charset.NewlineOf(text)), nil })
	var out strings.Builder
	for _, n := range nodes {
		n.write(&out, string(newline), depth)
	}
	return out.String()
}
