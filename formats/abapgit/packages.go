package abapgit

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"abaplint-files/internal/objects"
	"abaplint-files/internal/syntax/ascii"
	"abaplint-files/lint"
)

const (
	packageFile    = "package.devc.xml"
	maxPackageName = 30

	// shortRoot is the room for a root package's name below which users are likely to run out.
	shortRoot = 16
)

var inFolderName = ascii.NewSet(ascii.Lowers + ascii.Uppers + ascii.Digits + "_#$-")

// A folder is one package's place.
type folder struct {
	path      string   // from the root of the tree, with a final slash
	segments  []string // below the starting folder
	files     []*lint.File
	described bool
}

// checkPackages follows abapGit's folder logic from each folder to its package.
func (p *project) checkPackages(pass *lint.Pass, _ *lint.Project) {
	if !p.Marked {
		return
	}
	folders := p.folders()
	anyDescribed := slices.ContainsFunc(p.Objects, func(o *lint.Object) bool { return o.Files[0].Name.Type == "DEVC" })
	byPackage := map[string]*folder{}
	var refused []string
	var longest *folder
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		f := folders[name]
		report := func(subject string, severity lint.Severity, format string, args ...any) {
			pass.ReportPath(f.path+packageFile, lint.Diagnostic{Severity: severity, Subject: subject, Message: fmt.Sprintf(format, args...)}, f.files...)
		}
		// One bad folder is one cause, however many lie below it.
		if slices.ContainsFunc(refused, func(parent string) bool { return strings.HasPrefix(f.path, parent) }) {
			continue
		}
		if !f.described && p.settings.inScope(f.path[len(p.Root):]+packageFile) {
			pass.ReportPath(f.path+packageFile, p.undescribed(f, anyDescribed), f.files...)
		}
		if len(f.segments) == 0 {
			continue
		}
		own, suffix := f.segments[len(f.segments)-1], p.settings.packageSuffix(f.segments)
		twin := byPackage[strings.ToLower(suffix)]
		byPackage[strings.ToLower(suffix)] = f
		room := maxPackageName - utf8.RuneCountInString(suffix)
		hasRoot := p.settings.folderLogic != "FULL"
		switch {
		case !inFolderName.Covers(own):
			report("name", lint.Error, "the folder %q cannot become a package, whose name has only letters, digits and underscores; rename it", own)
			refused = append(refused, f.path)
		case room < 0 || room == 0 && hasRoot:
			report("length", lint.Error, "the folder's package ends in %s, which leaves no name within the limit of %d characters, so the pull fails; shorten the folder names",
				strings.ToUpper(suffix), maxPackageName)
			refused = append(refused, f.path)
		case twin != nil:
			report("twice", lint.Error, "the folder stands for the same package as %s, so the pull fails or mixes their objects; rename one", twin.path)
		case own != strings.ToLower(own):
			report("case", lint.Warning, "the folder %q has upper-case letters, but abapGit writes it in lower case and will show every file in it as moved; rename it", own)
		}
		if hasRoot && room > 0 && (longest == nil || len(suffix) > len(p.settings.packageSuffix(longest.segments))) {
			longest = f
		}
	}
	if longest != nil && refused == nil {
		suffix := p.settings.packageSuffix(longest.segments)
		if room := maxPackageName - utf8.RuneCountInString(suffix); room < shortRoot {
			pass.ReportPath(longest.path+packageFile, lint.Diagnostic{Severity: lint.Notice, Subject: "room", Message: fmt.Sprintf(
				"the folder's package ends in %s, so the pull fails unless the root package's name has at most %d characters; say so in the README, or shorten the folder names",
				strings.ToUpper(suffix), room)})
		}
	}
}

func (p *project) undescribed(f *folder, othersAre bool) lint.Diagnostic {
	d := lint.Diagnostic{Severity: lint.Notice, Subject: "missing"}
	text, remedy := objects.PlainPackageText, "add it"
	if len(f.segments) > 0 {
		text = f.segments[len(f.segments)-1]
		// The user creates the root package, and before 2017 abapGit wrote no package files.
		if othersAre {
			d.Severity = lint.Warning
		}
	}
	if !p.settings.guessed {
		d.Fix.Create, remedy = []lint.NewFile{{Name: packageFile, Text: objects.PackageXML(p.Project, text)}}, "have --fix --unsafe-fixes write it"
	}
	d.Message = fmt.Sprintf("the folder has no %s, so after a pull abapGit shows that file as added; %s", packageFile, remedy)
	return d
}

// packageSuffix is what the folder logic adds to the root package's name; under FULL, the whole name.
func (s settings) packageSuffix(segments []string) string {
	switch own := segments[len(segments)-1]; s.folderLogic {
	case "FULL":
		return own
	case "MIXED":
		return "_" + own
	}
	return "_" + strings.Join(segments, "_")
}

// folders returns the folders that hold objects, and those that lead to them.
func (p *project) folders() map[string]*folder {
	top := len(p.Root) + len(p.settings.startingFolder)
	folders := map[string]*folder{}
	var add func(name string) *folder
	add = func(name string) *folder {
		f := folders[name]
		if f == nil {
			f = &folder{path: name}
			folders[name] = f
			if len(name) > top {
				f.segments = strings.Split(name[top:len(name)-1], "/")
				parent, _ := splitPath(name[:len(name)-1])
				add(parent)
			}
		}
		return f
	}
	for _, o := range p.Objects {
		for _, file := range o.Files {
			if file.Kind.Role != lint.Metadata || inDataFolder(file.Path[len(p.Root):]) || !p.settings.inStartingFolder(file.Path[len(p.Root):]) {
				continue
			}
			name, _ := splitPath(file.Path)
			f := add(name)
			f.files = append(f.files, file)
			f.described = f.described || file.Name.Type == "DEVC"
		}
	}
	return folders
}
