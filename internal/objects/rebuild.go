package objects

import (
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// Rebuild returns the unsafe fix that replaces metadata in an invented frame
// by its skeleton. It is no fix if the object's source does not say enough.
func Rebuild(f *lint.File) lint.Fix {
	text := skeletonFor(f)
	if text == "" {
		return lint.Fix{}
	}
	return lint.Fix{Edits: []lint.Edit{{End: len(f.Text), Text: text}}, Unsafe: true}
}

// rebuild is Rebuild within a sound frame, where it keeps the blocks that the type has.
func (d *definition) rebuild(old *asxml.Document) lint.Fix {
	fix := Rebuild(d.file)
	if len(fix.Edits) == 0 {
		return fix
	}
	text := &fix.Edits[0].Text
	fresh, err := asxml.Parse(*text)
	if err != nil {
		return lint.Fix{}
	}
	known := d.known.Record(d.file.Kind.Schema)
	kept := slices.DeleteFunc(slices.Collect(old.Values().Children()), func(block asxml.Element) bool {
		return known.Field(block.Name()) == nil || !block.HoldsValue()
	})
	for block := range fresh.Values().Children() {
		if !slices.ContainsFunc(kept, func(e asxml.Element) bool { return e.Name() == block.Name() }) {
			kept = append(kept, block)
		}
	}
	var blocks strings.Builder
	for _, block := range kept {
		blocks.WriteString("\n   " + block.Source())
	}
	values := fresh.Values()
	*text = (*text)[:values.StartTag().End] + blocks.String() + "\n  </asx:values>" + (*text)[values.Start()+len(values.Source()):]
	return fix
}

// skeletonFor keeps the description that the author wrote under whatever name.
func skeletonFor(f *lint.File) string {
	var description string
	if doc := asxml.Of(f); doc != nil {
		for i := 0; i < doc.Len() && description == ""; i++ {
			e := doc.At(i)
			if slices.Contains([]string{"DESCRIPT", "DESCRIPTION", "DDTEXT", "CTEXT", "AREAT", "SHORT_TEXT", "TITLE"}, strings.ToUpper(e.Name())) {
				description = strings.Join(strings.Fields(e.Value()), " ")
			}
		}
	}
	return skeletonOf(f.Object, f.Name.Part, description)
}
