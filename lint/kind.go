package lint

import "cmp"

// A Kind is what a format says a file is. Rules decide by it alone.
type Kind struct {
	Role   Role
	Syntax Syntax
	Policy Policy

	// Schema names the facts that describe the content: an object type of the
	// asXML catalogue ("TABL"), or an AFF schema ("clas", "func"). Without
	// one, the inside of the document is not judged.
	Schema string

	// Rewrite limits what a fix may do to the file.
	Rewrite Rewrite
}

// A Role is a file's job in its object.
type Role uint8

// The roles. Foreign and Payload files are never read.
const (
	Foreign Role = iota
	Metadata
	Source
	Translation
	Payload
	Descriptor
)

// A Syntax is the grammar that a file must obey.
type Syntax uint8

// The syntaxes.
const (
	Text Syntax = iota
	XML
	JSON
)

// A Rewrite says how freely a file may be changed.
type Rewrite uint8

// The degrees of freedom.
const (
	RewriteFreely   Rewrite = iota
	RewriteUnsafely         // every edit counts as unsafe
	RewriteNever            // not edited and not renamed
)

// A Policy describes the bytes that the SAP system writes.
// A zero field means that the format has no opinion.
type Policy struct {
	BOM            Want
	EOL            EOL
	FinalNewline   Want
	TrailingBlanks Want
	Indent         int // blanks per level of XML or JSON
	MaxLineLength  int // in characters

	// Strict says that the wrong BOM or EOL fails the import, and does not
	// merely show as a difference.
	Strict bool

	// Closed keeps .editorconfig from filling in the zero fields.
	Closed bool
}

// A Want is a format's opinion on something that a file has or lacks.
type Want uint8

// The opinions. Either differs from zero in that it overrides.
const (
	Required Want = iota + 1
	Forbidden
	Either
)

// An EOL is a style of line end.
type EOL uint8

// The styles. AnyEOL differs from zero in that it overrides.
const (
	LF EOL = iota + 1
	CRLF
	AnyEOL
)

// With returns p with the fields that a user can set taken from user, where they are not zero.
func (p Policy) With(user Policy) Policy {
	p.BOM = cmp.Or(user.BOM, p.BOM)
	p.EOL = cmp.Or(user.EOL, p.EOL)
	p.FinalNewline = cmp.Or(user.FinalNewline, p.FinalNewline)
	p.TrailingBlanks = cmp.Or(user.TrailingBlanks, p.TrailingBlanks)
	p.Indent = cmp.Or(user.Indent, p.Indent)
	return p
}

func (k Kind) hasContent() bool { return k.Role != Foreign && k.Role != Payload }
