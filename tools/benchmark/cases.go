//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// absent is a text that no file has, so that git grep reads them all to the end.
const absent = "zzzzqq"

func git(folder string, args ...string) *subject {
	return &subject{label: "`git " + strings.Join(args, " ") + "`", dir: folder, command: append([]string{"git"}, args...)}
}

func (b *bench) check(label, folder string, flags ...string) *subject {
	return &subject{label: label, dir: folder, command: append([]string{b.product}, flags...)}
}

// floor is a git command whose row names the repository.
func (b *bench) floor(folder string, args ...string) *subject {
	floor := git(folder, args...)
	floor.label += ", " + filepath.Base(b.source)
	return floor
}

func (b *bench) fullCheck() error {
	plain, err := b.plain()
	if err != nil {
		return err
	}
	configured, err := b.configured()
	if err != nil {
		return err
	}
	return compare(b.runs, "Git", b.floor(plain, "grep", "-c", absent),
		b.check("Full check", plain), b.check("Full check, with an `.editorconfig`", configured),
		// The gates run whichever rules are on.
		b.check("The gates alone: `--select xml-syntax`", plain, "--select", "xml-syntax"))
}

func (b *bench) revision() error {
	folder, err := b.plain()
	if err != nil {
		return err
	}
	return compare(b.runs, "Git", b.floor(folder, "grep", "-c", absent, "HEAD"), b.check("`--rev HEAD`, packed", folder, "--rev", "HEAD"))
}

func (b *bench) staged() error {
	folder, err := b.configured()
	if err != nil {
		return err
	}
	return compare(3*b.runs, "Git", b.floor(folder, "status", "--porcelain"), b.check("`--staged`, one changed file", folder, "--staged"))
}

func (b *bench) version() error {
	return compare(21*b.runs, "Git", git("", "--version"), b.check("`--version`", "", "--version"))
}

func (b *bench) tenfold() error {
	plain, err := b.plain()
	if err != nil {
		return err
	}
	tenfold, err := b.tenCopies()
	if err != nil {
		return err
	}
	return compare(b.runs/2, "the full check", b.check("Full check, "+filepath.Base(b.source), plain), b.check("Ten times the repository", tenfold))
}

// model checks objects that refer to each other, in one project.
func (b *bench) model() error {
	return b.compareSizes(modelEntities, "the smaller one", writeModel, func(entities int) string {
		return fmt.Sprintf("CDS and dictionary objects, %d files", entities*len(entityFiles()))
	})
}

// largeFile checks one structure with very many fields, which every XML rule looks at.
func (b *bench) largeFile() error {
	return b.compareSizes(2_400_000, "the smaller file", writeStructure, func(size int) string {
		return fmt.Sprintf("One XML file of %.1f MB", float64(size)/1e6)
	})
}

// compareSizes checks generated input at one and ten times a size.
func (b *bench) compareSizes(size int, baseName string, write func(folder string, size int) error, label func(size int) string) error {
	var subjects []*subject
	for _, size := range []int{size, 10 * size} {
		folder, err := b.prepared(fmt.Sprint("generated-", size), func(folder string) error { return write(folder, size) })
		if err != nil {
			return err
		}
		subjects = append(subjects, b.check(label(size), folder))
	}
	return compare(b.runs, baseName, subjects[0], subjects[1])
}

func (b *bench) fixAll() error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	folder, err := b.variant("spoiled", commitAll)
	if err != nil {
		return err
	}
	fix := b.check("`--fix`, every XML file spoiled", folder, "--fix")
	fix.prepare = "git checkout -q .; " + spoilVariable + "=. '" + self + "'; sync"
	return compare(b.runs/3, "", fix)
}

func (b *bench) peers() error {
	folder, err := b.configured()
	if err != nil {
		return err
	}
	var peers []*subject
	for _, command := range [][]string{{"editorconfig-checker", "-f", "gcc"}, {"abaplint", "abaplint.json"}} {
		if _, err := exec.LookPath(command[0]); err != nil {
			fmt.Fprintf(os.Stderr, "%s is not on the PATH, and is left out\n", command[0])
			continue
		}
		peers = append(peers, &subject{label: command[0], dir: folder, command: command})
	}
	return compare(b.runs/3, "the full check", b.check("Full check, with an `.editorconfig`", folder), peers...)
}
