package abapgit

import (
	"cmp"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/lazy"
	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// The root tag names the handler that a pull uses, and the version of its format.

// genericPlugin writes any type that a client lacks, common ones too. For those, another name is more likely made up.
const genericPlugin = "ZCL_ABAPGIT_OBJECT_BY_SOBJ"

func (e envelope) serializer() string { return "LCL_OBJECT_" + e.file.Name.Type }

func (e envelope) rootTag(serializer, version string) string {
	if e.file.Kind.Role != lint.Metadata {
		return `<abapGit version="` + firstVersion + `">`
	}
	return `<abapGit version="` + firstVersion + `" serializer="` + asxml.Escape(serializer) + `" serializer_version="` + asxml.Escape(version) + `">`
}

var versionNumber = lazy.Regexp(`^v\d+\.\d+`)

func (e envelope) checkRoot() {
	root := e.doc.Root()
	span := root.StartTag()
	found := e.doc.Text[span.Start:span.End]
	if found == e.rootTag(e.serializer(), firstVersion) {
		return
	}
	attributes, others := attributesOf(root, "version", "serializer", "serializer_version", "xmlns:asx")
	version, serializer, format := attributes[0], attributes[1], attributes[2]
	isPlugin := serializer != "" && !strings.HasPrefix(strings.ToUpper(serializer), "LCL_OBJECT_") &&
		serializer != "ZCL_ABAPGIT_OBJECT_"+e.file.Name.Type && !e.doc.Values().Child(e.Block).Exists() && (e.MaxName == 0 || serializer == genericPlugin)
	// What the catalogue knows of abapGit's own handler does not hold for a plugin.
	if isPlugin && e.Known {
		e.file.Kind.Schema = ""
		e.report("plugin", lint.Notice, span.Start, lint.Fix{}, "the plugin %s wrote this file, so the pull fails in a system that lacks it; push the object again with an abapGit that has the type %s itself",
			diagnose.Quoted(serializer), e.file.Name.Type)
		for _, f := range e.file.Object.Files {
			if f != e.file {
				f.Kind.Rewrite = lint.RewriteNever
			}
		}
	}
	wantSerializer, wantFormat := e.serializer(), firstVersion
	switch other := objects.Of(strings.TrimPrefix(serializer, "LCL_OBJECT_")); {
	case !e.Known && other.BuiltIn:
		e.report("root", lint.Error, span.Start, lint.Fix{}, "abapGit has no type %s, and the serializer is that of the type %s, so the pull fails; rename the object's files to .%s.",
			e.file.Name.Type, other.Name, strings.ToLower(other.Name))
		return
	case isPlugin || !e.BuiltIn && serializer != "":
		wantSerializer, wantFormat = serializer, cmp.Or(format, firstVersion)
	case e.Versioned && format != firstVersion && format != "v2.0.0":
		e.report("root", lint.Error, span.Start, lint.Fix{}, "serializer_version %q selects no format of the type %s, so the pull fails; abapGit writes v2.0.0 today", format, e.file.Name.Type)
		return
	case e.Versioned:
		wantFormat = format
	}
	want := e.rootTag(wantSerializer, wantFormat)
	if found == want {
		return
	}

	fix := replace(span, want)
	// Another well-formed version may mean another format, and not a slip.
	fix.Unsafe = others || version != firstVersion && versionNumber().MatchString(version) && !strings.HasPrefix(version, "v1.0") ||
		e.file.Kind.Role == lint.Metadata && format != wantFormat && versionNumber().MatchString(format) && !strings.HasPrefix(format, "v1.0")
	switch {
	case version != firstVersion:
		e.report("root", lint.Error, span.Start, fix, "abapGit reads only version %q and this file has %q, so the pull fails; write %s", firstVersion, version, want)
	case e.file.Kind.Role == lint.Metadata && serializer != "" && serializer != wantSerializer && serializer != "ZCL_ABAPGIT_OBJECT_"+e.file.Name.Type:
		// Without the type's own block, it may be the file's name that is wrong.
		fix.Unsafe = fix.Unsafe || !e.doc.Values().Child(e.Block).Exists()
		e.report("root", lint.Error, span.Start, fix, "the serializer %s is not that of the type %s, so the pull fails or creates something else; write %s", serializer, e.file.Name.Type, want)
	case serializer == "" && format != "" && e.file.Kind.Role == lint.Metadata:
		e.report("root", lint.Error, span.Start, fix, "the root tag has a serializer_version but no serializer, so abapGit looks for a handler without a name, and the pull fails; write %s", want)
	// Nothing says that the handler of a type that we do not know would name itself.
	case serializer == "" && !e.Known && found == `<abapGit version="`+firstVersion+`">`:
	// The handler of a rare type may name no serializer, as that of AIFC did until 1.134.0.
	case serializer == "" && format == "" && e.Block == "" && e.file.Kind.Role == lint.Metadata:
		fix.Unsafe = true
		e.report("root", lint.Notice, span.Start, fix, "the root tag names no serializer, so with a current abapGit the object shows as modified; write %s", want)
	// Such a handler may also have named its global class, as that of SPRX did in 2018, or a version of its own.
	case serializer != "" && e.Block == "" && e.file.Kind.Role == lint.Metadata && found == e.rootTag(serializer, format):
		fix.Unsafe = true
		e.report("root", lint.Notice, span.Start, fix, "the root tag is not the one that a current abapGit writes, so with that the object shows as modified; write %s", want)
	default:
		e.report("root", lint.Warning, span.Start, fix, "the root tag is not the one abapGit writes, so the object shows as modified; write %s", want)
	}
}
