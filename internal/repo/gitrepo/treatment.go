package gitrepo

import (
	"errors"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
	"abaplint-files/internal/repo/gitrepo/pattern"
)

// A Treatment is what Git does to a file on its way from the working tree to the index.
// The zero value does nothing.
type Treatment struct {
	// Transformer names an attribute by which Git changes more than line ends, if any.
	Transformer string

	text, eol pattern.Attribute
	autoCRLF  string
}

// Converts tells whether Git turns CRLF into LF, unless it guesses otherwise.
func (t Treatment) Converts() bool {
	return t.text.State != pattern.Unset && (t.ByAttribute() || t.autoCRLF != "")
}

// ByAttribute tells whether an attribute, not core.autocrlf, decides.
func (t Treatment) ByAttribute() bool {
	return t.text.State != pattern.Unspecified || t.eol.State != pattern.Unspecified
}

// ForcesCRLF tells whether an attribute asks for CRLF in every checkout.
func (t Treatment) ForcesCRLF() bool { return t.eol.Value == "crlf" }

func (t Treatment) guesses() bool { return t.text.Value == "auto" || !t.ByAttribute() }

// Cause names the setting that makes Git convert.
func (t Treatment) Cause() string {
	switch {
	case t.ForcesCRLF(), t.ByAttribute() && t.text.State == pattern.Unspecified:
		return t.eol.String()
	case t.ByAttribute():
		return t.text.String()
	}
	return t.autoCRLF
}

// TakesForText tells whether Git handles this content as text.
func (t Treatment) TakesForText(content string) bool {
	return t.Converts() && (!t.guesses() || !looksBinary(content))
}

// Spares tells whether Git leaves a text file's CRLF alone because the file's
// entry, which may be nil, has CRLF already.
func (r *Repository) Spares(t Treatment, indexed *index.Entry) (bool, error) {
	if !t.guesses() || indexed == nil || indexed.IntentToAdd {
		return false, nil
	}
	blob, err := r.Blob(indexed.ID)
	return strings.Contains(blob, "\r\n") && !looksBinary(blob), err
}

// Clean returns what the next commit holds for a working file: the entry's
// content if the file is unchanged, and else what Git would add.
func (r *Repository) Clean(t Treatment, content string, indexed *index.Entry) (string, error) {
	if !t.Converts() || !strings.Contains(content, "\r\n") || !t.TakesForText(content) {
		return content, nil
	}
	stripped := strings.ReplaceAll(content, "\r\n", "\n")
	// Most files are unchanged, and hashing is much faster than unpacking a blob.
	if indexed == nil || indexed.IntentToAdd || r.BlobID(stripped) == indexed.ID {
		return stripped, nil
	}
	if r.BlobID(content) == indexed.ID {
		return content, nil
	}
	if !t.guesses() {
		return r.storedOr(stripped, indexed)
	}
	if spared, err := r.Spares(t, indexed); spared || err != nil {
		return content, err
	}
	return stripped, nil
}

// storedOr prefers a blob with mixed line ends, which a checkout has turned into CRLF throughout.
func (r *Repository) storedOr(stripped string, indexed *index.Entry) (string, error) {
	blob, err := r.Blob(indexed.ID)
	if err == nil && strings.ReplaceAll(blob, "\r\n", "\n") == stripped {
		return blob, nil
	}
	if errors.Is(err, disk.ErrTooLarge) {
		err = nil
	}
	return stripped, err
}

// looksBinary is Git's guess: a NUL, a lone CR, or one control character in 128 others.
func looksBinary(content string) bool {
	const endOfFile, escape, del = 0x1a, 0x1b, 0x7f
	controls, lineEnds := 0, 0
	for i := range len(content) {
		c := content[i]
		if c >= ' ' && c != del {
			continue
		}
		switch c {
		case 0:
			return true
		case '\r':
			if i+1 == len(content) || content[i+1] != '\n' {
				return true
			}
			lineEnds++
		case '\n':
			lineEnds++
		case '\b', '\t', '\f', escape:
		default:
			controls++
		}
	}
	printable := len(content) - controls - lineEnds
	if content != "" && content[len(content)-1] == endOfFile {
		controls--
	}
	return printable>>7 < controls
}
