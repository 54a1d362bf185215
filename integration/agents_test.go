//go:build unix

package integration_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
)

// testAgentHook runs the hook as docs/agents.md gives it, in a demo that has the npm package.
func testAgentHook(s shell) {
	_, block, _ := strings.Cut(shell{t: s.t, dir: projectRoot(s.t)}.read("docs/agents.md"), "```json\n")
	var settings struct {
		Hooks struct {
			PostToolUse []struct{ Hooks []struct{ Command string } }
		}
	}
	if err := json.NewDecoder(strings.NewReader(block)).Decode(&settings); err != nil {
		s.t.Fatal(err)
	}
	hook := settings.Hooks.PostToolUse[0].Hooks[0].Command

	// The agent sees standard error alone, and may have changed its folder.
	afterEdit := func(path string, status int, mention string) string {
		s.write("event.json", fmt.Sprintf(`{"hook_event_name": "PostToolUse", "tool_name": "Write", "tool_input": {"file_path": %q}}`, path))
		return s.with("CLAUDE_PROJECT_DIR="+s.dir).expect(status, mention, "sh", "-c", "exec <event.json >/dev/null; cd src; "+hook)
	}
	const file = "src/zcl_shelf.clas.xml"
	if output := afterEdit(filepath.Join(s.dir, file), 0, ""); output != "" {
		s.t.Errorf("a sound file gave %q", output)
	}
	s.dropBOM(file)
	if output := afterEdit(filepath.Join(s.dir, file), 2, "[bom, fixable]"); !strings.HasPrefix(output, file+":1:1: ") || strings.Count(output, "\n") != 1 {
		s.t.Errorf("a lost BOM gave %q", output)
	}

	// Other files pass, inside the repository and outside, whatever their names.
	const notes = "a $name's #notes.md"
	for _, place := range []shell{s, {t: s.t, dir: s.t.TempDir()}} {
		place.write(notes, "text")
		afterEdit(filepath.Join(place.dir, notes), 0, "")
	}
}
