package report_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// validateSARIF holds our own bytes against the OASIS schema. go-sarif carries it
// in a constant, but validates only what it has read and written again.
func validateSARIF(t *testing.T, log string) {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif").Output()
	must(err)
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "schema.go"))
	must(err)
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.Split(string(source), "`")[1]))
	must(err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(compiler.AddResource("sarif.json", document))
	schema, err := compiler.Compile("sarif.json")
	must(err)

	validate := func(text string) error {
		instance, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		must(err)
		return schema.Validate(instance)
	}
	must(validate(log))
	if validate(strings.Replace(log, `"warning"`, `"fatal"`, 1)) == nil {
		t.Error("the schema accepts a level that does not exist")
	}
}
