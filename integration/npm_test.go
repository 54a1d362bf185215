//go:build unix

package integration_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const launcher = "node_modules/.bin/abaplint-files"

// withNodeAlone returns a shell whose PATH has Node but no Go, and whose npm has no network and an empty cache.
func (s shell) withNodeAlone() shell {
	s.t.Helper()
	bin := s.t.TempDir()
	for _, name := range []string{"node", "npm", "npx", "sh"} {
		path, err := exec.LookPath(name)
		if err != nil {
			s.t.Skipf("%s is not installed", name)
		}
		if err := os.Symlink(path, filepath.Join(bin, name)); err != nil {
			s.t.Fatal(err)
		}
	}
	return s.with("PATH="+bin, "npm_config_offline=true", "npm_config_cache="+s.t.TempDir(),
		"npm_config_audit=false", "npm_config_update_notifier=false")
}

// packForNPM returns the tarballs of a release as GoReleaser lays it out. Only this platform's binary is real.
func packForNPM(t *testing.T) []string {
	t.Helper()
	s := newShell(t).withNodeAlone()
	program := shell{t: t, dir: build(t)}.read("abaplint-files")
	var artifacts []map[string]string
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, arch := range []string{"amd64", "arm64"} {
			path, content := fmt.Sprintf("dist/%s_%s/abaplint-files", system, arch), "another platform"
			if system == "windows" {
				path += ".exe"
			}
			if system == runtime.GOOS && arch == runtime.GOARCH {
				content = program
			}
			s.write(path, content)
			artifacts = append(artifacts,
				map[string]string{"type": "Binary", "path": path, "goos": system, "goarch": arch},
				map[string]string{"type": "Archive", "path": path + ".zip", "goos": system, "goarch": arch})
		}
	}
	list, err := json.Marshal(artifacts)
	if err != nil {
		t.Fatal(err)
	}
	s.write("dist/artifacts.json", string(list))
	s.write("dist/metadata.json", `{"version": "1.2.3"}`)
	return strings.Split(s.must("node", filepath.Join(projectRoot(t), "tools/pack/npm.mjs"), "--dist", "dist", "--out", "packages"), "\n")
}

func TestNPMPackage(t *testing.T) {
	tarballs := packForNPM(t)
	platform := runtime.GOOS + "-" + strings.Replace(runtime.GOARCH, "amd64", "x64", 1)
	own := slices.IndexFunc(tarballs, func(path string) bool { return strings.HasSuffix(path, platform+"-1.2.3.tgz") })
	if len(tarballs) != 7 || own < 0 {
		t.Fatalf("want six platforms with %s among them, and the launcher: %q", platform, tarballs)
	}
	installed := newShell(t).withNodeAlone()
	installed.write("package.json", "{}")
	installed.must("npm", "install", tarballs[own], tarballs[6])
	if strings.Contains(installed.read("package-lock.json"), "hasInstallScript") {
		t.Error("a package has an install script")
	}
	if err := os.CopyFS(installed.dir, os.DirFS("../testdata/demo")); err != nil {
		t.Fatal(err)
	}
	installed.write(".gitignore", "node_modules\n")

	const file = "src/zcl_shelf.clas.xml"
	sound := installed.read(file)
	run := func(name string, test func(shell)) {
		t.Run(name, func(t *testing.T) {
			s := installed
			s.t = t
			s.write(file, sound)
			test(s)
		})
	}
	run("npx mends a repository", func(s shell) {
		s.dropBOM(file)
		s.expect(1, "[bom, fixable]", "npx", "abaplint-files")
		s.expect(2, "unknown flag: --a b", "npx", "abaplint-files", "--a b")
		s.expect(0, "1 finding fixed", "npx", "abaplint-files", "--fix")
		if s.read(file) != sound {
			s.t.Error("the file was not restored")
		}
	})
	run("standard input", func(s shell) {
		s.write("input", strings.TrimPrefix(sound, "\uFEFF"))
		s.must("sh", "-c", launcher+" --fix --stdin-filename "+file+" <input >output")
		if got := s.read("output"); got != sound {
			s.t.Errorf("got %q", got)
		}
	})
	run("the hook for agents", testAgentHook)

	binary := "node_modules/@abaplint-files/" + platform + "/abaplint-files"
	run("signals", func(s shell) { testSignals(s, binary) })
	run("no binary", func(s shell) {
		s.expect(2, "no binary for "+runtime.GOOS+"-s390x, only for linux-x64, linux-arm64, darwin-x64, darwin-arm64, win32-x64, win32-arm64;",
			"node", "--import", `data:text/javascript,Object.defineProperty(process, "arch", {value: "s390x"})`, launcher)
		if err := os.Chmod(filepath.Join(s.dir, binary), 0o644); err != nil {
			s.t.Fatal(err)
		}
		s.expect(2, "cannot run", "node", launcher)
		s.write(filepath.Join(filepath.Dir(binary), "package.json"), `{"version": "1.0.0"}`)
		s.expect(2, "has version 1.0.0 and not 1.2.3", "node", launcher)
		s.must("npm", "uninstall", "@abaplint-files/"+platform, "--omit=optional")
		s.expect(2, "@abaplint-files/"+platform+", which holds the binary, is not installed", "node", launcher)
	})
}

// testSignals puts a script in the binary's place, which says when it runs and what it was sent.
func testSignals(s shell, binary string) {
	start := func(script string, signal syscall.Signal) syscall.WaitStatus {
		s.write(binary, "#!/usr/bin/env node\n"+script+"; console.log(); setTimeout(() => {}, 60000)")
		command := exec.Command("node", launcher)
		command.Dir = s.dir
		stdout, err := command.StdoutPipe()
		if err = errors.Join(err, command.Start()); err != nil {
			s.t.Fatal(err)
		}
		_, err = stdout.Read(make([]byte, 1))
		if err = errors.Join(err, command.Process.Signal(signal)); err != nil {
			s.t.Fatal(err)
		}
		_ = command.Wait() // its error is the status
		return command.ProcessState.Sys().(syscall.WaitStatus)
	}
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if status := start(fmt.Sprintf("for (const [name, number] of Object.entries(require('os').constants.signals)) "+
			"if (number == %d) process.on(name, () => process.exit(42))", signal), signal); status.ExitStatus() != 42 {
			s.t.Errorf("%v did not reach the binary: status %#x", signal, status)
		}
		if status := start("", signal); status.Signal() != signal {
			s.t.Errorf("%v ended the binary, but not the launcher: status %#x", signal, status)
		}
	}
}
