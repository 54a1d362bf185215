package affschema

import (
	"errors"
	"fmt"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// Load compiles the schemas below a folder. They take the place of the
// embedded ones with the same ID, and may refer to each other by file name.
func Load(folder string) (Set, error) {
	files, err := ReadFolder(folder)
	if err != nil {
		return Set{}, err
	}
	compiler := jsonschema.NewCompiler()
	compiler.UseLoader(offline{})
	compiler.AssertFormat()
	for _, file := range files {
		schema, err := jsonschema.UnmarshalJSON(strings.NewReader(file.Root.Raw()))
		if err == nil {
			err = compiler.AddResource(file.Path, schema)
		}
		if err != nil {
			return Set{}, fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	set := Set{loaded: map[ID]*jsonschema.Schema{}}
	for _, file := range files {
		if set.loaded[file.ID], err = compiler.Compile(file.Path); err != nil {
			return Set{}, fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	return set, nil
}

// offline is a loader that loads nothing, not even a file.
type offline struct{}

func (offline) Load(string) (any, error) {
	return nil, errors.New("only the schemas in the folder are read, and nothing is downloaded")
}
