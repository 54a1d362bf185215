package objects

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const typeUsage = "the name of a dictionary type, or a built-in one such as char:10, dec:13:2, int4 or string"

func dataElementTemplate() template {
	return template{
		words: []string{"data-element"},
		flags: []Flag{
			{"type", "char:10", "its built-in `TYPE`, such as char:10, dec:13:2, int4 or string"},
			{"domain", "", "take the type from the domain `NAME`"},
			{"label", "", "the `TEXT` of its field labels, by default the description"},
		},
		write: func(d draft) (map[string]string, error) {
			fields := []node{leaf("ROLLNAME", d.name), leaf("DDLANGUAGE", d.mainLanguage().Key), leaf("DOMNAME", strings.ToUpper(d.option("domain"))), leaf("DDTEXT", d.shortText())}
			for _, label := range fieldLabels() {
				fields = append(fields, leaf(label.text, fittedText(cmp.Or(d.option("label"), d.shortText()), label.longest)))
			}
			if d.option("domain") == "" {
				kind, err := parseBuiltinType(d.option("type"))
				if err != nil {
					return nil, err
				}
				fields = append(fields, kind.nodes()...)
			}
			return dictionaryFile("DTEL", branch("DD04V", fields...)), nil
		},
	}
}

func domainTemplate() template {
	return template{
		words: []string{"domain"},
		flags: []Flag{
			{"type", "char:10", "its built-in `TYPE`, such as char:1, numc:4 or dec:13:2"},
			{"value", "", "a fixed value, as `VALUE=TEXT`; repeatable"},
		},
		write: func(d draft) (map[string]string, error) {
			kind, err := parseBuiltinType(d.option("type"))
			if err != nil {
				return nil, err
			}
			language := leaf("DDLANGUAGE", d.mainLanguage().Key)
			var values []node
			for _, option := range d.given("value") {
				value, text, _ := strings.Cut(option, "=")
				values = append(values, branch("DD07V", language, leaf("DOMVALUE_L", value), leaf("DDTEXT", cmp.Or(text, value))))
			}
			header := slices.Concat([]node{leaf("DOMNAME", d.name), language}, kind.nodes(), []node{leaf("DDTEXT", d.shortText())})
			return dictionaryFile("DOMA", branch("DD01V", header...), branch("DD07V_TAB", values...)), nil
		},
	}
}

func tableTypeTemplate() template {
	return template{
		words: []string{"table-type"},
		flags: []Flag{
			{"row", "string", "the `TYPE` of its rows: " + typeUsage},
			{"access", "standard", "the `KIND` of table: standard, sorted or hashed"},
			{"key", "", "a `FIELD` of its key, which is unique unless the table is a standard one; repeatable"},
		},
		write: writeTableType,
	}
}

func writeTableType(d draft) (map[string]string, error) {
	header := []node{leaf("TYPENAME", d.name), leaf("DDLANGUAGE", d.mainLanguage().Key)}
	name, kind, err := parseFieldType(d.option("row"))
	if err != nil {
		return nil, err
	}
	if name != "" {
		// The fixes correct the kind if the repository has the type.
		header = append(header, leaf("ROWTYPE", name), leaf("ROWKIND", "S"))
	}
	mode := map[string]string{"standard": "T", "sorted": "S", "hashed": "H"}[strings.ToLower(d.option("access"))]
	if mode == "" {
		return nil, fmt.Errorf("--access is %q; give standard, sorted or hashed", d.option("access"))
	}
	var keys []node
	for _, field := range d.given("key") {
		keys = append(keys, branch("DD42V", leaf("TYPENAME", d.name), leaf("KEYFIELD", strings.ToUpper(field))))
	}
	definition, uniqueness := "D", "N"
	if len(keys) > 0 {
		definition = "K"
	}
	if mode == "H" || mode == "S" && len(keys) > 0 {
		uniqueness = "U"
	}
	header = slices.Concat(header, kind.nodes(), []node{leaf("ACCESSMODE", mode), leaf("KEYDEF", definition), leaf("KEYKIND", uniqueness), leaf("DDTEXT", d.shortText())})
	return dictionaryFile("TTYP", branch("DD40V", header...), branch("DD42V", keys...)), nil
}

func messageClassTemplate() template {
	return template{
		words: []string{"message-class"},
		flags: []Flag{{"message", "", "a message, as `NUMBER=TEXT`; repeatable"}},
		write: func(d draft) (map[string]string, error) {
			var messages []node
			for _, option := range d.given("message") {
				digits, text, _ := strings.Cut(option, "=")
				number, err := strconv.ParseUint(digits, 10, 16)
				if err != nil || number > 999 || text == "" {
					return nil, fmt.Errorf("--message is %q; give a number up to 999 and a text, such as '001=Order &1 not found'", option)
				}
				messages = append(messages, branch("T100", leaf("SPRSL", d.mainLanguage().Key), leaf("ARBGB", d.name), leaf("MSGNR", fmt.Sprintf("%03d", number)), leaf("TEXT", text)))
			}
			return dictionaryFile("MSAG", branch("T100A", leaf("ARBGB", d.name), leaf("MASTERLANG", d.mainLanguage().Key), leaf("STEXT", d.shortText())), branch("T100", messages...)), nil
		},
	}
}

func dictionaryFile(objectType string, blocks ...node) map[string]string {
	return map[string]string{"xml": metadataXML(objectType, blocks...)}
}

// parseFieldType reads the name of a type, or a built-in type as in char:10 or abap.dec(13,2).
func parseFieldType(text string) (name string, kind valueType, err error) {
	words := strings.FieldsFunc(strings.TrimPrefix(strings.ToUpper(text), "ABAP."), func(r rune) bool { return strings.ContainsRune(":(), ", r) })
	problem := fmt.Errorf("the type %q is not %s", text, typeUsage)
	if len(words) == 0 || len(words) > 3 {
		return "", kind, problem
	}
	builtin, known := builtinTypeOf(meantDataType(words[0]))
	if !known && len(words) == 1 && isFieldName(words[0]) {
		return words[0], kind, nil
	}
	var sizes [2]int
	for i, word := range words[1:] {
		if sizes[i], err = strconv.Atoi(word); err != nil || sizes[i] < 0 {
			return "", kind, problem
		}
	}
	if !known || builtin.needsLength && sizes[0] == 0 {
		return "", kind, problem
	}
	return "", valueType{builtin.name, cmp.Or(builtin.length, sizes[0]), sizes[1]}, nil
}

func parseBuiltinType(text string) (valueType, error) {
	name, kind, err := parseFieldType(text)
	if name != "" {
		return kind, fmt.Errorf("the type %q is not built in; give one such as char:10, dec:13:2, int4 or string", text)
	}
	return kind, err
}

func (t valueType) nodes() []node {
	return []node{leaf("DATATYPE", t.dataType), leaf("LENG", numberOrNothing("LENG", t.length).value), leaf("DECIMALS", numberOrNothing("DECIMALS", t.decimals).value)}
}
