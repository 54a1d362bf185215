// Census counts how well real repositories show each record, and prints the
// catalogue's census.txt. Each argument is a repository in a folder named OWNER+NAME.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	_ "abaplint-files/formats/abapgit"
	"abaplint-files/internal/repo/tree"
	"abaplint-files/internal/sap/learn"
	"abaplint-files/internal/workspace"
)

const header = `# How well real files show each record of the familiar types. Written by tools/census.
#
# "at PLACE" names a record. "seen OWNERS RECORDS" counts the owners whose repositories
# hold it, and its occurrences. "every" lists the fields that none of those lacks.
#
# Method: %d serializer-written files of the %d repositories that sources.tsv marks as counted.

version 1
`

func main() {
	learner, repositories := learn.New(workspace.BuiltInRules()), os.Args[1:]
	for _, repository := range repositories {
		w, err := workspace.Open(tree.Options{Paths: []string{repository}})
		if err == nil {
			err = errors.Join(learner.Read(w.Tree, filepath.Base(repository)+"/", w.Tree.Selected), w.Tree.Close())
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, "census:", err)
			os.Exit(2)
		}
	}
	fmt.Printf(header+"%s", learner.Learned, len(repositories), learner.Census())
}
