package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// roundTrip compares a hand-written file, once fixed, with what a system wrote back.
func (p *product) roundTrip(c clone, r row, showDiff bool) (result, error) {
	path := r.cells["path"]
	want, err := c.blob(r.cells["after"], path)
	if err != nil {
		return result{}, err
	}
	dir, err := p.fix(c, r.cells["before"])
	if err != nil {
		return result{}, err
	}
	got, err := os.ReadFile(filepath.Join(dir, path))
	res := result{verdict: differs, title: fmt.Sprintf("%.7s: %s", r.cells["before"], path)}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		res.title += " (not created)"
	case err != nil:
		return result{}, err
	case bytes.Equal(got, want):
		res.verdict = same
		return res, nil
	}
	if least := r.list("knowable_from", ","); least != nil {
		res.title += " (knowable from: " + least[0] + ")"
	}
	if showDiff {
		visible := strings.NewReplacer("\r", `\r`, "\ufeff", `\ufeff`)
		res.detail = udiff.Unified("fixed", "system", visible.Replace(string(got)), visible.Replace(string(want)))
	}
	return res, nil
}
