package objects

import (
	"encoding/json"
	"strings"

	"abaplint-files/internal/syntax/cds"
)

// HeaderJSON returns JSON metadata that has nothing but its header. The language version may be empty.
func HeaderJSON(text, languageTag, version string) string {
	header := []string{`"description": ` + jsonString(text), `"originalLanguage": ` + jsonString(languageTag)}
	if version != "" {
		header = append(header, `"abapLanguageVersion": `+jsonString(version))
	}
	return "{\n  \"formatVersion\": \"1\",\n  \"header\": {\n    " + strings.Join(header, ",\n    ") + "\n  }\n}\n"
}

// jsonString escapes no more than SAP does.
func jsonString(text string) string {
	if cds.IsName(text) {
		return `"` + text + `"`
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string can always be encoded
	return strings.TrimSuffix(out.String(), "\n")
}
