package patch

import (
	"testing"

	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/lint"
)

func TestGitAppliesCreations(t *testing.T) {
	files := map[string]string{"src/#ns#a.xml": "\ufeffa\n", "src/with blank": "a\r\nb", "src/ä b": "a\n", "src/empty one": ""}
	f := gittest.New(t)
	var all string
	for path, content := range files {
		text, err := Format(lint.Change{Path: path, NewPath: path, New: content, Created: true})
		f.Must(err)
		all += text
	}
	f.Write("../patch", all)
	f.Git("apply", "../patch")
	for path, want := range files {
		if got := f.Read(path); got != want {
			t.Errorf("%s holds %q, want %q", path, got, want)
		}
	}
}
