package gitrepo

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/config"
	"abaplint-files/internal/repo/gitrepo/pattern"
)

const attributesName = ".gitattributes"

// Attributes decide what Git does to each file's content. They are safe for concurrent use.
type Attributes struct {
	repository *Repository
	read       func(path string) (string, error)
	macros     pattern.Macros
	overrides  pattern.Rules // from info/attributes
	autoCRLF   string        // the setting, if it converts

	mutex    sync.RWMutex
	byFolder map[string]pattern.Rules
}

// Attributes returns the attributes of the files of one tree. The function
// reads a .gitattributes file from it, and returns "" if there is none.
func (r *Repository) Attributes(read func(path string) (string, error)) (*Attributes, error) {
	system := filepath.Join(r.sources.SystemFolder, "gitattributes")
	if config.IsTrue(r.sources.Getenv("GIT_ATTR_NOSYSTEM")) {
		system = ""
	}
	outside, err := r.patternFiles(system, r.userFile("core.attributesfile", "attributes"), r.commonFile("info/attributes"))
	if err != nil {
		return nil, err
	}
	a := &Attributes{repository: r, read: read, macros: pattern.Macros{}}
	top, err := a.fileIn("")
	if err != nil {
		return nil, err
	}
	parse := func(file pattern.File) pattern.Rules {
		rules, macros := pattern.ParseAttributes(file)
		maps.Copy(a.macros, macros)
		return rules
	}
	parse(pattern.File{Text: "[attr]binary -diff -merge -text"})
	a.byFolder = map[string]pattern.Rules{"": slices.Concat(parse(outside[0]), parse(outside[1]), parse(top))}
	outside[2].Name = ".git/info/attributes"
	a.overrides = parse(outside[2])

	if value := r.config["core.autocrlf"]; config.IsTrue(value) || strings.EqualFold(value, "input") {
		a.autoCRLF = "core.autocrlf=" + value
	}
	return a, nil
}

func (a *Attributes) fileIn(folder string) (pattern.File, error) {
	text, err := a.read(folder + attributesName)
	return pattern.File{Name: folder + attributesName, Folder: folder, Text: text, IgnoreCase: a.repository.IgnoreCase}, err
}

func (a *Attributes) rulesIn(folder string) (pattern.Rules, error) {
	a.mutex.RLock()
	rules, known := a.byFolder[folder]
	a.mutex.RUnlock()
	if known {
		return rules, nil
	}
	rules, err := a.rulesIn(disk.FolderOf(folder[:len(folder)-1]))
	if err != nil {
		return nil, err
	}
	file, err := a.fileIn(folder)
	if err != nil {
		return nil, err
	}
	own, _ := pattern.ParseAttributes(file)
	rules = append(slices.Clip(rules), own...)
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.byFolder[folder] = rules
	return rules, nil
}

// Treatment returns what Git does to a file.
func (a *Attributes) Treatment(path string) (Treatment, error) {
	rules, err := a.rulesIn(disk.FolderOf(path))
	if err != nil {
		return Treatment{}, err
	}
	if len(rules)+len(a.overrides) == 0 {
		return Treatment{autoCRLF: a.autoCRLF}, nil
	}
	found := rules.Resolve(a.overrides.Resolve(nil, path, a.macros), path, a.macros)

	t := Treatment{text: found.Get("text"), eol: found.Get("eol"), autoCRLF: a.autoCRLF}
	if !decidesText(t.text) {
		t.text = found.Get("crlf")
	}
	if !decidesText(t.text) {
		t.text = pattern.Attribute{}
	}
	if t.eol.Value != "lf" && t.eol.Value != "crlf" {
		t.eol = pattern.Attribute{}
	}
	if encoding := found.Get("working-tree-encoding"); !slices.Contains([]string{"", "utf-8", "utf8"}, strings.ToLower(encoding.Value)) {
		t.Transformer = encoding.String()
	}
	if filter := found.Get("filter"); filter.Value != "" {
		// Git ignores a filter that is not set up.
		if settings, key := a.repository.config, "filter."+filter.Value; settings[key+".clean"] != "" || settings[key+".process"] != "" {
			t.Transformer = filter.String()
		}
	}
	return t, nil
}

func decidesText(a pattern.Attribute) bool {
	return a.State == pattern.Set || a.State == pattern.Unset || a.Value == "auto" || a.Value == "input"
}
