// Abaplint-files lints and formats Git repositories of SAP ABAP objects.
package main

import (
	"os"
	"runtime"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	_ "abaplint-files/formats/aff"
	_ "abaplint-files/formats/gcts"
)

func main() {
	// Little stays alive, so the collector would run for every few files. This
	// spaces its runs out, and is never touched, so it takes no memory itself.
	ballast := make([]byte, 24<<20)
	status := cmd.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(status)
}
