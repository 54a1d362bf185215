package config

import (
	"fmt"
	"strings"
)

// A setting's key is "section.name" or "section.Subsection.name". Only the subsection keeps its case.
type setting struct{ key, value string }

const (
	blanks      = " \t\r"
	nameLetters = "-0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func parse(text string) ([]setting, error) {
	text = strings.ReplaceAll(strings.TrimPrefix(text, "\ufeff"), "\r\n", "\n")
	var settings []setting
	var section string
	for rest := text; ; {
		if rest = strings.TrimLeft(rest, blanks+"\n"); rest == "" {
			return settings, nil
		}
		start, ok := len(text)-len(rest), true
		switch rest[0] {
		case '#', ';':
			_, rest, _ = strings.Cut(rest, "\n")
		case '[':
			section, rest, ok = cutSection(rest[1:])
		default:
			var s setting
			s, rest, ok = cutSetting(rest)
			settings = append(settings, setting{section + "." + s.key, s.value})
		}
		if !ok {
			return nil, fmt.Errorf("line %d is not valid Git configuration", 1+strings.Count(text[:start], "\n"))
		}
	}
}

func cutName(text, letters string) (name, rest string) {
	rest = strings.TrimLeft(text, letters)
	return strings.ToLower(text[:len(text)-len(rest)]), strings.TrimLeft(rest, blanks)
}

func cutSection(text string) (section, rest string, ok bool) {
	section, rest = cutName(text, nameLetters+".")
	if strings.HasPrefix(rest, `"`) {
		var subsection []byte
		for rest = rest[1:]; len(rest) > 1 && rest[0] != '"'; rest = rest[1:] {
			if rest[0] == '\\' {
				rest = rest[1:]
			}
			if rest[0] == '\n' {
				return "", "", false
			}
			subsection = append(subsection, rest[0])
		}
		rest, ok = strings.CutPrefix(rest, `"]`)
		return section + "." + string(subsection), rest, ok
	}
	rest, ok = strings.CutPrefix(rest, "]")
	return section, rest, ok && section != ""
}

func cutSetting(text string) (s setting, rest string, ok bool) {
	s.key, rest = cutName(text, nameLetters)
	switch {
	case s.key == "":
		return s, rest, false
	case rest == "" || rest[0] == '\n':
		s.value = "true"
		return s, rest, true
	case rest[0] != '=':
		return s, rest, false
	}
	s.value, rest, ok = cutValue(rest[1:])
	return s, rest, ok
}

func cutValue(text string) (value, rest string, ok bool) {
	var out []byte
	kept, quoted := 0, false // blanks past kept are dropped
	for ; text != "" && text[0] != '\n'; text = text[1:] {
		c := text[0]
		switch {
		case !quoted && (c == '#' || c == ';'):
			_, rest, _ = strings.Cut(text, "\n")
			return string(out[:kept]), rest, true
		case !quoted && strings.IndexByte(blanks, c) >= 0:
			if len(out) > 0 {
				out = append(out, c)
			}
			continue
		case c == '"':
			quoted = !quoted
		case c != '\\':
			out = append(out, c)
		case len(text) > 1:
			text = text[1:]
			if i := strings.IndexByte(`tbn\"`, text[0]); i >= 0 {
				out = append(out, "\t\b\n\\\""[i])
			} else if text[0] != '\n' {
				return "", "", false
			}
		}
		kept = len(out)
	}
	return string(out[:kept]), text, !quoted
}

// parseParameters reads GIT_CONFIG_PARAMETERS, in which "git -c" reaches a hook
// as shell words: 'key'='value', or 'key=value' before Git 2.31.
func parseParameters(text string) []setting {
	var settings []setting
	var word []byte
	quoted := false
	text += " "
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'':
			quoted = !quoted
		case !quoted && c == '\\' && i+1 < len(text):
			i++
			word = append(word, text[i])
		case quoted || c != ' ':
			word = append(word, c)
		case len(word) > 0:
			key, value, valued := strings.Cut(string(word), "=")
			if !valued || text[i-1] == '=' {
				value = "true"
			}
			settings, word = append(settings, setting{normalKey(key), value}), word[:0]
		}
	}
	return settings
}

func normalKey(key string) string {
	first, last := strings.IndexByte(key, '.'), strings.LastIndexByte(key, '.')
	if first < 0 {
		return key
	}
	return strings.ToLower(key[:first]) + key[first:last] + strings.ToLower(key[last:])
}
