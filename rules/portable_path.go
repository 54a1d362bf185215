package rules

import (
	"fmt"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/internal/syntax/ascii"
	"abaplint-files/lint"
)

func portablePath() *lint.Rule {
	return &lint.Rule{
		ID:       "portable-path",
		Severity: lint.Warning,
		Manual: `A path that Windows or macOS cannot check out.

Windows refuses some characters, a name that ends in a dot or a blank, and device
names such as CON and AUX, with any extension. Neither system can hold two paths
that differ only in case. A clone there fails, or silently lacks a file.

The name comes from the object, so it is the object that has to be renamed.`,
		Check: lint.Check{Object: checkWindowsNames, Project: checkCaseCollisions},
	}
}

func checkWindowsNames(pass *lint.Pass, o *lint.Object) {
	for _, f := range o.Files {
		if f.Name.Fault != nil && f.Name.Fault.Rename != "" {
			continue
		}
		for name := range strings.SplitSeq(f.Path, "/") {
			if problem := windowsProblem(name); problem != "" {
				pass.Report(f, lint.Diagnostic{Message: fmt.Sprintf("%s %s, so the repository cannot be checked out on Windows; rename it", diagnose.Quoted(name), problem)})
				break
			}
		}
	}
}

// plainPath is what abapGit's usual names have.
var plainPath = ascii.NewSet(ascii.Lowers + ascii.Digits + "_#./")

func windowsProblem(name string) string {
	const longestName = 255
	for i := plainPath.Span(name); i < len(name); i++ {
		if c := name[i]; c < ' ' || c == '"' || c == '*' || c == ':' || c == '<' || c == '>' || c == '?' || c == '\\' || c == '|' {
			return fmt.Sprintf("has the character %q", c)
		}
	}
	stem, _, _ := strings.Cut(name, ".")
	switch {
	case strings.HasSuffix(name, ".") || strings.HasSuffix(name, " "):
		return "ends in a dot or a blank"
	case len(name) > longestName:
		return fmt.Sprintf("is longer than %d bytes", longestName)
	case isDevice(strings.TrimRight(stem, " ")):
		return "is the name of a device"
	}
	return ""
}

func isDevice(stem string) bool {
	if len(stem) != 3 && len(stem) != 4 {
		return false
	}
	switch strings.ToLower(stem[:3]) {
	case "con", "prn", "aux", "nul":
		return len(stem) == 3
	case "com", "lpt":
		return len(stem) == 4 && '1' <= stem[3] && stem[3] <= '9'
	}
	return false
}

func checkCaseCollisions(pass *lint.Pass, p *lint.Project) {
	// Only a path with an upper-case letter can collide, and most formats have none.
	mixed := map[string]string{}
	for _, o := range p.Objects {
		for _, f := range o.Files {
			if plainPath.Covers(f.Path) {
				continue
			}
			lower := strings.ToLower(f.Path)
			if lower == f.Path {
				continue
			}
			other, collides := mixed[lower]
			if p.Has(lower) {
				other, collides = lower, true
			}
			if mixed[lower] = f.Path; collides {
				pass.Report(f, lint.Diagnostic{Subject: "case", Message: fmt.Sprintf(
					"the path differs from %s in case alone, so Windows and macOS keep only one of the two; remove or rename one", other)})
			}
		}
	}
}
