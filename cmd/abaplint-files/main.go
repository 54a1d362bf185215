// Abaplint-files lints and formats Git repositories of SAP ABAP objects.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"abaplint-files/cmd"
	_ "abaplint-files/formats/abapgit"
	_ "abaplint-files/formats/aff"
	_ "abaplint-files/formats/gcts"
)

// The heap grows by a share of what is alive before it is collected. In a large repository
// the usual 100% is too much memory, and in a small one it means a collection for every
// few files. The ballast counts as alive, but is never touched, so it takes no memory itself.
const (
	growthPercent = 50
	ballastSize   = 20 << 20

	// firstCollection is beyond what a short run needs.
	firstCollection = ballastSize + 32<<20
)

func main() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		paceCollector()
	}
	ballast := make([]byte, ballastSize)
	status := cmd.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// paceCollector lets a limit start the first collection, which the ballast would otherwise start at once.
func paceCollector() {
	debug.SetGCPercent(-1)
	unlimited := debug.SetMemoryLimit(firstCollection)
	runtime.AddCleanup(new(*byte), func(limit int64) {
		debug.SetGCPercent(growthPercent)
		debug.SetMemoryLimit(limit)
	}, unlimited)
}
