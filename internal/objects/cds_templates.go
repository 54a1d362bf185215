package objects

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/cds"
)

// cdsLabel returns the line that carries a new object's description.
func (d draft) cdsLabel() string {
	text := strings.NewReplacer(`\`, `\\`, "'", "''").Replace(d.shortText())
	return "@EndUserText.label: '" + text + "'\n"
}

// cdsName returns a flag that names another object or a field.
func (d draft) cdsName(flag, fallback string) (string, error) {
	name := cmp.Or(d.option(flag), fallback)
	if name == "" {
		return "", fmt.Errorf("--%s is needed for this kind of object", flag)
	}
	if !cds.IsName(name) {
		return "", fmt.Errorf("--%s is %s, which is no name in CDS", flag, quoted(name))
	}
	return name, nil
}

// sourceTemplate writes one source, which refers to the object that a flag names. That is by default the object's own name.
func sourceTemplate(part string, other Flag, source func(d draft, other string) string, words ...string) template {
	return template{words: words, flags: []Flag{other}, write: func(d draft) (map[string]string, error) {
		name, err := d.cdsName(other.Name, d.name)
		return map[string]string{part: source(d, name)}, err
	}}
}

// plainTemplate writes one source from a format, which gets the object's name.
func plainTemplate(part, format string, words ...string) template {
	return template{words: words, write: func(d draft) (map[string]string, error) {
		return map[string]string{part: d.cdsLabel() + fmt.Sprintf(format, d.name)}, nil
	}}
}

func entityFlag(usage string) Flag {
	return Flag{Name: "entity", Usage: usage + " (default: the object's name)"}
}

func dataDefinitionTemplates() []template {
	return []template{
		{
			words: []string{"cds", "view-entity", "data-definition"},
			flags: []Flag{{Name: "from", Default: "I_Language", Usage: "the table or entity to select from"}, {Name: "key", Usage: "a key field, if the repository does not have the source"}},
			write: func(d draft) (map[string]string, error) { return viewSource(d, "as select from") },
		},
		{
			words: []string{"projection"},
			flags: []Flag{{Name: "from", Usage: "the entity to project"}, {Name: "key", Usage: "a key field, if the repository does not have the source"}},
			write: func(d draft) (map[string]string, error) {
				return viewSource(d, "provider contract transactional_query\n  as projection on")
			},
		},
		plainTemplate("asddls", "define root abstract entity %s\n{\n  Value : abap.char(10);\n}\n", "abstract-entity"),
	}
}

// viewSource writes a root view, so that a behaviour definition and a metadata extension can follow.
func viewSource(d draft, verb string) (map[string]string, error) {
	from, err := d.cdsName("from", "")
	if err != nil {
		return nil, err
	}
	elements, err := viewElements(d, strings.ToUpper(from))
	return map[string]string{"asddls": "@AccessControl.authorizationCheck: #NOT_REQUIRED\n" + d.cdsLabel() + "@Metadata.allowExtensions: true\n" +
		"define root view entity " + d.name + "\n  " + verb + " " + from + "\n{\n" + strings.Join(elements, ",\n") + "\n}\n"}, err
}

// viewElements lists the source's fields, keys first.
func viewElements(d draft, from string) ([]string, error) {
	var keys, others []string
	add := func(name string, key bool) {
		if key {
			keys = append(keys, "  key "+strings.ToLower(name))
		} else {
			others = append(others, "      "+strings.ToLower(name))
		}
	}
	table, _ := tableLayoutOf(d.object, from)
	for i, field := range table.fields {
		if i > 0 || field.typeName != "MANDT" && field.builtin.dataType != "CLNT" {
			add(field.name, field.key)
		}
	}
	n := navigate(d.object)
	for _, element := range entityOutlineOf(d.object, from).elements {
		if target, known := n.targetOf(from, element.name, 0); known && target == "" && !element.virtual {
			add(element.name, element.key)
		}
	}
	if len(keys) > 0 {
		return append(keys, others...), nil
	}
	for _, key := range d.options["key"] {
		if cds.IsName(key) {
			add(key, true)
		} else if key != "" {
			return nil, fmt.Errorf("--key is %s, which is no name in CDS", quoted(key))
		}
	}
	if keys == nil && from == "I_LANGUAGE" {
		add("Language", true)
	}
	if keys == nil {
		return nil, errors.New("the repository does not show the keys of " + from + "; name them with --key")
	}
	return keys, nil
}

func accessControlTemplate() template {
	return sourceTemplate("asdcls", entityFlag("the entity to protect"), func(d draft, entity string) string {
		return d.cdsLabel() + "@MappingRole: true\ndefine role " + d.name + "\n{\n  grant select on " + entity + ";\n}"
	}, "access-control", "role")
}

func metadataExtensionTemplate() template {
	return sourceTemplate("asddlxs", entityFlag("the entity to annotate"), func(d draft, entity string) string {
		var body strings.Builder
		for _, element := range entityOutlineOf(d.object, strings.ToUpper(entity)).elements {
			if element.key {
				body.WriteString("  @UI.lineItem: [{ importance: #HIGH }]\n  " + strings.ToLower(element.name) + ";\n")
			}
		}
		return "@Metadata.layer: #CUSTOMER\nannotate entity " + entity + " with\n{\n" + body.String() + "}"
	}, "metadata-extension")
}

func serviceDefinitionTemplate() template {
	return sourceTemplate("srvdsrv", entityFlag("the entity to expose"), func(d draft, entity string) string {
		return d.cdsLabel() + "define service " + d.name + "\n{\n  expose " + entity + ";\n}"
	}, "service", "service-definition")
}

// behaviorDefinitionTemplate writes what needs no class: a projection, an abstract behaviour, or a managed one on the entity's table.
func behaviorDefinitionTemplate() template {
	flags := []Flag{{Name: "table", Usage: "the persistent table (default: the one that the entity selects from)"}}
	return template{words: []string{"behavior", "behaviour"}, flags: flags, write: func(d draft) (map[string]string, error) {
		entity, n := entityOutlineOf(d.object, d.name), navigate(d.object)
		start := "\n\ndefine behavior for " + d.name
		switch entity.kind {
		case cds.Projection:
			return map[string]string{"asbdef": "projection;" + start + "\n{\n  use create;\n  use update;\n  use delete;\n}"}, nil
		case cds.AbstractEntity:
			return map[string]string{"asbdef": "abstract;" + start + "\n{\n}"}, nil
		}
		table, mapping := strings.ToUpper(d.option("table")), ""
		for _, element := range entity.elements {
			source, column := n.column(element)
			if table = cmp.Or(table, source); source == table && column.name != "" && column.name != element.name {
				mapping += strings.ToLower("    " + element.name + " = " + column.name + ";\n")
			}
		}
		table, err := d.cdsName("table", cmp.Or(table, d.name))
		if mapping != "" {
			mapping = "\n  mapping for " + table + " corresponding\n  {\n" + mapping + "  }\n"
		}
		return map[string]string{"asbdef": "managed;" + start + "\npersistent table " + table + "\nlock master\n{\n  create;\n  update;\n  delete;\n" + mapping + "}"}, err
	}}
}

func serviceBindingTemplate() template {
	flags := []Flag{
		{Name: "service", Usage: "the service definition (default: the object's name)"},
		{Name: "protocol", Default: "v4-ui", Usage: "v4-ui, v2-ui, v4-api or v2-api"},
	}
	return template{words: []string{"binding", "service-binding"}, flags: flags, write: func(d draft) (map[string]string, error) {
		service, err := d.cdsName("service", d.name)
		service = strings.ToUpper(service)
		version, use, _ := strings.Cut(strings.ToUpper(d.option("protocol")), "-")
		if version != "V2" && version != "V4" || use != "UI" && use != "API" {
			return nil, fmt.Errorf("--protocol is %s; write %s", quoted(d.option("protocol")), flags[1].Usage)
		}
		category, contract := "", "C1"
		if use == "API" {
			category, contract = "1", "C2"
		}
		bound := branch("item", leaf("SERVICE_VERSION", "0001"), leaf("RELEASE_STATE", "NOT_RELEASED"), branch("SRVD_REF", leaf("NAME", service)),
			branch("BIND_TYPE_DATA", branch("CONTENT", leaf("ENCODING", "base64"))))
		return map[string]string{"xml": metadataXML("SRVB", branch("SRVB",
			branch("METADATA", leaf("NAME", d.name), leaf("DESCRIPTION", d.shortText())),
			branch("CONTENT", branch("BIND_TYPE_IMPL", leaf("NAME", d.name)), leaf("BIND_TYPE", "ODATA"), leaf("BIND_TYPE_CATEGORY", category), leaf("BIND_TYPE_VERSION", version),
				branch("SERVICES", branch("item", leaf("SERVICE_NAME", service), branch("SERVICE_CONTENT", bound)))),
			leaf("CONTRACT", contract), leaf("RELEASE_SUPPORTED", "true"), leaf("BINDING_CREATED", "true")))}, err
	}}
}

func simpleTypeTemplate() template {
	return plainTemplate("acds", "define type %s : abap.char(10)\n", "simple-type")
}

func aspectTemplate() template {
	return plainTemplate("acds", "define aspect %s\n{\n  Value : abap.char(10);\n}\n", "aspect")
}

func scalarFunctionTemplate() template {
	return sourceTemplate("acds", Flag{Name: "parameter", Default: "p_value", Usage: "the name of its parameter"}, func(d draft, parameter string) string {
		return "define scalar function " + d.name + "\n  with parameters\n    " + parameter + " : abap.int4\n  returns abap.int4\n"
	}, "scalar-function")
}

func entityBufferTemplate() template {
	return sourceTemplate("acds", entityFlag("the view entity to buffer"), func(_ draft, entity string) string {
		return "define view entity buffer on " + entity + "\n  layer core\n  type single\n"
	}, "entity-buffer")
}

// tuningTemplate writes an index or a cache on one element of an entity.
func tuningTemplate(kind cds.Kind, word string) template {
	flags := []Flag{entityFlag("the entity that it is for"), {Name: "element", Default: "Value", Usage: "the element that it holds"}}
	return template{words: []string{word}, flags: flags, write: func(d draft) (map[string]string, error) {
		entity, badEntity := d.cdsName("entity", d.name)
		element, badElement := d.cdsName("element", "")
		source := string(kind) + " " + d.name + " on " + entity + "\n{\n  " + element + "\n}\n"
		if kind == cds.StaticCache {
			source += "retention 60\n"
		}
		return map[string]string{"acds": source}, cmp.Or(badEntity, badElement)
	}}
}
