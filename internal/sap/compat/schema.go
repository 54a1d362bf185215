package compat

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"abaplint-files/internal/sap/affschema"
	"abaplint-files/internal/syntax/jsondoc"
)

const (
	root        = "$"
	versionPath = root + ".formatVersion"
	unlisted    = "; the specification does not say whether that is compatible"
)

type comparison struct {
	spec             Spec
	oldFile, newFile *affschema.File
	raised           bool
	changes          []Change
}

// A place is the two schemas of one value, or one keyword of those.
type place struct {
	path, keyword string
	before, after jsondoc.Value
}

func (p place) at(keyword string) place {
	return place{p.path, keyword, p.before.Get(keyword), p.after.Get(keyword)}
}

func (p place) differs() bool { return p.before.Canonical() != p.after.Canonical() }

// describe says what became of a keyword.
func (p place) describe() string {
	switch {
	case !p.before.Exists():
		return fmt.Sprintf("%s was added as %s", p.keyword, p.after.Brief())
	case !p.after.Exists():
		return p.keyword + " was removed"
	case p.before.Brief() == p.after.Brief():
		return p.keyword + " changed"
	}
	return fmt.Sprintf("%s changed from %s to %s", p.keyword, p.before.Brief(), p.after.Brief())
}

func compareFiles(oldFile, newFile *affschema.File, spec Spec) []Change {
	c := comparison{spec: spec, oldFile: oldFile, newFile: newFile}
	c.raised = versionOf(newFile) > max(versionOf(oldFile), 1)
	c.schemas(place{path: root, before: oldFile.Root, after: newFile.Root})
	return c.changes
}

func (c *comparison) add(verdict Verdict, p place, message string) {
	change := Change{Verdict: verdict, Path: p.path, Keyword: p.keyword, Message: message, Raised: c.raised, File: c.newFile, Offset: p.after.Start()}
	if !p.after.Exists() {
		change.File, change.Offset = c.oldFile, p.before.Start()
	}
	c.changes = append(c.changes, change)
}

func (c *comparison) schemas(p place) {
	if p.before.Kind() != jsondoc.Object || p.after.Kind() != jsondoc.Object {
		if p.differs() {
			c.add(NeedsJudgement, p, place{p.path, "the schema", p.before, p.after}.describe()+unlisted)
		}
		return
	}
	// What else differs follows from the type.
	if types := p.at("type"); typesOf(types.before) != typesOf(types.after) {
		c.add(Incompatible, types, types.describe())
		return
	}
	for _, keyword := range keysOf(p) {
		c.keyword(p, p.at(keyword))
	}
	c.fields(p)
}

func (c *comparison) keyword(schema, p place) {
	switch p.keyword {
	case "type", "properties", "required", "$id": // The $id follows the file's name.
		return
	case "items":
		c.schemas(place{path: p.path + "[*]", before: p.before, after: p.after})
		return
	}
	switch {
	case !p.differs():
	case p.keyword == "enum":
		c.enum(schema, p)
	case p.keyword == "maxLength":
		c.length(p)
	case p.keyword == "const" && p.path == versionPath && c.raised:
		c.add(Compatible, p, fmt.Sprintf("the version was raised to %d", versionOf(c.newFile)))
	case p.keyword == "const" && p.after.Exists():
		c.add(Incompatible, p, p.describe()+", so values that were allowed no longer are")
	case strings.HasPrefix(p.keyword, "enum") && affschema.IsLabel(p.keyword) && schema.at("enum").differs():
		// The labels follow the values.
	case affschema.IsLabel(p.keyword):
		c.add(Compatible, p, p.keyword+" changed")
	default:
		c.add(NeedsJudgement, p, p.describe()+unlisted)
	}
}

func (c *comparison) length(p place) {
	if !p.before.Exists() || p.after.Exists() && p.after.Float() < p.before.Float() {
		c.add(Incompatible, p, p.describe()+", so existing values may not fit")
	} else {
		c.add(NeedsJudgement, p, p.describe()+"; that is incompatible if some systems cannot store the longer values")
	}
}

func (c *comparison) enum(schema, p place) {
	if !p.before.Exists() {
		c.add(Incompatible, p, "the field was limited to a list of values")
		return
	}
	verdict, reason := c.judgeNewValues(schema.at("default"))
	if !p.after.Exists() {
		c.add(max(verdict, NeedsJudgement), p, "the list of values was dropped"+reason)
		return
	}
	for _, value := range missingFrom(p.after, p.before) {
		c.add(Incompatible, place{p.path, "enum " + value.Canonical(), value, jsondoc.Value{}}, "the value "+value.Brief()+" was removed")
	}
	for _, value := range missingFrom(p.before, p.after) {
		c.add(verdict, place{p.path, "enum " + value.Canonical(), jsondoc.Value{}, value}, "the value "+value.Brief()+" was added"+reason)
	}
}

func (c *comparison) judgeNewValues(defaults place) (verdict Verdict, reason string) {
	switch {
	case c.spec == Spec2021:
		return Compatible, ""
	case defaults.before.Exists():
		return Compatible, "; older systems fall back on the default"
	case defaults.after.Exists():
		return NeedsJudgement, "; the default is new too, so older systems may not fall back on it"
	}
	return Incompatible, ", and older systems have no default to fall back on"
}

func (c *comparison) fields(schema place) {
	wasRequired, isRequired := affschema.RequiredFields(schema.before), affschema.RequiredFields(schema.after)
	properties := schema.at("properties")
	for _, name := range keysOf(properties) {
		p := place{affschema.FieldPath(schema.path, name), "", properties.before.Get(name), properties.after.Get(name)}
		switch {
		case !p.after.Exists():
			c.add(Incompatible, p, "the "+obligation(wasRequired[name])+" field was removed, renamed or moved")
		case !p.before.Exists() && (isRequired[name] || c.spec == Spec2021):
			c.add(Incompatible, p, "the "+obligation(isRequired[name])+" field was added")
		case !p.before.Exists():
			c.add(Compatible, p, "the optional field was added")
		default:
			if wasRequired[name] != isRequired[name] {
				c.add(NeedsJudgement, place{p.path, "required", p.before, p.after}, "the field was made "+obligation(isRequired[name])+unlisted)
			}
			c.schemas(p)
		}
	}
}

func obligation(required bool) string {
	if required {
		return "required"
	}
	return "optional"
}

// keysOf lists the keys of the new object, and then those that only the old one has.
func keysOf(p place) []string {
	var keys []string
	for key := range p.after.Members() {
		keys = append(keys, key.Text())
	}
	for key := range p.before.Members() {
		if !p.after.Get(key.Text()).Exists() {
			keys = append(keys, key.Text())
		}
	}
	return keys
}

// missingFrom returns the elements of one array that another lacks.
func missingFrom(other, array jsondoc.Value) []jsondoc.Value {
	present := map[string]bool{}
	for _, element := range other.Elements() {
		present[element.Canonical()] = true
	}
	var missing []jsondoc.Value
	for _, element := range array.Elements() {
		if !present[element.Canonical()] {
			missing = append(missing, element)
		}
	}
	return missing
}

// typesOf reads the keyword type, which is one name or several in any order.
func typesOf(value jsondoc.Value) string {
	var types []string
	for _, element := range value.Elements() {
		types = append(types, element.Text())
	}
	slices.Sort(types)
	return cmp.Or(value.Text(), strings.Join(types, " "))
}
