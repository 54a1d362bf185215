package objects

import (
	"cmp"
	"fmt"
	"slices"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/client"
	"abaplint-files/lint"
)

// The rules that the types report under.
const (
	tableRule           = "ddic-table"
	dataElementRule     = "ddic-data-element"
	domainRule          = "ddic-domain"
	tableTypeRule       = "ddic-table-type"
	messageClassRule    = "message-class"
	envelopeRule        = "xml-envelope"
	fileNameRule        = "file-name"
	missingFileRule     = "missing-file"
	unitTestRule        = "unit-test-flag"
	languageRule        = "language"
	descriptorRule      = "descriptor"
	objectNameRule      = "object-name"
	sourceRule          = "object-source"
	contentRule         = "object-content"
	referenceRule       = "object-reference"
	derivedRule         = "derived-field"
	languageVersionRule = "language-version"
)

func ruleIDs() []string {
	return []string{
		tableRule, dataElementRule, domainRule, tableTypeRule, messageClassRule,
		envelopeRule, fileNameRule, missingFileRule, unitTestRule, languageRule, objectNameRule, descriptorRule,
		sourceRule, contentRule, referenceRule, derivedRule, languageVersionRule,
	}
}

// A Checker runs the checks of the object types.
type Checker struct {
	known *catalog.Catalog
	judge *client.Judge
	rules []string

	// rebuilt is Rebuild, which the types cannot name without a cycle in their initialisation.
	rebuilt func(*lint.File) lint.Fix
}

// NewChecker returns a checker for one run.
func NewChecker(known *catalog.Catalog, judge *client.Judge) *Checker {
	return &Checker{known, judge, ruleIDs(), Rebuild}
}

// Join adds to each rule what the types report under it. It fails if one of those rules is missing.
func (c *Checker) Join(rules []*lint.Rule) error {
	for _, id := range c.rules {
		i := slices.IndexFunc(rules, func(rule *lint.Rule) bool { return rule.ID == id })
		if i < 0 {
			return fmt.Errorf("the object types report under the rule %s, which does not exist", id)
		}
		general := rules[i].Check.Object
		rules[i].Check.Object = func(pass *lint.Pass, o *lint.Object) {
			if general != nil {
				general(pass, o)
			}
			// One inspection serves all rules.
			reports, _ := lint.Parsed(o.Files[0], func(string) ([]report, error) { return c.inspect(o), nil })
			for _, r := range reports {
				if r.rule == id {
					r.Report(pass, r.file)
				}
			}
		}
	}
	return nil
}

// distrustFixes makes the fixes so far unsafe if the header holds a record that
// we do not know. Some client may keep there what seems to be missing.
func (d *definition) distrustFixes() {
	if len(d.reports) == 0 || d.header == d.values || !d.holdsUnknownRecord() {
		return
	}
	for i := range d.reports {
		d.reports[i].Distrust()
	}
}

func (d *definition) holdsUnknownRecord() bool {
	for child := range d.header.Children() {
		if !child.IsLeaf() && d.binding.Field(child) == nil {
			return true
		}
	}
	return false
}

func (c *Checker) inspect(o *lint.Object) []report {
	t, metadata := Of(o.Files[0].Name.Type), o.Part("xml")
	own := o.Handler == &t.Handler
	// Another format may ask for a type's checks by giving a file its schema.
	if !own {
		i := slices.IndexFunc(o.Files, func(f *lint.File) bool { return f.Kind.Syntax == lint.XML && f.Kind.Schema != "" })
		if i < 0 {
			return nil
		}
		metadata, t = o.Files[i], Of(o.Files[i].Kind.Schema)
	}
	d := &definition{inspection: &inspection{Checker: c, object: o, objectType: t, objectName: o.Files[0].Name.Object}, rule: cmp.Or(t.rule, contentRule), file: metadata}
	if metadata != nil && (t.check != nil || t.Block != "") {
		if whole := d.in(metadata, t.Block); whole != nil {
			if own {
				t.checkHeader(whole)
			}
			if t.check != nil {
				t.check(whole)
			}
			whole.distrustFixes()
		}
	}
	if own {
		t.checkObject(d)
	}
	for _, r := range d.reports {
		if !slices.Contains(c.rules, r.rule) {
			panic(fmt.Sprintf("the type %s reports under %q, which ruleIDs does not list", t.Name, r.rule))
		}
	}
	return d.reports
}
