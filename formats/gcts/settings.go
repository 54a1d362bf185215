package gcts

import (
	"cmp"
	"fmt"
	"path"
	"strconv"
	"strings"

	"abaplint-files/formats/internal/ignored"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/internal/syntax/jsondoc"
	"abaplint-files/lint"
)

// settings are what the marker says. Folders end with a slash.
type settings struct {
	subdirectory, metaFolder string

	syntax         lint.Syntax // of the data files; Text if the marker does not say
	readableSource bool        // sources may have names in the style of AFF
	signed         bool
	secrets        []string // the keys of configurations that show a secret

	// valid is false if the marker cannot be read, so that all else is a guess.
	valid bool
}

func defaultSettings() settings { return settings{metaFolder: ".gctsmetadata/"} }

func readSettings(p *lint.Project) settings {
	s := defaultSettings()
	if !p.Marked {
		return s
	}
	// The rules report a marker that cannot be read or parsed.
	text, _, _ := p.Tree.Read(p.Root + marker)
	document, err := jsondoc.Parse(charset.Lenient(text))
	if err != nil {
		return s
	}
	layout := document.Root().Get("repositoryLayout")
	s.valid = layout.Kind() == jsondoc.Object
	s.subdirectory = asFolder(layout.Get("subdirectory").Text())
	s.metaFolder = cmp.Or(asFolder(layout.Get("metaInformation").Text()), s.metaFolder)
	s.syntax = syntaxNamed(layout.Get("format").Text())
	s.signed = layout.Get("fingerprintSeckey").Text() != ""
	switch scalar(layout.Get("readableSource")) {
	case "true", "only", "all":
		s.readableSource = true
	}
	for _, entry := range document.Root().Get("configurations").Elements() {
		if key := entry.Get("key"); showsSecret(key.Text(), entry.Get("value").Text()) {
			s.secrets = append(s.secrets, key.Brief())
		}
	}
	return s
}

func asFolder(written string) string {
	if folder := path.Clean("/" + written); folder != "/" {
		return folder[1:] + "/"
	}
	return ""
}

// scalar reads a setting that systems write with or without quotes.
func scalar(value jsondoc.Value) string { return cmp.Or(value.Text(), value.Raw()) }

func showsSecret(key, value string) bool {
	key = strings.ToUpper(key)
	isSecret := strings.HasSuffix(key, "_TOKEN") || strings.HasSuffix(key, "_PWD") || strings.HasSuffix(key, "_PASSWORD")
	return isSecret && strings.Trim(value, "*xX•") != ""
}

func (p *project) checkMarker(pass *lint.Pass, f *lint.File) {
	const newestVersion = 6
	if f.Name.Type != markerType {
		return
	}
	layout := jsondoc.RootOf(f).Get("repositoryLayout")
	report := func(key string, severity lint.Severity, message string) {
		pass.Report(f, lint.Diagnostic{Offset: max(layout.Start(), layout.Get(key).Start()), Severity: severity, Subject: key, Message: message})
	}
	if layout.Kind() != jsondoc.Object {
		report("repositoryLayout", lint.Error, "the object repositoryLayout is missing, so the system cannot tell how to read the repository; restore the file from Git")
		return
	}
	version := layout.Get("formatVersion")
	if number, _ := strconv.Atoi(scalar(version)); !version.Exists() {
		report("formatVersion", lint.Warning, "formatVersion is missing, although systems always write it, so the pull may fail; restore the file from Git")
	} else if number < 1 || number == 2 || number > newestVersion {
		report("formatVersion", lint.Notice, fmt.Sprintf(
			"formatVersion is %s, and this release knows 1 and 3 to %d; the files are checked as those are", version.Brief(), newestVersion))
	}
	switch format := layout.Get("format"); {
	case p.settings.syntax == lint.Text:
		report("format", lint.Warning, `format is `+cmp.Or(format.Brief(), "missing")+`, so the system may not find the data files; write "json" or "xml"`)
	case p.formatIsWrong():
		report("format", lint.Error, "format is "+format.Brief()+" but no data file is, so the system finds none of them; restore the setting")
	}
}

// formatIsWrong tells whether the marker is at odds with every data file.
func (p *project) formatIsWrong() bool {
	return p.settings.syntax == lint.JSON && p.census.json == 0 && p.census.xml > 0 ||
		p.settings.syntax == lint.XML && p.census.xml == 0 && p.census.json > 0
}

func (p *project) checkProject(pass *lint.Pass, _ *lint.Project) {
	report := func(subject string, severity lint.Severity, message string) {
		pass.ReportPath(p.Root+marker, lint.Diagnostic{Severity: severity, Subject: subject, Message: message})
	}
	if !p.Marked {
		if ignored.ReportMarker(pass, p.Project, marker, "the system cannot tell how to read the repository") {
			return
		}
		report("missing", lint.Error, fmt.Sprintf("there is no %s, although %s is a gCTS file, so the system cannot tell how to read the repository; "+
			"restore it from Git", marker, p.Objects[0].Files[0].Path))
		return
	}
	// This is no file check, because its excerpt would copy the secret into logs.
	if len(p.settings.secrets) > 0 {
		report("secret", lint.Warning, "the configuration "+p.settings.secrets[0]+" is not masked, so whoever reads the repository can use it; "+
			"revoke it, and keep the new one in the system's own settings")
	}
	if stray := p.objectOutside(); stray != "" && p.settings.valid {
		report("subdirectory", lint.Error, fmt.Sprintf("there are no objects in %sobjects/, so a pull imports nothing, although %s is a gCTS file; "+
			"correct subdirectory, or move the files", p.settings.subdirectory, stray))
	}
}

// objectOutside returns a file of an object in another folder, if the right one has none.
func (p *project) objectOutside() string {
	stray := ""
	for _, file := range p.Paths {
		relative := file[len(p.Root):]
		if strings.HasPrefix(relative, p.settings.subdirectory+objectsFolder) {
			return ""
		}
		if _, ok := p.parseAnywhere(relative); ok && stray == "" {
			stray = file
		}
	}
	return stray
}
