// Generate derives the table of facts from a folder of ABAP File Formats schemas.
//
//	go run ./internal/sap/affschema/generate FOLDER SOURCE internal/sap/affschema/facts.txt
//
// SOURCE says where the schemas come from, and heads the table.
package main

import (
	"errors"
	"fmt"
	"os"

	"abaplint-files/internal/sap/affschema"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 3 {
		return errors.New("usage: generate FOLDER SOURCE OUTPUT")
	}
	folder, source, output := args[0], args[1], args[2]
	files, err := affschema.ReadFolder(folder)
	if err != nil {
		return err
	}
	table, err := affschema.Derive(files, source)
	if err != nil {
		return err
	}
	return os.WriteFile(output, []byte(table), 0o644)
}
