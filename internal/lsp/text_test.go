package lsp

import (
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"pgregory.net/rapid"

	"abaplint-files/lint"
)

func texts(pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOf(rapid.SampledFrom(pieces)), func(chosen []string) string { return strings.Join(chosen, "") })
}

func TestEditsTurnOneTextIntoAnother(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := texts("a", "ä", "ö", "📚", "📖", "\uFEFF", "\n", "\r\n")
		got, want := text.Draw(t, "before"), text.Draw(t, "after")
		for _, edit := range slices.Backward((&client{}).textEdits(got, differences(got, want))) {
			got = got[:offsetAt(got, edit.Range.Start)] + edit.NewText + got[offsetAt(got, edit.Range.End):]
		}
		if got != want {
			t.Fatalf("got %q", got)
		}
	})
}

func TestSameLines(t *testing.T) {
	evened := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace
	rapid.Check(t, func(t *rapid.T) {
		text := texts("a", "\r", "\n")
		a := text.Draw(t, "a")
		for _, b := range []string{text.Draw(t, "b"), evened(a), strings.ReplaceAll(evened(a), "\n", "\r\n")} {
			if got := sameLines(a, b); got != (evened(a) == evened(b)) {
				t.Fatalf("%v for %q", got, b)
			}
		}
	})
}

func TestDriveLettersSurviveTheURI(t *testing.T) {
	// VS Code escapes the colon, and Neovim does not.
	for _, spelling := range []string{"file:///c%3A/my%20repo/%23ns%23a.clas.xml", "file:///C:/my%20repo/%23ns%23a.clas.xml"} {
		var named protocol.TextDocumentIdentifier
		if err := protocol.Unmarshal([]byte(`{"uri":"`+spelling+`"}`), &named); err != nil {
			t.Fatal(err)
		}
		const want = `c:\my repo\#ns#a.clas.xml`
		file := filepath.FromSlash(uri.FsPathFor(named.URI, uri.PlatformWindows, false))
		if runtime.GOOS == "windows" {
			file = fileOf(named.URI)
		}
		if file != want || uri.FileFor(uri.PlatformWindows, file) != named.URI {
			t.Errorf("%s is %s, and then %s", spelling, file, uri.FileFor(uri.PlatformWindows, file))
		}
	}
}

func TestTheLastDiagnosticStandsForTheRest(t *testing.T) {
	findings := slices.Repeat([]lint.Finding{{Severity: lint.Warning}}, maxDiagnostics+2)
	findings[maxDiagnostics].Severity = lint.Error
	shown := capped(findings)
	if last := shown[len(shown)-1]; len(shown) != maxDiagnostics || last.Severity != lint.Error || !strings.Contains(last.Message, "2 more") {
		t.Errorf("%d are shown, the last as %+v", len(shown), last)
	}
}
