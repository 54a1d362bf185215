package objects

import (
	"cmp"
	"slices"
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// abapGit leaves the editor's links in a behaviour definition. Which of them a
// system writes, and in what order, depends on its release.

// A link has a letter that stands for it in a list of links.
type link struct {
	letter                      byte
	href, relation, mime, title string
}

const (
	linkRelations = "http://www.sap.com/adt/relations/"

	// cloudLinks is what SAP's cloud client writes, and abapGitLinks what abapGit does on the newest systems.
	cloudLinks, abapGitLinks = "vsh", "vlsh"
)

func knownLinks(name string) []link {
	source := sourceURI(name)
	return []link{
		{'v', source + "/versions", linkRelations + "versions", "", "Historic versions"},
		{'s', source, linkRelations + "source", "text/plain", "Source Content"},
		{'h', source, linkRelations + "source", "text/html", "Source Content (HTML)"},
		{'o', "./" + adtName(name, "%2F") + "/objectstructure", linkRelations + "objectstructure", "", "Object Structure"},
		{'g', "/sap/bc/adt/vit/wb/object_type/bdefbdo/object_name/" + strings.ReplaceAll(name, "/", "%2f"), "self", "application/vnd.sap.sapgui", "Representation in SAP GUI"},
		{
			'l', "/sap/bc/adt/repository/informationsystem/abaplanguageversions?uri=%2Fsap%2Fbc%2Fadt%2Fbo%2Fbehaviordefinitions%2F" + adtName(name, "%252f"),
			linkRelations + "informationsystem/abaplanguageversions", "application/vnd.sap.adt.nameditems.v1+xml", "Allowed ABAP language versions",
		},
	}
}

func (l link) node() node {
	return branch("item", leaf("HREF", l.href), leaf("REL", l.relation), leaf("TYPE", l.mime), leaf("TITLE", l.title))
}

// linksIn returns the letters of a record's known links, and the others, such as those between an extension and its base.
func linksIn(record asxml.Element, known []link) (letters string, all, others []link) {
	for row := range record.Child("LINKS").Children() {
		found := link{0, row.Field("HREF"), row.Field("REL"), row.Field("TYPE"), row.Field("TITLE")}
		if i := slices.IndexFunc(known, func(l link) bool { return l.relation == found.relation && l.mime == found.mime }); i < 0 {
			others = append(others, found)
		} else if found.letter = known[i].letter; strings.IndexByte(letters, found.letter) < 0 {
			letters += string(rune(found.letter))
		}
		all = append(all, found)
	}
	return letters, all, others
}

// linkHabits counts the letters of the links that the repository's other objects have.
func linkHabits(d *definition) map[string]int {
	type linkLetters struct{}
	return habits[linkLetters](d, "BDEF", func(o *lint.Object) (string, bool) {
		letters, _, _ := linksIn(asxml.ValuesOf(o.Part("xml")).Child("BDEF"), knownLinks(""))
		return letters, letters != ""
	})
}

func (d *definition) checkLinks(settled bool) {
	known := knownLinks(d.objectName)
	letters, written, others := linksIn(d.header, known)
	if settled && !slices.ContainsFunc(written, func(l link) bool { return isCopiedURI(l.href, d.objectName) }) {
		return
	}
	if !settled {
		if !strings.Contains(letters, "s") || !strings.Contains(letters, "h") {
			letters = ""
		}
		fallback := cloudLinks
		if d.header.Field("ABAP_LANGU_VERSION") == "X" {
			fallback = abapGitLinks
		}
		letters = cmp.Or(prevailing(linkHabits(d), letters), fallback)
	}
	var wanted []link
	for _, letter := range []byte(letters) {
		wanted = append(wanted, known[slices.IndexFunc(known, func(l link) bool { return l.letter == letter })])
	}
	// A row without a relation is no link of a system's.
	wanted = append(wanted, slices.DeleteFunc(others, func(l link) bool { return l.relation == "" })...)
	if slices.Equal(wanted, written) {
		return
	}
	links := branch("LINKS")
	for _, l := range wanted {
		links.children = append(links.children, l.node())
	}
	present := d.header.Child("LINKS")
	fix := lint.Fix{Edits: []lint.Edit{d.put(d.header, links)}, Unsafe: present.HoldsRemark()}
	d.report(flaw{fieldOr(d.header, "LINKS"), lint.Warning, "BDEF/LINKS", fix},
		"the system writes <LINKS> with %d rows that point to %s and its like, %s; have --fix write them", len(wanted), sourceURI(d.objectName), showsAsModified)
}
