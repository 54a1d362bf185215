package ascii_test

import (
	"strings"
	"testing"

	"abaplint-files/internal/syntax/ascii"
)

func FuzzUpper(f *testing.F) {
	for _, text := range []string{"", "/ns/cl_a1", "`az{@AZ[", "größe", "a\xffb", strings.Repeat("long", 20)} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want := strings.ToUpper(text)
		if got := ascii.Upper(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := string(ascii.AppendUpper([]byte("kept"), text)); got != "kept"+want {
			t.Errorf("appending gave %q", got)
		}
	})
}

func TestSet(t *testing.T) {
	set := ascii.NewSet(ascii.Lowers + "_")
	for text, want := range map[string]int{"": 0, "a_z": 3, "aB": 1, "aä": 1, ".a": 0} {
		if got := set.Span(text); got != want || set.Covers(text) != (want == len(text)) {
			t.Errorf("%q starts with %d members, want %d", text, got, want)
		}
	}
	if !set.Has('_') || set.Has(0xff) {
		t.Error("the wrong bytes are members")
	}
}
