package editorconfig

import (
	"testing"

	"abaplint-files/internal/testkit/linttest"
)

func TestTheLastSectionWins(t *testing.T) {
	tree := linttest.Files{
		Name:        "[*]\nindent_style = tab\n",
		"a/" + Name: "root = true\n[*]\nend_of_line = lf\ncharset = utf-8\n[*.x]\nend_of_line = cr\ncharset = latin1\n[*]\nend_of_line = crlf\n",
	}
	if got, want := new(Resolver).Properties(tree, "a/b.x"), (Properties{Charset: "latin1", EndOfLine: "crlf"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
