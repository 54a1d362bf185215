package report

import (
	"fmt"
	"path"
	"strings"

	"abaplint-files/internal/diagnose"
	"abaplint-files/lint"
)

// fewXMLFiles may all have lost their BOM by chance.
const fewXMLFiles = 2

// CountXML returns how many paths are an object's XML metadata.
func CountXML(paths []string) (count int) {
	for _, name := range paths {
		if isXMLMetadata(name) {
			count++
		}
	}
	return count
}

func isXMLMetadata(name string) bool {
	base := path.Base(name)
	return strings.HasSuffix(base, ".xml") && base[0] != '.' && strings.Count(base, ".") == 2
}

// clientAdvice returns what the findings together say about the team's abapGit.
func (r *Report) clientAdvice() (lines []string) {
	older := map[string]bool{}
	for _, f := range r.Findings {
		if f.Severity == lint.Notice && strings.Contains(f.Message, diagnose.FromOlderClient) {
			older[f.Path] = true
		}
	}
	if len(older) == 1 {
		lines = append(lines, "1 file comes from an older abapGit; to upgrade it, run --fix --abapgit-version latest.")
	} else if len(older) > 1 {
		lines = append(lines, fmt.Sprintf("%d files come from an older abapGit; to upgrade them, run --fix --abapgit-version latest.", len(older)))
	}
	withoutBOM := r.countIf(func(f *lint.Finding) bool {
		return f.Rule == "bom" && strings.HasPrefix(f.Message, diagnose.LacksBOM) && isXMLMetadata(f.Path)
	})
	if withoutBOM > fewXMLFiles && withoutBOM == r.XMLFiles {
		lines = append(lines, `No object's XML that was checked has a BOM. If a non-Unicode system wrote it with abapGit before 1.120.0, set "bom: any" in an override for "*.xml".`)
	}
	return lines
}
