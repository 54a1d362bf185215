// Package setup works out what the init command adds to a repository's
// configuration, .editorconfig and .gitattributes.
package setup

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// Config is the configuration that init writes. It changes no default.
//
//go:embed config.yaml
var Config string

const heading = "# Keep ABAP files as the SAP system writes them (abaplint-files init).\n"

// GitAttributes returns the lines to append to a .gitattributes.
func GitAttributes(existing string, sections []Section) string {
	var lines []string
	for _, section := range sections {
		// Unlike text, text=auto spares a CR that the system wrote into a value.
		attributes := "-text"
		if section.Withdrawn {
			attributes = "!text !eol"
		} else if section.Policy.EOL == lint.LF {
			attributes = "text=auto eol=lf"
		}
		for _, glob := range section.Globs {
			lines = append(lines, section.prefix()+glob+" "+attributes+"\n")
		}
	}
	return addition(existing, lines)
}

// EditorConfig returns the sections to append to an .editorconfig.
func EditorConfig(existing string, sections []Section) string {
	var pieces []string
	for _, section := range sections {
		glob := strings.Join(section.Globs, ",")
		if len(section.Globs) > 1 {
			glob = "{" + glob + "}"
		}
		text := properties(section.Policy)
		if section.Withdrawn {
			text = regexp.MustCompile(`= .*`).ReplaceAllString(text, "= unset")
		}
		pieces = append(pieces, fmt.Sprintf("\n[%s%s]\n%s", section.prefix(), glob, text))
	}
	return addition(existing, pieces)
}

// properties sets to "unset" what the policy leaves open, so that no earlier section fills it in.
func properties(policy lint.Policy) string {
	choose := func(want lint.Want, required, forbidden string) string {
		return [...]string{0: "unset", lint.Required: required, lint.Forbidden: forbidden, lint.Either: "unset"}[want]
	}
	text := fmt.Sprintf("charset = %s\nend_of_line = %s\ninsert_final_newline = %s\ntrim_trailing_whitespace = %t\n",
		choose(policy.BOM, "utf-8-bom", "utf-8"),
		[...]string{0: "unset", lint.LF: "lf", lint.CRLF: "crlf", lint.AnyEOL: "unset"}[policy.EOL],
		choose(policy.FinalNewline, "true", "false"),
		policy.TrailingBlanks == lint.Forbidden)
	if policy.Indent > 0 {
		text += "indent_style = space\nindent_size = " + strconv.Itoa(policy.Indent) + "\n"
	}
	return text
}

// addition returns the pieces from the first that is missing. The later ones
// must follow it again, since in both files the last match wins.
func addition(existing string, pieces []string) string {
	text := "\n" + strings.ReplaceAll(charset.TrimBOMs(existing), "\r\n", "\n") + "\n"
	first := slices.IndexFunc(pieces, func(piece string) bool { return !strings.Contains(text, "\n"+strings.TrimLeft(piece, "\n")) })
	if first < 0 {
		return ""
	}
	added := heading + strings.Join(pieces[first:], "")
	if existing != "" {
		added = "\n" + added
		if !strings.HasSuffix(existing, "\n") {
			added = "\n" + added
		}
	}
	if strings.Contains(existing, "\r\n") {
		return strings.ReplaceAll(added, "\n", "\r\n")
	}
	return added
}
