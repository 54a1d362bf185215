package objects

import (
	"path"
	"strings"

	"abaplint-files/internal/sap/affschema"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A part is a file that an object may have. In its pattern, "*" stands for
// anything but a dot, and a final "**" for anything at all.
type part struct {
	pattern  string
	kind     lint.Kind
	required bool
}

func needs(pattern string, kind lint.Kind) part { return part{pattern, kind, true} }

func takes(pattern string, kind lint.Kind) part { return part{pattern, kind, false} }

func (t *Type) kind(name lint.Name) lint.Kind {
	for i := range t.parts {
		if matchesPart(t.parts[i].pattern, name.Part) {
			return t.parts[i].kind
		}
	}
	if _, isTranslation := TranslationTag(name.Part); isTranslation {
		return translation()
	}
	if name.Part == "json" && t.hasSchema() {
		return affJSON(lint.Metadata, strings.ToLower(t.Name))
	}
	return lint.Kind{}
}

func (t *Type) hasSchema() bool { return len(affschema.Set{}.Versions(strings.ToLower(t.Name))) > 0 }

// MovesToJSON tells whether abapGit 1.134.0 has the type as XML only, though SAP has
// defined JSON for it. A later release may write that, beside files that we do not know.
func (t *Type) MovesToJSON() bool { return t.Known && !t.MayBeJSON && t.hasSchema() }

// HasLaterJSON tells whether an object of such a type has JSON in place of its XML.
func (t *Type) HasLaterJSON(o *lint.Object) bool {
	return !t.MayBeJSON && o.Part("json") != nil && o.Part("xml") == nil && t.MovesToJSON()
}

// unknownKind judges the metadata of an unknown type, and leaves the rest alone.
func unknownKind(name lint.Name) lint.Kind {
	switch name.Part {
	case "xml":
		return envelopedXML(lint.Metadata, name.Type)
	case "json":
		return affJSON(lint.Metadata, strings.ToLower(name.Type))
	}
	return payload()
}

func matchesPart(pattern, name string) bool {
	if pattern == name || pattern[0] != '*' && (name == "" || pattern[0] != name[0]) {
		return pattern == name
	}
	prefix, suffix, wild := strings.Cut(pattern, "*")
	if !wild {
		return pattern == name
	}
	middle, ok := strings.CutPrefix(name, prefix)
	if !ok || suffix == "*" {
		return ok
	}
	middle, ok = strings.CutSuffix(middle, suffix)
	return ok && middle != "" && !strings.Contains(middle, ".")
}

// TranslationTag returns the language of i18n.LANGUAGE.po and i18n.LANGUAGE.properties.
func TranslationTag(part string) (string, bool) {
	rest, ok := strings.CutPrefix(part, "i18n.")
	extension := path.Ext(rest)
	return strings.TrimSuffix(rest, extension), ok && (extension == ".po" || extension == ".properties")
}

func (t *Type) requiredParts(o *lint.Object) []string {
	if t.HasLaterJSON(o) {
		return nil
	}
	metadata := o.Part("xml")
	var parts []string
	if metadata == nil && (t.AlwaysJSON || t.MayBeJSON && o.Part("json") != nil) {
		parts = append(parts, "json")
	}
	for _, p := range t.parts {
		if p.required && (p.pattern != "xml" || len(parts) == 0) {
			parts = append(parts, p.pattern)
		}
	}
	if metadata == nil || !metadata.Sound() || len(parts) <= 1 && t.listed == nil {
		return parts
	}
	// Without its schema, the file is a plugin's, which has other parts.
	if metadata.Kind.Schema != t.kind(metadata.Name).Schema {
		return nil
	}
	// abapGit writes the empty envelope alone for an object with no active version.
	if doc := asxml.Of(metadata); doc != nil && HoldsNoData(doc) {
		return nil
	}
	if t.listed != nil {
		parts = append(parts, t.listed(metadata)...)
	}
	return parts
}

// spelled returns a name from the metadata as it stands in a file name.
func spelled(name string) string { return strings.ToLower(strings.ReplaceAll(name, "/", "#")) }

func unspelled(part string) string { return strings.ToUpper(strings.ReplaceAll(part, "#", "/")) }

// textOf is empty for a file that is missing or cannot be read.
func textOf(o *lint.Object, part string) string {
	if f := o.Part(part); f != nil && f.Sound() {
		return f.Text
	}
	return ""
}

// HoldsNoData tells whether a document is the bare envelope.
func HoldsNoData(doc *asxml.Document) bool {
	wrapper := doc.Root().First()
	return wrapper.Name() == "asx:abap" && wrapper.SelfClosed()
}

func setOf[T comparable](values []T) map[T]bool {
	set := make(map[T]bool, len(values))
	for _, value := range values {
		set[value] = true
	}
	return set
}
