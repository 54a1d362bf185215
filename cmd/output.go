package cmd

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mattn/go-colorable"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"abaplint-files/internal/output/report"
	"abaplint-files/internal/repo/tree"
)

// outputFlags are shared by the commands that print findings.
type outputFlags struct {
	outputFormat string
	reports      []string
	color        string
}

func (f *outputFlags) register(command *cobra.Command) {
	set := command.Flags()
	set.StringVar(&f.outputFormat, "output-format", "text", "print `FORMAT`: "+strings.Join(report.Formats(), ", "))
	set.StringArrayVar(&f.reports, "report", nil, "also write a report, as `FORMAT=FILE`; repeatable")
	set.StringVar(&f.color, "color", "auto", "`WHEN` to use colour: auto, always or never")
	completeWith(command, "output-format", report.Formats()...)
	completeWith(command, "color", "auto", "always", "never")
}

func (f *outputFlags) validate() error {
	if !slices.Contains([]string{"auto", "always", "never"}, f.color) {
		return fmt.Errorf("unknown value %q for --color; the values are: auto, always, never", f.color)
	}
	for _, request := range f.reports {
		format, file, _ := strings.Cut(request, "=")
		if file == "" {
			return fmt.Errorf("--report takes FORMAT=FILE, such as sarif=findings.sarif, not %q", request)
		}
		if err := report.CheckFormat(format); err != nil {
			return err
		}
	}
	return report.CheckFormat(f.outputFormat)
}

// print writes the report to out, and to the files of --report.
func (f *outputFlags) print(r *report.Report, out, stderr io.Writer) error {
	r.Version = version()
	r.Color = f.color == "always" || f.color == "auto" && isTerminal(out) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	if file, ok := out.(*os.File); ok && r.Color {
		// The Windows console does not take escape sequences by itself.
		out = colorable.NewColorable(file)
	}
	if err := r.Write(out, f.outputFormat); err != nil {
		return err
	}
	r.Color = false
	writesSARIF := f.outputFormat == "sarif"
	for _, request := range f.reports {
		format, file, _ := strings.Cut(request, "=")
		writesSARIF = writesSARIF || format == "sarif"
		var content bytes.Buffer
		if err := r.Write(&content, format); err != nil {
			return err
		}
		if err := tree.WriteFile(file, content.Bytes()); err != nil {
			return fmt.Errorf("writing the report: %w", err)
		}
	}
	if cut := r.SARIFCut(); writesSARIF && cut != "" {
		tell(stderr, "%s", cut)
	}
	return nil
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
