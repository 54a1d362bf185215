package asxml

import (
	"slices"
	"testing"
)

// The parser's short cuts must say what a full look says, wherever a sound text is changed.
func TestShortCutsMissNothing(t *testing.T) {
	const sound = "<r a=\"1\">\n <A>\n  <B>x &amp; y</B>\n  <C/>\n  <D>\n   <E>z</E>\n  </D>\n </A>\n</r>\n"
	if doc, err := Parse(sound); err != nil || !doc.usual || !doc.BreaksOnlyBetweenTags() {
		t.Fatalf("the sound text takes no short cut: %v", err)
	}
	var texts []string
	for i := range len(sound) {
		texts = append(texts, sound[:i]+sound[i+1:])
		for _, added := range []string{" ", "\n", "\r", "\t", "\n ", "\n        ", "x", "'", ">", "&#65;", "<!---->", "<?p?>", "<![CDATA[]]>", "<F/>", "\n  <F></F>"} {
			texts = append(texts, sound[:i]+added+sound[i:])
		}
	}
	for _, text := range texts {
		doc, err := Parse(text)
		if err != nil {
			continue
		}
		walked := *doc
		walked.usual = false
		for _, style := range []Style{{Indent: 1}, {Indent: 2}, {Indent: 1, ForeignBody: true}} {
			if got, want := slices.Collect(doc.Deviations(style)), slices.Collect(walked.Deviations(style)); !slices.Equal(got, want) {
				t.Errorf("%q: got %v, want %v", text, got, want)
			}
		}
		if doc.BreaksOnlyBetweenTags() && len(doc.ValuesWith('\n')) > 0 {
			t.Errorf("%q has a line end in a value", text)
		}
	}
}
