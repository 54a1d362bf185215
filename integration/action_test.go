package integration_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

type actionFile struct {
	Inputs map[string]struct{ Default string }
	Runs   struct {
		Steps []struct {
			Run string
			Env map[string]string
		}
	}
}

// runAction runs the step of action.yml with its variables filled in as the runner would.
func runAction(s shell, inputs map[string]string, status int, mention string) (log string) {
	s.t.Helper()
	text, err := os.ReadFile("../action.yml")
	var action actionFile
	if err == nil {
		err = yaml.Unmarshal(text, &action)
	}
	if err != nil {
		s.t.Fatal(err)
	}
	step := action.Runs.Steps[len(action.Runs.Steps)-1]
	if strings.Contains(step.Run, "${{") {
		s.t.Fatal("an expression is pasted into the script")
	}
	s.write(".git/summary", "earlier\n")
	s.write(".git/output", "")
	s = s.with("GITHUB_ACTION_PATH="+projectRoot(s.t), "GITHUB_STEP_SUMMARY=.git/summary", "GITHUB_OUTPUT=.git/output")
	for variable, expression := range step.Env {
		name := strings.TrimPrefix(strings.Fields(expression)[1], "inputs.")
		value, given := inputs[name]
		if input, declared := action.Inputs[name]; !declared {
			s.t.Fatalf("%s reads the undeclared input %s", variable, name)
		} else if !given {
			value = input.Default
		}
		s = s.with(variable + "=" + value)
	}
	log = s.expect(status, mention, "bash", "-eo", "pipefail", "-c", step.Run)
	if output, want := s.read(".git/output"), "exit-code="+string(rune('0'+status))+"\n"; output != want {
		s.t.Errorf("the step's output is %q, want %q", output, want)
	}
	return log
}

func TestActionBuildsItself(t *testing.T) {
	runAction(newDemo(t), nil, 0, "no findings")
}

func TestAction(t *testing.T) {
	s := newDemo(t)
	binary := filepath.Join(build(t), "abaplint-files")
	s.dropBOM("src/zbook.tabl.xml")
	s.commitAll()
	base := s.must("git", "rev-parse", "HEAD")
	s.dropBOM("src/zcl_shelf.clas.xml")
	s.commitAll()
	const old, fresh = "::warning file=src/zbook.tabl.xml,line=1,col=1,title=bom::", "::warning file=src/zcl_shelf.clas.xml,"

	runAction(s, map[string]string{"binary": binary, "sarif-file": ".git/my report.sarif"}, 1, old)
	if summary := s.read(".git/summary"); !strings.HasPrefix(summary, "earlier\n## abaplint-files") || !strings.Contains(summary, "| 2 | warning | `bom` |") {
		t.Errorf("job summary:\n%s", summary)
	}
	if !strings.Contains(s.read(".git/my report.sarif"), `"ruleId": "bom"`) {
		t.Error("the SARIF file lacks the finding")
	}

	for name, inputs := range map[string]map[string]string{
		"changed-only": {"binary": binary, "changed-only": "true", "base": base},
		"paths":        {"binary": binary, "paths": "src/zcl_shelf.clas.xml\n\n.abapgit.xml\n"},
	} {
		if log := runAction(s, inputs, 1, fresh); strings.Contains(log, old) {
			t.Errorf("%s checked too much:\n%s", name, log)
		}
	}
	runAction(s, map[string]string{"binary": binary, "changed-only": "true", "base": strings.Repeat("0", 40)}, 1, old)
	runAction(s, map[string]string{"binary": binary, "fail-on": "error"}, 0, old)
	runAction(s, map[string]string{"binary": binary, "changed-only": "yes"}, 2, "true or false")

	// An input stays text.
	runAction(s, map[string]string{"binary": binary, "paths": "$(touch ran); --fix"}, 2, "$(touch ran); --fix")
	if status := s.must("git", "status", "--porcelain"); status != "" {
		t.Errorf("the action changed the checkout:\n%s", status)
	}

	shallow := newShell(t)
	shallow.must("git", "pull", "-q", "--depth=1", "file://"+s.dir)
	runAction(shallow, map[string]string{"binary": binary, "changed-only": "true", "base": base}, 2, "fetch-depth")
}
