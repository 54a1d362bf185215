package affschema

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"abaplint-files/internal/syntax/jsondoc"
)

// An ID names one version of a schema.
type ID struct {
	Name    string // in lower case: "clas", "func"
	Version int
}

// String returns the ID as it stands in the schema's file name: "clas-v1".
func (id ID) String() string { return id.Name + "-v" + strconv.Itoa(id.Version) }

// ParseID is the reverse of [ID.String].
func ParseID(text string) (ID, bool) {
	name, digits, _ := strings.Cut(text, "-v")
	version, ok := ParseVersion(digits)
	return ID{name, version}, ok && name != "" && !strings.Contains(name, ".")
}

// ParseVersion reads the value of formatVersion: a positive number in its shortest spelling.
func ParseVersion(text string) (int, bool) {
	version, err := strconv.Atoi(text)
	if err != nil || version < 1 || strconv.Itoa(version) != text {
		return 0, false
	}
	return version, true
}

// A File is a schema on disk.
type File struct {
	ID   ID
	Path string
	Text string
	Root jsondoc.Value
}

// ReadFile reads one schema. Its ID is zero unless the file is named like clas-v1.json.
func ReadFile(path string) (File, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return File{}, err
	}
	file := File{Path: path, Text: string(content)}
	file.ID, _ = idOfFile(path)
	document, err := jsondoc.Parse(file.Text)
	if err != nil {
		return File{}, fmt.Errorf("%s is not JSON: %w", path, err)
	}
	if file.Root = document.Root(); file.Root.Kind() != jsondoc.Object {
		return File{}, fmt.Errorf("%s is not a JSON schema: it holds %s", path, file.Root.Brief())
	}
	return file, nil
}

func idOfFile(path string) (ID, bool) {
	stem, isJSON := strings.CutSuffix(filepath.Base(path), ".json")
	if id, ok := ParseID(stem); ok && isJSON {
		return id, true
	}
	return ID{}, false
}

// ReadFolder reads the schemas at any depth below a folder, in the order of their IDs.
func ReadFolder(folder string) ([]File, error) {
	files := map[ID]File{}
	// The separator makes the walk enter a folder that is named through a link.
	err := filepath.WalkDir(filepath.Clean(folder)+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.Name() == ".git" || entry.Name() == "node_modules" {
			return skip(entry)
		}
		id, ok := idOfFile(path)
		if !ok || entry.IsDir() {
			return nil
		}
		if twin, taken := files[id]; taken {
			return fmt.Errorf("%s and %s are the same schema; keep one", twin.Path, path)
		}
		files[id], err = ReadFile(path)
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no schema: no file is named like clas-v1.json", folder)
	}
	return slices.SortedFunc(maps.Values(files), func(a, b File) int {
		return cmp.Or(strings.Compare(a.ID.Name, b.ID.Name), cmp.Compare(a.ID.Version, b.ID.Version))
	}), nil
}

func skip(entry fs.DirEntry) error {
	if entry.IsDir() {
		return fs.SkipDir
	}
	return nil
}

// IsLabel tells whether a schema's keyword is for people, and constrains nothing.
func IsLabel(keyword string) bool {
	switch keyword {
	case "title", "description", "enumTitles", "enumDescriptions", "examples", "$comment", "$id", "$schema":
		return true
	}
	return false
}

// RequiredFields returns the names that an object's schema requires.
func RequiredFields(schema jsondoc.Value) map[string]bool {
	required := map[string]bool{}
	for _, name := range schema.Get("required").Elements() {
		required[name.Text()] = true
	}
	return required
}
