package lint

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
)

var registry = struct {
	sync.Mutex
	formats map[string]*Format
}{formats: map[string]*Format{}}

// Register makes a format available. Registering the same value again does
// nothing; another value under a taken ID is an error.
func Register(format *Format) error {
	if format == nil || format.ID == "" || format.ID == "auto" || format.Handler == nil {
		return errors.New(`a format needs a Handler, and an ID other than "auto"`)
	}
	registry.Lock()
	defer registry.Unlock()
	if taken, ok := registry.formats[format.ID]; ok && taken != format {
		return fmt.Errorf("another format is already registered as %q", format.ID)
	}
	registry.formats[format.ID] = format
	return nil
}

// MustRegister is [Register] for a format's init function: it panics on an error.
func MustRegister(format *Format) {
	if err := Register(format); err != nil {
		panic(err)
	}
}

// Lookup returns a registered format. Its error lists the known IDs.
func Lookup(id string) (*Format, error) {
	registry.Lock()
	defer registry.Unlock()
	if format, ok := registry.formats[id]; ok {
		return format, nil
	}
	known := slices.Sorted(maps.Keys(registry.formats))
	return nil, fmt.Errorf("unknown format %q; the formats are: %s", id, strings.Join(known, ", "))
}

// Formats returns the registered formats in the order of their IDs.
func Formats() []*Format {
	registry.Lock()
	defer registry.Unlock()
	return slices.SortedFunc(maps.Values(registry.formats), func(a, b *Format) int {
		return strings.Compare(a.ID, b.ID)
	})
}
