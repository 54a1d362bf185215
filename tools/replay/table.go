package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

type table struct {
	columns []string
	rows    []row
}

type row struct {
	line  int
	cells map[string]string
}

// readTable does without encoding/csv, to which a quotation mark is syntax.
func readTable(file string) (*table, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	t := &table{}
	for i, line := range strings.Split(string(content), "\n") {
		cells := strings.Split(strings.TrimSuffix(line, "\r"), "\t")
		switch {
		case strings.TrimSpace(line) == "":
		case t.columns == nil:
			t.columns = cells
		case len(cells) != len(t.columns):
			return nil, fmt.Errorf("%s:%d: %d cells, but the header has %d", file, i+1, len(cells), len(t.columns))
		default:
			r := row{line: i + 1, cells: map[string]string{}}
			for j, column := range t.columns {
				r.cells[column] = cells[j]
			}
			t.rows = append(t.rows, r)
		}
	}
	return t, nil
}

func (t *table) has(columns ...string) bool {
	return !slices.ContainsFunc(columns, func(c string) bool { return !slices.Contains(t.columns, c) })
}

// list returns the items of a cell, where "-" stands for none.
func (r row) list(column, separator string) []string {
	if cell := r.cells[column]; cell != "-" && cell != "" {
		return strings.Split(cell, separator)
	}
	return nil
}
