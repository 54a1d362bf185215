package config

import (
	"maps"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
)

const oddSyntax = "\ufeff# comment\r\n[Core] AutoCRLF = input ; comment\r\n\tflag\n\tempty =\n" +
	"[a \"Sub \\\"x\\\\\"]\n key = \" kept \" and  more # not this\n escaped = a\\tb\\n\\\"\\\\\n joined = one \\\n two\n hash = \"#;\"\n" +
	"[old.Style]key=v\n[remote \"origin\"]\nfetch = ^refs/heads/x\nlast=no newline"

func load(f *gittest.Folder) (Values, error) {
	values, _, err := Load(Sources{GitDir: f.Abs(".git"), CommonDir: f.Abs(".git"), Getenv: f.Getenv})
	return values, err
}

func compareWithGit(t *testing.T, f *gittest.Folder) Values {
	t.Helper()
	want := Values{}
	for _, record := range f.List("config", "--list", "-z") {
		key, value, valued := strings.Cut(record, "\n")
		if want[key] = value; !valued {
			want[key] = "true"
		}
	}
	got, err := load(f)
	f.Must(err)
	if !maps.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
	return got
}

func TestSyntax(t *testing.T) {
	f := gittest.New(t)
	f.Write("../home/.gitconfig", oddSyntax)
	compareWithGit(t, f)
}

func TestPrecedence(t *testing.T) {
	f := gittest.New(t)
	f.Git("config", "extensions.worktreeConfig", "true")
	f.Git("config", "include.path", "../included")
	levels := []string{"../system", "../home/.config/git/config", "../home/.gitconfig", "included", ".git/config.worktree"}
	for i, path := range levels {
		text := "[level]\n"
		for _, key := range "abcde"[i:] {
			text += string(key) + " = " + path + "\n"
		}
		f.Write(path, text)
	}
	f.Env["GIT_CONFIG_NOSYSTEM"], f.Env["GIT_CONFIG_SYSTEM"] = "0", f.Abs("../system")
	compareWithGit(t, f)

	f.Env["GIT_CONFIG_GLOBAL"] = f.Abs("included")
	f.Env["GIT_CONFIG_COUNT"], f.Env["GIT_CONFIG_KEY_0"], f.Env["GIT_CONFIG_VALUE_0"] = "1", "Level.E", "count"
	f.Env["GIT_CONFIG_PARAMETERS"] = `'Level.D'='it'\''s new' 'old.Sub.Key=a=b' 'flag.new'= 'flag.old' 'is.empty'=''`
	compareWithGit(t, f)
}

func TestConditionalIncludes(t *testing.T) {
	f := gittest.New(t)
	f.Git("symbolic-ref", "HEAD", "refs/heads/topic/a")
	f.Git("config", "remote.origin.url", "file:///team/repository")
	f.Env["HOME"] = f.Abs("..")
	for condition, want := range map[string]bool{
		"gitdir:work/": true, "gitdir:work": false, "gitdir:WORK/": false, "gitdir/i:WORK/": true, "gitdir:~/work/": true,
		"gitdir:./w*/.git": true, "gitdir:/elsewhere/": false, "onbranch:topic/": true, "onbranch:topic": false, "unknown:x": false,
		"hasconfig:remote.*.url:file:///team/**": true, "hasconfig:remote.*.url:file:///other/**": false,
	} {
		f.Write("../.gitconfig", "[includeIf \""+condition+"\"]\npath = ~/extra\n[include]\npath = missing\n", "../extra", "[was]\nincluded\n")
		if got := compareWithGit(t, f).Bool("was.included", false); got != want {
			t.Errorf("%s: got %t", condition, got)
		}
	}
}

func TestRejectsWhatGitRejects(t *testing.T) {
	f := gittest.New(t)
	for _, text := range []string{"[a", "[a \"b]\n", "[]", "[a]\nb c", "[a]\nb = \"c\n", "[a]\nb = \\q", "[a]\n= b", "[include]\npath = .gitconfig"} {
		f.Write("../home/.gitconfig", text)
		if _, err := load(f); err == nil || f.Command("git", "config", "--list").Run() == nil {
			t.Errorf("%q: got error %v, and want one from git too", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(oddSyntax)
	f.Add(`'a.b'='c'\''d' 'e.f=g'`)
	f.Fuzz(func(t *testing.T, text string) {
		parseParameters(text)
		settings, _ := parse(text)
		for _, s := range settings {
			quoted := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(s.value)
			if again, err := parse(`[a]b="` + quoted + `"`); err != nil || again[0].value != s.value {
				t.Errorf("%q was read back as %q, %v", s.value, again, err)
			}
		}
	})
}

func TestHomeOnWindows(t *testing.T) {
	f := gittest.Plain(t)
	f.In("network")
	f.In("windows/system32")
	env := map[string]string{"HOMEDRIVE": f.Dir, "USERPROFILE": "profile", "SYSTEMROOT": f.Abs("windows")}
	sources := Sources{Getenv: func(name string) string { return env[name] }}
	for path, want := range map[string]string{"/network": f.Dir + "/network", "/disconnected": "profile", "/windows/system32": "profile", "": "profile"} {
		if env["HOMEPATH"] = path; sources.Home() != want {
			t.Errorf("HOMEPATH=%s: got %s, want %s", path, sources.Home(), want)
		}
	}
	if env["HOMEPATH"], env["HOME"] = "/network", "own"; sources.Home() != "own" {
		t.Errorf("HOME lost to %s", sources.Home())
	}
}
