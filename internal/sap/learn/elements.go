package learn

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// A question is one thing to find out about one of SAP's types.
type question struct {
	catalog.TypeName
	topic string
}

// A testimony is the answer to a question, in the words of a catalogue, and who gave it.
type testimony struct {
	answer   string
	disputed bool
	owners   map[string]bool
}

// observeTypes notes what a file shows of the types that its repository uses and does not define.
func (l *Learner) observeTypes(f *lint.File, values asxml.Element, label string) {
	owner, _, _ := strings.Cut(strings.ToLower(label), "+")
	testify := func(name catalog.TypeName, topic, answer string) {
		// Two customers' types of one name have nothing in common.
		if name.Name == "" || name.Name[0] == 'Y' || name.Name[0] == 'Z' || strings.ContainsAny(name.Name, " \t\r\n#") {
			return
		}
		name.Name = strings.Clone(name.Name)
		t := l.testimonies[question{name, topic}]
		if t == nil {
			t = &testimony{answer: strings.Clone(answer), owners: map[string]bool{}}
			l.testimonies[question{name, topic}] = t
		}
		t.disputed, t.owners[owner] = t.disputed || t.answer != answer, true
	}
	if header := values.Child("DD40V"); header.Field("ROWKIND") == "E" {
		if name := foreignType(f.Object, header.Field("ROWTYPE")); !name.Domain && header.Field("DATATYPE") != "" {
			length, _ := strconv.Atoi(header.Field("LENG"))
			decimals, _ := strconv.Atoi(header.Field("DECIMALS"))
			testify(name, "type", fmt.Sprintf("type=%s:%d:%d", header.Field("DATATYPE"), length, decimals))
		}
	}
	fields := values.Child("DD03P_TABLE")
	for field := range fields.Children() {
		if field.Field("COMPTYPE") != "E" {
			continue
		}
		name := foreignType(f.Object, field.Field("ROLLNAME"))
		// A help of the field's own hides that of its type.
		if origin := field.Field("SHLPORIGIN"); origin != "P" && origin != "X" {
			testify(name, "help", "help="+cmp.Or(origin, catalog.NoOrigin)+wordIf(field.Field("VALEXI") != "", " values"))
		}
		if name.Domain {
			continue
		}
		testify(name, "unit", wordIf(field.Field("REFFIELD") != "", "unit"))
		if field == fields.First() && values.Child("DD02V").Field("CLIDEP") != "" {
			testify(name, "type", "type=CLNT:3:0")
		}
	}
}

func wordIf(holds bool, word string) string {
	if holds {
		return word
	}
	return ""
}

// foreignType returns a data element that the repository lacks, or else the domain that it lacks for it, if any.
func foreignType(o *lint.Object, element string) catalog.TypeName {
	type domainName string
	domain, defined := lint.Neighbour(o, "DTEL", element, func(other *lint.Object) domainName {
		header := asxml.ValuesOf(other.Part("xml")).Child("DD04V")
		return domainName(wordIf(header.Field("REFKIND") == "D" && header.Field("SHLPNAME") == "", strings.Clone(header.Field("DOMNAME"))))
	})
	if !defined {
		return catalog.TypeName{Name: element}
	}
	if _, defined = lint.Neighbour(o, "DOMA", string(domain), func(*lint.Object) domainName { return "" }); defined {
		return catalog.TypeName{}
	}
	return catalog.TypeName{Domain: true, Name: string(domain)}
}

// StandardTypes returns the facts on which all files agree, and that enough owners' repositories show.
// For no owners, it returns none.
func (l *Learner) StandardTypes(owners int) catalog.StandardTypes {
	types := catalog.StandardTypes{}
	for asked, t := range l.testimonies {
		if owners < 1 || t.disputed || len(t.owners) < owners || t.answer == "" {
			continue
		}
		known, sound := types[asked.TypeName], true
		for fact := range strings.FieldsSeq(t.answer) {
			sound = sound && known.Set(fact) == nil
		}
		if sound {
			types[asked.TypeName] = known
		}
	}
	return types
}
