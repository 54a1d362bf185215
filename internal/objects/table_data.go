package objects

import "abaplint-files/lint"

// tableData is the content of a table, in /data/.
func tableData() description {
	return description{
		parts: []part{needs("conf.json", tableJSON(lint.Metadata)), takes("tabu.json", tableJSON(lint.Source))},
	}
}
