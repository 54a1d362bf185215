package objects

import (
	"strings"

	"abaplint-files/lint"
)

// checkDescriptions finds rows of one key, as a merge leaves them. A pull inserts them into the database unchecked.
func (d *definition) checkDescriptions() {
	for _, block := range []string{"DESCRIPTIONS_CLASS", "DESCRIPTIONS_INTERFACE", "DESCRIPTIONS", "DESCRIPTIONS_SUB"} {
		texts := map[[3]string]string{}
		for row := range d.values.Child(block).Children() {
			key, text := [3]string{row.Field("CMPNAME"), row.Field("SCONAME"), row.Field("LANGU")}, row.Field("DESCRIPT")
			// Without these, the row has its key under other names, which xml-unknown-field reports.
			if key[0] == "" && key[2] == "" {
				continue
			}
			earlier, repeated := texts[key]
			if !repeated {
				texts[key] = text
				continue
			}
			fix := lint.Fix{Edits: []lint.Edit{row.Remove()}, Unsafe: earlier != text || row.HoldsRemark()}
			d.report(flaw{row, lint.Error, block, fix}, "%s has two rows for %s, so the pull dumps; remove one", block, strings.Join(strings.Fields(strings.Join(key[:], " ")), " "))
		}
	}
}
