package cmd_test

import (
	"fmt"
	"strings"
	"testing"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/testkit/corpus"
	"abaplint-files/internal/testkit/linttest"
)

// TestNewWritesSoundObjects tries every template in repositories of several kinds.
func TestNewWritesSoundObjects(t *testing.T) {
	for _, repository := range []struct{ name, language, version, prefix string }{
		{"plain", "E", "", "z"},
		{"German with a namespace", "D", "", "/acme/"},
		{"Japanese in the cloud", "J", "cloudDevelopment", "y"},
		{"without language versions", "E", "ignore", "z"},
	} {
		for _, template := range objects.Templates() {
			if template.Type.Name == "PROG" && repository.version == "cloudDevelopment" {
				continue
			}
			t.Run(repository.name+"/"+template.Words[0], func(t *testing.T) {
				settings := "<MASTER_LANGUAGE>" + repository.language + "</MASTER_LANGUAGE><STARTING_FOLDER>/src/</STARTING_FOLDER><FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>"
				if repository.version != "" {
					settings += fmt.Sprintf("<ABAP_LANGUAGE_VERSION>%s</ABAP_LANGUAGE_VERSION>", repository.version)
				}
				t.Chdir(corpus.FolderWith(t, map[string]string{".abapgit.xml": linttest.Descriptor(settings)}))
				name := repository.prefix + map[string]string{"exception": "cx_"}[template.Words[0]] + "pear"
				args := []string{"new", template.Words[0], name, "--description", `Bo's <größte> & "beste"`}
				if template.Words[0] == "projection" {
					args = append(args, "--from", "zr_pear", "--key", "id")
				}
				printed := strings.Fields(runCommand(t, args...))
				if files := corpus.Files(t, "."); len(printed) != len(files)-1 || len(printed) < 2 {
					t.Errorf("it printed %q and wrote %d files", printed, len(files)-1)
				}
				for _, version := range []string{"auto", "latest"} {
					if report := runJSON(t, "--abapgit-version", version); len(report.Findings) > 0 || report.Summary.Files != len(printed)+1 {
						t.Errorf("%s: %+v", version, report)
					}
				}
			})
		}
	}
}
