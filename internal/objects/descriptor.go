package objects

import (
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/sap/language"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// repositoryDescriptor is .abapgit.xml. Where its scope meets the files, the format checks it.
func repositoryDescriptor() description {
	return description{
		Block: "DATA", parts: []part{takes("xml", envelopedXML(lint.Descriptor, DescriptorType))},
		rule: descriptorRule, check: checkDescriptor,
	}
}

// packageManifest is .apack-manifest.xml.
func packageManifest() description {
	return description{
		Block: "DATA", parts: []part{takes("xml", envelopedXML(lint.Descriptor, ManifestType))},
		rule: descriptorRule, check: checkManifest,
	}
}

// DescriptorXML returns a .abapgit.xml. The folder starts and ends with a slash.
func DescriptorXML(language, startingFolder, folderLogic string) string {
	var out strings.Builder
	out.WriteString(charset.BOM + asxml.UsualDeclaration + "\n" + asxml.UsualWrapper)
	branch("asx:values", branch("DATA",
		leaf("MASTER_LANGUAGE", language), leaf("STARTING_FOLDER", startingFolder), leaf("FOLDER_LOGIC", folderLogic),
	)).write(&out, "\n", 1)
	return out.String() + "\n</asx:abap>\n"
}

// StartingFolder returns what a STARTING_FOLDER is meant to name: no leading slash, a final one, and empty for the root.
func StartingFolder(written string) string {
	folder := strings.Trim(strings.TrimPrefix(strings.ReplaceAll(strings.TrimSpace(written), `\`, "/"), "./"), "/")
	if folder == "" {
		return ""
	}
	return folder + "/"
}

func (d *definition) setting(field string, severity lint.Severity) flaw {
	return flaw{at: fieldOr(d.header, field), severity: severity, subject: field}
}

func checkDescriptor(d *definition) {
	data := d.header
	d.checkFolders()
	if written := data.Field("MASTER_LANGUAGE"); utf8.RuneCountInString(written) > 1 {
		found, advice := d.setting("MASTER_LANGUAGE", lint.Warning), "write one such as E for English or D for German"
		if meant, known := language.ByCode(strings.ToUpper(written)); known {
			found.fix, advice = d.propose(data, "MASTER_LANGUAGE", meant.Key), "write <MASTER_LANGUAGE>"+meant.Key+"</MASTER_LANGUAGE>"
		}
		d.report(found, "MASTER_LANGUAGE is %q and not SAP's one-character key, so texts may be imported in the wrong language; %s", written, advice)
	} else if written == "" {
		d.report(d.setting("MASTER_LANGUAGE", lint.Notice), "MASTER_LANGUAGE is missing, so each pull takes the texts to be in the logon language; add it")
	}
	versions := []string{standardVersion, keyUserVersion, cloudVersion, ignoredVersion, "undefined"}
	if version := data.Field("ABAP_LANGUAGE_VERSION"); version != "" && !slices.Contains(versions, version) {
		d.report(d.setting("ABAP_LANGUAGE_VERSION", lint.Error),
			"ABAP_LANGUAGE_VERSION %q does not exist, so no object will match it; write one of %s", version, strings.Join(versions, ", "))
	}
	if data.Field("USE_LXE") != "" && data.Child("I18N_LANGUAGES").IsLeaf() {
		d.report(d.setting("USE_LXE", lint.Warning), "USE_LXE is set but I18N_LANGUAGES is empty, so no translation is imported or written; list the languages")
	}
	if system := data.Field("ORIGINAL_SYSTEM"); system != strings.ToUpper(system) {
		d.report(d.setting("ORIGINAL_SYSTEM", lint.Warning), "ORIGINAL_SYSTEM %q is no system ID, and abapGit's settings refuse it; use upper-case letters and digits", system)
	}
}

func (d *definition) checkFolders() {
	switch folder := d.header.Field("STARTING_FOLDER"); {
	case folder == "":
		d.report(d.setting("STARTING_FOLDER", lint.Error), "STARTING_FOLDER is missing, so abapGit takes every folder, the root too, for a subpackage, and the pull fails; "+
			"add the folder that holds the objects, such as <STARTING_FOLDER>/src/</STARTING_FOLDER>")
	case folder != "/"+StartingFolder(folder):
		d.report(d.setting("STARTING_FOLDER", lint.Error),
			"STARTING_FOLDER %q must start and end with a slash and have no backslash, or abapGit finds no objects or no packages; write /%s", folder, StartingFolder(folder))
	}
	switch logic := d.header.Field("FOLDER_LOGIC"); {
	case logic == "PREFIX", logic == "FULL", logic == "MIXED":
	case logic != "":
		d.report(d.setting("FOLDER_LOGIC", lint.Error), "FOLDER_LOGIC %q does not exist, and the pull fails at the first subfolder; write PREFIX, FULL or MIXED", logic)
	case d.predates(folderLogicSince()) && d.hasOnly("MASTER_LANGUAGE", "STARTING_FOLDER", "IGNORE"):
		d.report(d.setting("FOLDER_LOGIC", lint.Notice), "since %s abapGit writes FOLDER_LOGIC, and with those releases the file shows as modified; add <FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>", folderLogicSince())
	default:
		found := d.setting("FOLDER_LOGIC", lint.Warning)
		if d.lacks(d.header, "FOLDER_LOGIC") {
			found.fix = d.supply(d.header, "FOLDER_LOGIC", "PREFIX")
		}
		d.report(found, "FOLDER_LOGIC is missing; abapGit assumes PREFIX and writes it, so the file shows as modified; add <FOLDER_LOGIC>PREFIX</FOLDER_LOGIC>")
	}
}

func folderLogicSince() catalog.Release { return catalog.Release{1, 29, 0} }

func (d *definition) hasOnly(fields ...string) bool {
	for child := range d.header.Children() {
		if !slices.Contains(fields, child.Name()) {
			return false
		}
	}
	return true
}

func checkManifest(d *definition) {
	// abapGit writes what the manifest class returns, and pulls such a file too.
	for _, field := range []string{"GROUP_ID", "ARTIFACT_ID", "VERSION"} {
		if d.header.Field(field) == "" {
			d.report(d.setting(field, lint.Notice), "%s is missing, so other packages cannot ask for this one by it; set it here and in the manifest class", field)
		}
	}
	if kind := d.header.Field("REPOSITORY_TYPE"); kind != "abapGit" {
		d.report(d.setting("REPOSITORY_TYPE", lint.Warning), "REPOSITORY_TYPE is %q, but abapGit always writes \"abapGit\", so the file shows as modified", kind)
	}
}
