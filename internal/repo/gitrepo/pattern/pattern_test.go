package pattern

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/gittest"
)

func TestRandomPatternsMatchAsInGit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	compose := func(most int, pieces ...string) (text string) {
		for range 1 + random.IntN(most) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	var rules strings.Builder
	for i := range 600 {
		// Git lets the ** of "a**/" cross folders, against its manual.
		glob := compose(4, "a", "b", "A", "/", "/", "*", "*", "?", "**/", "/**", "[ab]", "[!a]", "[a-c]", "[]-]", "[[:upper:]]", "[a", `\a`, "-", "]")
		if literal := strings.IndexAny(glob, `*?[\`); literal > 0 && glob[literal-1] != '/' && strings.HasPrefix(glob[literal:], "**") {
			continue
		}
		fmt.Fprintf(&rules, "%s n%d\n", glob, i)
	}
	paths := map[string]bool{}
	for range 200 {
		paths[compose(3, "a", "b", "a/", "b/", "ab/", "A", "-")+compose(1, "a", "b", "c", "A", "]")] = true
	}

	f := gittest.New(t)
	f.Write(".gitattributes", rules.String())
	for _, ignoreCase := range []bool{false, true} {
		args := []string{"-c", fmt.Sprint("core.ignoreCase=", ignoreCase), "check-attr", "--all", "-z", "--"}
		parsed, _ := ParseAttributes(File{Text: rules.String(), IgnoreCase: ignoreCase})
		ours := map[string]bool{}
		for path := range paths {
			args = append(args, path)
			for _, a := range parsed.Resolve(nil, path, nil) {
				ours[path+" "+a.Name] = true
			}
		}
		for words := f.List(args...); len(words) > 0; words = words[3:] {
			pair := words[0] + " " + words[1]
			if !ours[pair] {
				t.Errorf("ignoreCase=%t: only git matches %s", ignoreCase, pair)
			}
			delete(ours, pair)
		}
		for pair := range ours {
			t.Errorf("ignoreCase=%t: git does not match %s", ignoreCase, pair)
		}
	}
}

func TestManyStarsEndQuickly(t *testing.T) {
	for glob, text := range map[string]string{
		strings.Repeat("*a", 40) + "b":    strings.Repeat("a", 200),
		strings.Repeat("**/a/", 40) + "b": strings.Repeat("a/", 200) + "c",
	} {
		if Match(glob, text) {
			t.Errorf("%s matches %s", glob, text)
		}
	}
}

func FuzzPatterns(f *testing.F) {
	f.Add("*.[a-c[:digit:]] text -b c=d\n!/a/**/\\ b/ \n[attr]m m !n\n\"q\\040\" m", "a/b.c")
	f.Fuzz(func(t *testing.T, text, path string) {
		file := File{Text: text, IgnoreCase: len(path)%2 == 0}
		Ignores{}.With(file).Match(path)
		rules, macros := ParseAttributes(file)
		rules.Resolve(nil, path, macros)

		var escaped []byte
		for i := range len(path) {
			escaped = append(escaped, '\\', path[i])
		}
		if !Match(string(escaped), path) || !Match("**", path) {
			t.Errorf("%q does not match itself", path)
		}
	})
}
