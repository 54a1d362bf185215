package lsp

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"abaplint-files/lint"
)

const (
	kindFixAll = protocol.CodeActionKindSourceFixAll + "." + product

	// Each quick fix costs checks of the whole object, and editors ask at every move of the cursor.
	maxQuickFixes = 50
	quickFixTime  = 2 * time.Second
)

// fixable returns an open document that its folder checks, or nil.
func (s *server) fixable(named protocol.TextDocumentIdentifier) (d *document, path string) {
	if d = s.documentAt(named.URI); d == nil {
		return nil, ""
	}
	f := d.folder
	s.refresh(f)
	if path = f.pathOf(d.file); f.session == nil || f.files.buffers[path] == nil {
		return nil, ""
	}
	if d.due == edited {
		d.due = checked
		s.check(f, path, true)
	}
	if !d.ours {
		return nil, ""
	}
	return d, path
}

func (s *server) format(params *protocol.DocumentFormattingParams) (*[]protocol.TextEdit, error) {
	d, path := s.fixable(params.TextDocument)
	if d == nil {
		return nil, nil
	}
	changes, err := d.folder.session.FixAll(path, true)
	edits := []protocol.TextEdit{}
	for _, change := range changes {
		if change.Path == path {
			p := s.client.planFor(d, d.folder.files.Working(d.bytes(), change), false)
			s.ask(p.saveAs)
			edits = append(edits, p.edits...)
		}
	}
	return &edits, err
}

func (s *server) codeActions(params *protocol.CodeActionParams) (*[]protocol.CodeAction, error) {
	d, path := s.fixable(params.TextDocument)
	if d == nil {
		return nil, nil
	}
	result, err := d.folder.session.Check(path)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	findings := slices.DeleteFunc(result.Findings, func(f lint.Finding) bool { return f.Path != path })
	if wants(params.Context, protocol.CodeActionKindQuickFix) {
		actions = append(actions, s.quickFixes(d, append(s.listed(d.folder, findings), s.missingBeside(d)...), params.Range)...)
	}
	// Unasked, it is offered only beside a quick fix, or else a light bulb would follow the cursor everywhere.
	if wants(params.Context, kindFixAll) && (len(params.Context.Only) > 0 || len(actions) > 0) {
		// A save that is under way would miss a file that has been renamed.
		if e := s.fixAll(d.folder, path, params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic); !e.isEmpty() {
			actions = append(actions, e.action("Fix all that is safe ("+product+")", kindFixAll))
		}
	}
	return &actions, nil
}

func wants(context protocol.CodeActionContext, kind protocol.CodeActionKind) bool {
	return len(context.Only) == 0 || slices.ContainsFunc(context.Only, func(only protocol.CodeActionKind) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
	})
}

// fixAll edits one file, but renames all of its object, as those renames stand or fall together.
func (s *server) fixAll(f *folder, path string, keepNames bool) *workspaceEdit {
	changes, err := f.session.FixAll(path, keepNames)
	s.logFailure(err)
	for i := range changes {
		if changes[i].Path != path {
			changes[i].New = changes[i].Old
		}
	}
	e := s.editFor(f, changes, false)
	if e.partial && e.isEmpty() && !keepNames {
		return s.fixAll(f, path, true)
	}
	return e
}

// missingBeside returns the findings on files that a document's folder lacks. Nobody can open those to fix them.
func (s *server) missingBeside(d *document) (findings []lint.Finding) {
	f, dir := d.folder, filepath.Dir(d.file)
	for file := range f.published {
		if filepath.Dir(file) != dir || f.files.lists(f.pathOf(file)) {
			continue
		}
		if result, err := f.session.Check(f.pathOf(file)); err == nil {
			findings = append(findings, s.listed(f, result.Findings)...)
		}
	}
	return findings
}

func (s *server) quickFixes(d *document, findings []lint.Finding, within protocol.Range) (actions []protocol.CodeAction) {
	findings = slices.DeleteFunc(findings, func(f lint.Finding) bool {
		return f.Fix == lint.NoFix || f.Line-1 < int(within.Start.Line) || f.Line-1 > int(within.End.Line)
	})
	findings = findings[:min(len(findings), maxQuickFixes)]
	slices.SortStableFunc(findings, func(a, b lint.Finding) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	start := time.Now()
	for i, diagnostic := range diagnosticsOf(findings, d.text) {
		if time.Since(start) > quickFixTime {
			break
		}
		changes, err := d.folder.session.Fix(findings[i])
		s.logFailure(err)
		e := s.editFor(d.folder, changes, true)
		if e.isEmpty() || e.partial {
			continue
		}
		safe := findings[i].Fix == lint.SafeFix && !e.guesses
		action := e.action(titleOf(findings[i], changes, safe), protocol.CodeActionKindQuickFix)
		if action.IsPreferred = &safe; findings[i].Path == d.folder.pathOf(d.file) {
			action.Diagnostics = []protocol.Diagnostic{diagnostic}
		}
		actions = append(actions, action)
	}
	return actions
}

func titleOf(finding lint.Finding, changes []lint.Change, safe bool) string {
	detail := finding.Subject
	for _, change := range changes {
		if change.Created {
			detail = "create " + path.Base(change.Path)
			break
		} else if change.Path == finding.Path && change.NewPath != change.Path {
			detail = "rename to " + path.Base(change.NewPath)
		}
	}
	title := "Fix " + finding.Rule
	if detail != "" {
		title += ": " + detail
	}
	if !safe {
		title += " (unsafe)"
	}
	return title
}
