package objects

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

func classTemplates() []template {
	return []template{
		{words: []string{"class"}, write: writeClass, flags: []Flag{
			{Name: "superclass", Usage: "inherit from the class `NAME`"},
			{Name: "interface", Usage: "implement the interface `NAME`"},
			{Name: "test-class", Usage: "add a test include with the local class `NAME`"},
		}},
		{words: []string{"exception"}, write: writeClass, flags: []Flag{
			{Name: "superclass", Default: "CX_STATIC_CHECK", Usage: "inherit from the exception class `NAME`"},
		}},
	}
}

const testClassSource = `CLASS %[1]s DEFINITION FINAL FOR TESTING
  DURATION SHORT
  RISK LEVEL HARMLESS.

  PRIVATE SECTION.
    METHODS first_test FOR TESTING RAISING cx_static_check.
ENDCLASS.


CLASS %[1]s IMPLEMENTATION.

  METHOD first_test.
    cl_abap_unit_assert=>fail( 'Write the first test' ).
  ENDMETHOD.

ENDCLASS.
`

// writeClass lays the source out as a system does: with all three sections, and the second name in upper case.
func writeClass(d draft) (map[string]string, error) {
	if err := d.requireABAPNames("superclass", "interface", "test-class"); err != nil {
		return nil, err
	}
	if strings.EqualFold(d.option("superclass"), d.name) {
		return nil, errors.New("a class cannot inherit from itself; give --superclass another name")
	}
	var source strings.Builder
	fmt.Fprintf(&source, "CLASS %s DEFINITION\n  PUBLIC\n", strings.ToLower(d.name))
	if superclass := d.option("superclass"); superclass != "" {
		fmt.Fprintf(&source, "  INHERITING FROM %s\n", strings.ToLower(superclass))
	}
	source.WriteString("  FINAL\n  CREATE PUBLIC.\n\n  PUBLIC SECTION.\n")
	for _, name := range d.givenNames("interface") {
		fmt.Fprintf(&source, "    INTERFACES %s.\n", strings.ToLower(name))
	}
	fmt.Fprintf(&source, "  PROTECTED SECTION.\n  PRIVATE SECTION.\nENDCLASS.\n\n\n\nCLASS %s IMPLEMENTATION.\nENDCLASS.\n", d.name)
	files := map[string]string{"abap": source.String()}
	if name := d.option("test-class"); name != "" {
		files["testclasses.abap"] = fmt.Sprintf(testClassSource, strings.ToLower(name))
	}
	return files, nil
}

// requireABAPNames fails unless every value of the flags can name a class or a function module.
func (d draft) requireABAPNames(flags ...string) error {
	name := regexp.MustCompile(`^(/\w+/\w+|[A-Z_]\w*)$`)
	for _, flag := range flags {
		for _, value := range d.givenNames(flag) {
			if len(value) > longestABAPName || !name.MatchString(value) {
				return fmt.Errorf("--%s %s: give a name of at most 30 letters, digits and underscores", flag, quoted(value))
			}
		}
	}
	return nil
}
