// Package catalog knows what abapGit's serializer writes inside asx:values.
//
// One half is learned from real files: which fields a record has, in what order,
// and how often it was seen. The other is curated: field types, cleared fields,
// sorted tables, moved blocks, closed structures, the cloud client's habits and
// invented names. Both are text files in data/, each with its format and method
// at the top. A record is put together when a file first needs it.
package catalog

import (
	"cmp"
	_ "embed"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"
)

var (
	//go:embed data/learned.txt
	learnedText string
	//go:embed data/declared.txt
	declaredText string
	//go:embed data/fields.txt
	fieldsText string
	//go:embed data/cleared.txt
	clearedText string
	//go:embed data/sorted.txt
	sortedText string
	//go:embed data/moved.txt
	movedText string
	//go:embed data/invented.txt
	inventedText string
	//go:embed data/cloud.txt
	cloudText string
	//go:embed data/closed.txt
	closedText string
	//go:embed data/census.txt
	censusText string
)

// A Catalog is safe for concurrent use.
type Catalog struct {
	mutex    sync.Mutex
	overlays []section
	ownTypes StandardTypes
	learned  map[string][]section // by place; nil until the first record is needed
	curated  []curatedSection
	endings  map[string][]int  // the curated sections by the last segment of their places, or "*" for a pattern
	familiar map[string]string // the object types of declared.txt, and the first block of each
	records  map[string]*Record
}

// A curatedSection carries the function that reads its kind of entry.
type curatedSection struct {
	section
	apply func(r *Record, words []string) error
}

// New returns the built-in catalogue.
func New() *Catalog { return &Catalog{ownTypes: StandardTypes{}, records: map[string]*Record{}} }

// AddOverlay adds the output of the learn command. It must precede any use.
// A pair of fields on which overlay and catalogue disagree becomes unordered.
func (c *Catalog) AddOverlay(text string) error {
	sections, err := splitSections(text)
	if err != nil {
		return err
	}
	for _, s := range sections {
		if s.places[0] == elementsPlace {
			err = c.ownTypes.read(s)
		} else if _, _, err = readLearned(s); err == nil {
			c.overlays = append(c.overlays, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Record returns what is known of the element at a place such as
// "TABL/DD03P_TABLE/DD03P". The bare type is asx:values itself.
func (c *Catalog) Record(place string) *Record {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	record := c.records[place]
	if record == nil {
		var err error
		if record, err = c.build(place); err != nil {
			// Overlays were checked when added, and a test reads all built-in data.
			panic(fmt.Sprintf("built-in catalogue: %v", err))
		}
		c.records[place] = record
	}
	return record
}

func (c *Catalog) build(place string) (*Record, error) {
	if c.learned == nil {
		if err := c.index(); err != nil {
			return nil, err
		}
	}
	record := &Record{Place: place, Familiar: c.familiar[typeOf(place)] != "", catalog: c}
	record.taught = slices.ContainsFunc(c.overlays, func(s section) bool { return slices.Contains(s.places, place) })
	if err := record.addLearned(c.learned[place]); err != nil {
		return nil, err
	}
	candidates := slices.Concat(c.endings[path.Base(place)], c.endings["*"])
	slices.Sort(candidates)
	for _, i := range slices.Compact(candidates) {
		if s := c.curated[i]; slices.ContainsFunc(s.places, func(pattern string) bool { return matches(pattern, place) }) {
			if err := s.eachEntry(func(words []string) error { return s.apply(record, words) }); err != nil {
				return nil, err
			}
		}
	}
	slices.Sort(record.names)
	return record, nil
}

func (c *Catalog) index() error {
	sections, err := splitSections(learnedText)
	if err != nil {
		return err
	}
	declared, err := splitSections(declaredText)
	if err != nil {
		return err
	}
	c.learned, c.familiar, c.endings = make(map[string][]section, len(sections)), map[string]string{}, map[string][]int{}
	for _, s := range declared {
		// A descriptor is declared from its one block down.
		objectType, block, nested := strings.Cut(s.places[0], "/")
		if !nested {
			block = wordsOf(s.body)[1]
		}
		c.familiar[objectType] = cmp.Or(c.familiar[objectType], block)
	}
	for _, s := range slices.Concat(sections, declared, c.overlays) {
		for _, place := range s.places {
			c.learned[place] = append(c.learned[place], s)
		}
	}
	for _, file := range []struct {
		text  string
		apply func(*Record, []string) error
	}{
		{fieldsText, (*Record).addType},
		{clearedText, (*Record).addClearing},
		{sortedText, (*Record).addSorting},
		{movedText, (*Record).addMove},
		{inventedText, (*Record).addInvention},
		{cloudText, (*Record).addCloudHabit},
		{closedText, (*Record).addClosed},
		{censusText, (*Record).addCensus},
	} {
		if sections, err = splitSections(file.text); err != nil {
			return err
		}
		for _, s := range sections {
			for _, place := range s.places {
				ending := path.Base(place)
				if strings.Contains(ending, "*") {
					ending = "*"
				}
				c.endings[ending] = append(c.endings[ending], len(c.curated))
			}
			c.curated = append(c.curated, curatedSection{s, file.apply})
		}
	}
	return nil
}
