// Package linttest runs rules on files held in memory. A test imports the
// formats that it needs.
package linttest

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"abaplint-files/lint"
)

// Files maps paths to content. It is a lint.Tree outside Git.
type Files map[string]string

// Paths implements lint.Tree.
func (f Files) Paths() []string { return slices.Sorted(maps.Keys(f)) }

// Read implements lint.Tree.
func (f Files) Read(path string) (string, lint.Mode, error) { return f[path], lint.Regular, nil }

// Mode implements lint.Tree.
func (Files) Mode(string) (lint.Mode, error) { return lint.Regular, nil }

// Conversion implements lint.Tree.
func (Files) Conversion(string) lint.Conversion { return lint.Conversion{} }

// listed sorts the paths once.
type listed struct {
	Files
	paths []string
}

func (l listed) Paths() []string { return l.paths }

// A T is a *testing.T, or its like in a property test.
type T interface {
	Helper()
	Error(args ...any)
	Fatal(args ...any)
}

// Run returns the result, and the files as options.Fix leaves them.
func Run(tb T, files Files, options lint.Options) (*lint.Result, Files) {
	tb.Helper()
	fixed := maps.Clone(files)
	var mutex sync.Mutex
	options.Apply = func(changes []lint.Change) error {
		mutex.Lock()
		defer mutex.Unlock()
		for _, change := range changes {
			// A payload is renamed without being read.
			text := fixed[change.Path]
			if change.New != change.Old {
				text = change.New
			}
			delete(fixed, change.Path)
			fixed[change.NewPath] = text
		}
		return nil
	}
	if options.MayCreate == nil {
		options.MayCreate = func(string) bool { return true }
	}
	result, err := lint.Run(listed{files, files.Paths()}, options)
	if err != nil {
		tb.Fatal(err)
	}
	for _, failure := range result.Failures {
		tb.Error(failure)
	}
	return result, fixed
}

// Brief spells each finding as "rule severity fix".
func Brief(findings []lint.Finding) []string {
	var lines []string
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%s %s %s", f.Rule, f.Severity, f.Fix))
	}
	return lines
}

const (
	declaration = "\uFEFF" + `<?xml version="1.0" encoding="utf-8"?>` + "\n"
	wrapper     = `<asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">` + "\n"
)

// XML returns an abapGit metadata file. The body is the content of asx:values,
// written on any number of lines; it is laid out as the serializer would.
func XML(objectType, body string) string {
	root := fmt.Sprintf(`<abapGit version="v1.0.0" serializer="LCL_OBJECT_%s" serializer_version="v1.0.0">`, objectType)
	return declaration + root + "\n " + wrapper + layOut("<asx:values>"+body+"</asx:values>", 2) + " </asx:abap>\n</abapGit>\n"
}

// Descriptor returns an .abapgit.xml with these fields.
func Descriptor(fields string) string {
	return declaration + wrapper + layOut("<asx:values><DATA>"+fields+"</DATA></asx:values>", 1) + "</asx:abap>\n"
}

// Project returns the files with a sound .abapgit.xml and root package, unless they have their own.
func Project(files Files) Files {
	project := Files{
		".abapgit.xml":         Descriptor("<MASTER_LANGUAGE>E</MASTER_LANGUAGE><STARTING_FOLDER>/src/</STARTING_FOLDER><FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>"),
		"src/package.devc.xml": XML("DEVC", "<DEVC><CTEXT>Package</CTEXT></DEVC>"),
	}
	maps.Copy(project, files)
	return project
}

// layOut is independent of the product's own renderer, so that tests can judge that.
func layOut(body string, depth int) string {
	var out strings.Builder
	tags := strings.Split(body, "<")[1:]
	for i := 0; i < len(tags); i++ {
		tag := strings.TrimRight(tags[i], " \t\n")
		opens := !strings.HasPrefix(tag, "/") && !strings.HasPrefix(tag, "!") && !strings.HasSuffix(tag, "/>")
		if opens && strings.HasPrefix(tags[i+1], "/") {
			tag, opens = tags[i]+"<"+strings.TrimRight(tags[i+1], " \t\n"), false
			i++
		} else if strings.HasPrefix(tag, "/") {
			depth--
		}
		out.WriteString(strings.Repeat(" ", depth) + "<" + tag + "\n")
		if opens {
			depth++
		}
	}
	return out.String()
}
