package objects

import (
	"fmt"
	"slices"
	"strings"
)

const fieldUsage = "`NAME=TYPE`, where TYPE is " + typeUsage + "; an amount or quantity ends in @FIELD for its currency or unit; repeatable"

func tableTemplate() template {
	return template{
		words: []string{"table"},
		flags: []Flag{
			{"key", "id=char:10", "a key field after the client, as " + fieldUsage},
			{"field", "", "a field outside the key, as `NAME=TYPE` like --key"},
			{"delivery-class", "A", "the `CLASS`: A for application data, C for customizing or L for temporary data"},
		},
		write: func(d draft) (map[string]string, error) {
			keys, err := fieldRows(d, slices.Concat([]string{"client=clnt"}, d.given("key")), "X")
			if err != nil {
				return nil, err
			}
			others, err := fieldRows(d, d.given("field"), "")
			header := tableHeader(d, "TRANSP", strings.ToUpper(d.option("delivery-class")))
			return dictionaryFile("TABL", header, technicalSettings(d.name), branch("DD03P_TABLE", slices.Concat(keys, others)...)), err
		},
	}
}

func structureTemplate() template {
	return template{
		words: []string{"structure", "stru"},
		flags: []Flag{{"field", "text=string", "a field, as " + fieldUsage}},
		write: func(d draft) (map[string]string, error) {
			fields, err := fieldRows(d, d.given("field"), "")
			return dictionaryFile("TABL", tableHeader(d, "INTTAB", ""), branch("DD03P_TABLE", fields...)), err
		},
	}
}

func tableHeader(d draft, class, deliveryClass string) node {
	const notExtensible = "1"
	return branch("DD02V", leaf("TABNAME", d.name), leaf("DDLANGUAGE", d.mainLanguage().Key), leaf("TABCLASS", class), leaf("DDTEXT", d.shortText()),
		leaf("CONTFLAG", deliveryClass), leaf("EXCLASS", notExtensible))
}

func fieldRows(d draft, options []string, keyFlag string) ([]node, error) {
	var rows []node
	for _, option := range options {
		name, typeText, ok := strings.Cut(strings.ToUpper(option), "=")
		if !ok || !isFieldName(name) {
			return nil, fmt.Errorf("the field %q is not NAME=TYPE, such as city=char:40", option)
		}
		typeText, unit, _ := strings.Cut(typeText, "@")
		typeName, kind, err := parseFieldType(typeText)
		if err != nil {
			return nil, err
		}
		row := []node{leaf("FIELDNAME", name), leaf("KEYFLAG", keyFlag), leaf("ROLLNAME", typeName)}
		if unit != "" {
			row = append(row, leaf("REFTABLE", d.name), leaf("REFFIELD", unit))
		}
		if row = append(row, kind.nodes()...); typeName != "" {
			// The fixes correct the kind if the repository has the type.
			row = append(row, leaf("COMPTYPE", "E"))
		}
		rows = append(rows, branch("DD03P", row...))
	}
	return rows, nil
}
