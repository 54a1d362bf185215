package main

import (
	"os"
	"strings"
	"testing"
)

func TestReadmeShowsTheDemo(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := inCopy(func() error { return show(&out) }); err != nil {
		t.Fatal(err)
	}
	if shown := strings.ReplaceAll(out.String(), `src\`, "src/"); !strings.Contains(string(readme), shown) {
		t.Errorf("the README lacks the demo's output:\n%s", shown)
	}
}
