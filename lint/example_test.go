package lint_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"abaplint-files/lint"
	"abaplint-files/rules"
)

// newPlainFormat stores a program as name.prog.meta beside name.prog.code,
// under a folder with a file named .plain.
func newPlainFormat() *lint.Format {
	program := &lint.Handler{
		Kind: func(name lint.Name) lint.Kind {
			switch name.Part {
			case "meta":
				return lint.Kind{Role: lint.Metadata, Syntax: lint.JSON, Policy: lint.Policy{Indent: 4}}
			case "code":
				return lint.Kind{Role: lint.Source, Policy: lint.Policy{EOL: lint.LF}}
			}
			return lint.Kind{}
		},
		Required: func(*lint.Object) []string { return []string{"meta", "code"} },
	}
	return &lint.Format{
		ID:             "plain",
		Description:    "Programs as a JSON file and their code",
		Marker:         ".plain",
		SupportedTypes: func() []string { return []string{"PROG"} },
		Handler: func(objectType string) *lint.Handler {
			if objectType == "PROG" {
				return program
			}
			return nil
		},
		Checks: map[string]lint.Check{"object-name": {File: checkReportName}},
	}
}

func checkReportName(pass *lint.Pass, f *lint.File) {
	if want := "REPORT " + f.Name.Object + "."; f.Name.Part == "code" && !strings.HasPrefix(strings.ToUpper(f.Text), want) {
		pass.Report(f, lint.Diagnostic{Message: "the code belongs to another program; start it with " + want})
	}
}

// A real format does this in its own package.
func init() { lint.MustRegister(newPlainFormat()) }

func ExampleFormat() {
	all, err := rules.All(rules.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	result, err := lint.Run(exampleTree{
		".plain":       "",
		"za.prog.meta": `{"title":"A"}`,
		"za.prog.code": "REPORT zother.\r\n",
		"zb.prog.code": "REPORT zb.\n",
	}, lint.Options{Rules: all})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, finding := range result.Findings {
		fmt.Println(finding.Path, finding.Rule, finding.Fix)
	}
	// Output:
	// za.prog.code object-name none
	// za.prog.code eol safe
	// za.prog.meta json-indent safe
	// zb.prog.code missing-file none
}

type exampleTree map[string]string

func (t exampleTree) Paths() []string { return slices.Sorted(maps.Keys(t)) }

func (t exampleTree) Read(path string) (string, lint.Mode, error) { return t[path], lint.Regular, nil }

func (exampleTree) Mode(string) (lint.Mode, error) { return lint.Regular, nil }

func (exampleTree) Conversion(string) lint.Conversion { return lint.Conversion{} }
