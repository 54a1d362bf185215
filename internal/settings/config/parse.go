package config

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"

	"abaplint-files/internal/sap/client"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// A reader stores one value. The nodes are walked by hand, so that an error can
// give its line and say what would be valid.
type reader func(*yaml.Node) error

// Parse reads a configuration, and checks its rule IDs against the known ones.
func Parse(text string, rules []string) (*Config, error) {
	if foreign := charset.Detect(text); foreign != nil && (foreign.Name == "" || foreign.UTF8 == "") {
		return nil, fmt.Errorf("line %d: the file is not UTF-8; save it as UTF-8", 1+strings.Count(text[:foreign.Offset], "\n"))
	}
	decoder := yaml.NewDecoder(strings.NewReader(charset.Lenient(text)))
	var document, second yaml.Node
	c := &Config{}
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return c, nil
	} else if err != nil {
		return nil, fmt.Errorf("%s; the file is not valid YAML: indent with blanks, and quote a glob that starts with *", strings.TrimPrefix(err.Error(), "yaml: "))
	}
	if err := decoder.Decode(&second); !errors.Is(err, io.EOF) && (err != nil || !isNull(second.Content[0])) {
		return nil, errors.New("the file has more than one YAML document; remove the --- between them")
	}
	// A newer version has newer keys, and is the thing to report.
	root := document.Content[0]
	for i := 0; root.Kind == yaml.MappingNode && i < len(root.Content); i += 2 {
		if version := root.Content[i+1]; root.Content[i].Value == "version" && version.Value != "1" {
			return nil, at(version, "this release reads version 1 of the file, not %q; upgrade abaplint-files", version.Value)
		}
	}
	return c, mapping(c.readers(rules))(root)
}

func (c *Config) readers(rules []string) map[string]reader {
	return map[string]reader{
		"version": func(*yaml.Node) error { return nil },
		"abapgit-version": scalar(func(value string) error {
			c.AbapGitVersion = value
			return client.CheckVersion(value)
		}),
		"format": scalar(func(value string) (err error) {
			if c.Format = value; value != "auto" {
				_, err = lint.Lookup(value)
			}
			return err
		}),
		"fail-on":    choice(&c.FailOn, map[string]string{"error": "error", "warning": "warning", "notice": "notice", "never": "never"}),
		"catalogues": list(scalar(func(value string) error { c.Catalogues = append(c.Catalogues, value); return nil })),
		"schemas":    scalar(func(value string) error { c.Schemas = value; return nil }),
		"baseline":   scalar(func(value string) error { c.Baseline = value; return nil }),
		"select":     ruleList(&c.Select, rules),
		"ignore":     ruleList(&c.Ignore, rules),
		"severity":   severities(&c.Severity, rules),
		"exclude":    globList(&c.Exclude),
		"overrides": list(func(node *yaml.Node) error {
			var override Override
			if err := mapping(override.readers(rules))(node); err != nil {
				return err
			}
			if len(override.Files) == 0 {
				return at(node, `an override needs "files", a list of globs`)
			}
			c.Overrides = append(c.Overrides, override)
			return nil
		}),
	}
}

func (o *Override) readers(rules []string) map[string]reader {
	wants := map[string]lint.Want{"required": lint.Required, "forbidden": lint.Forbidden, "any": lint.Either}
	return map[string]reader{
		"files":         globList(&o.Files),
		"ignore":        ruleList(&o.Ignore, rules),
		"severity":      severities(&o.Severity, rules),
		"bom":           choice(&o.Policy.BOM, wants),
		"final-newline": choice(&o.Policy.FinalNewline, wants),
		"eol":           choice(&o.Policy.EOL, map[string]lint.EOL{"lf": lint.LF, "crlf": lint.CRLF, "any": lint.AnyEOL}),
		"indent": scalar(func(value string) (err error) {
			if o.Policy.Indent, err = strconv.Atoi(value); err != nil || o.Policy.Indent < 1 || o.Policy.Indent > 8 {
				return fmt.Errorf("the indent is a number of blanks from 1 to 8, not %q", value)
			}
			return nil
		}),
	}
}

func at(node *yaml.Node, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", node.Line, fmt.Sprintf(format, args...))
}

func isNull(node *yaml.Node) bool { return node.Tag == "!!null" }

func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func pairs(read func(key, value *yaml.Node) error) reader {
	return func(node *yaml.Node) error {
		if node = resolved(node); node.Kind != yaml.MappingNode && !isNull(node) {
			return at(node, `expected lines of the form "key: value"`)
		}
		seen := map[string]bool{}
		for pair := range slices.Chunk(node.Content, 2) {
			key := pair[0]
			if seen[key.Value] {
				return at(key, "the key %q stands twice", key.Value)
			}
			seen[key.Value] = true
			if err := read(key, pair[1]); err != nil {
				return err
			}
		}
		return nil
	}
}

func mapping(readers map[string]reader) reader {
	return pairs(func(key, value *yaml.Node) error {
		read := readers[key.Value]
		if read == nil {
			return at(key, "unknown key %q; the keys here are: %s", key.Value, strings.Join(slices.Sorted(maps.Keys(readers)), ", "))
		}
		if isNull(value) {
			return nil
		}
		return read(value)
	})
}

// list takes a single item for a list of one.
func list(item reader) reader {
	return func(node *yaml.Node) error {
		if node = resolved(node); node.Kind != yaml.SequenceNode {
			return item(node)
		}
		for _, child := range node.Content {
			if err := item(child); err != nil {
				return err
			}
		}
		return nil
	}
}

func scalar(store func(string) error) reader {
	return func(node *yaml.Node) error {
		if node = resolved(node); node.Kind != yaml.ScalarNode {
			return at(node, "expected a single value")
		}
		if err := store(node.Value); err != nil {
			return at(node, "%v", err)
		}
		return nil
	}
}

func choice[T comparable](target *T, choices map[string]T) reader {
	return scalar(func(value string) error {
		chosen, ok := choices[value]
		if !ok {
			return fmt.Errorf("%q is not one of: %s", value, strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
		}
		*target = chosen
		return nil
	})
}

func ruleList(target *[]string, rules []string) reader {
	return list(scalar(func(id string) error {
		*target = append(*target, id)
		return CheckRules([]string{id}, rules)
	}))
}

func globList(target *[]string) reader {
	return list(scalar(func(glob string) error {
		if glob == "" || glob[0] == '!' || strings.Contains(glob, `\`) || !doublestar.ValidatePattern(glob) {
			return fmt.Errorf("%q is no glob; use forward slashes, and *, **, ?, [a-z] and {a,b}; quote one that starts with * or #", glob)
		}
		*target = append(*target, expandGlob(glob))
		return nil
	}))
}

func severities(target *map[string]lint.Severity, rules []string) reader {
	levels := map[string]lint.Severity{"off": lint.Off, "notice": lint.Notice, "warning": lint.Warning, "error": lint.Error}
	return pairs(func(key, value *yaml.Node) error {
		if err := CheckRules([]string{key.Value}, rules); err != nil {
			return at(key, "%v", err)
		}
		var level lint.Severity
		if err := choice(&level, levels)(value); err != nil {
			return err
		}
		if *target == nil {
			*target = map[string]lint.Severity{}
		}
		(*target)[key.Value] = level
		return nil
	})
}
