package setup_test

import (
	"strings"
	"testing"

	_ "abaplint-files/formats/abapgit"
	"abaplint-files/internal/settings/editorconfig"
	"abaplint-files/internal/settings/setup"
	"abaplint-files/internal/testkit/gittest"
	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/lint"
)

func TestPatternsStayInScope(t *testing.T) {
	descriptor := func(folder string) string {
		return linttest.Descriptor("<STARTING_FOLDER>" + folder + "</STARTING_FOLDER>")
	}
	wholeRepository := linttest.Descriptor("<STARTING_FOLDER>/</STARTING_FOLDER><IGNORE><item>/app/*</item></IGNORE>")
	object := linttest.XML("DTEL", "")
	const view = "app/webapp/App.view.xml"
	for name, c := range map[string]struct {
		files linttest.Files
		own   []string
	}{
		"starting folder": {linttest.Files{".abapgit.xml": descriptor("/src/"), "src/a/z.dtel.xml": object}, []string{".abapgit.xml", "src/z.doma.xml", "src/b/c/z.doma.xml"}},
		"no objects yet":  {linttest.Files{".abapgit.xml": descriptor("/abap/")}, []string{"abap/z.doma.xml"}},
		"no descriptor":   {linttest.Files{"src/z.dtel.xml": object}, []string{".abapgit.xml", "src/a/z.doma.xml"}},
		"the root":        {linttest.Files{".abapgit.xml": wholeRepository, "z.dtel.xml": object}, []string{"z.doma.xml", "a/z.doma.xml"}},
		"nested":          {linttest.Files{"my #[a]/.abapgit.xml": descriptor("/src/")}, []string{"my #[a]/.abapgit.xml", "my #[a]/src/z.doma.xml"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.files[view] = "<mvc:View/>"
			var sections []setup.Section
			collect := func(_ *lint.Pass, p *lint.Project) { sections = append(sections, setup.Sections(p.Format(), p)...) }
			linttest.Run(t, c.files, lint.Options{Rules: []*lint.Rule{{Check: lint.Check{Project: collect}}}})

			f := gittest.New(t)
			f.Write(".gitattributes", setup.GitAttributes("", sections))
			written := linttest.Files{editorconfig.Name: setup.EditorConfig("", sections)}
			for _, path := range append(c.own, view) {
				charset := new(editorconfig.Resolver).Properties(written, path).Charset
				attribute := f.Git("check-attr", "eol", "--", path)
				if own := path != view; (charset == "utf-8-bom") != own || strings.HasSuffix(attribute, ": lf\n") != own {
					t.Errorf("%s has the charset %q, and %s", path, charset, attribute)
				}
			}
		})
	}
}
