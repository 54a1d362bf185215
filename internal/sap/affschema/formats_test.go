package affschema

import (
	"slices"
	"strings"
	"testing"
)

// Each format is tried on the samples of all, and on each sample with one byte dropped, doubled or replaced.
func TestFormatsAgreeWithTheOracle(t *testing.T) {
	samples := map[string][]string{
		"date":                  {"2024-02-29"},
		"time":                  {"08:30:06.25+01:00", "23:59:60z", "00:29:60+00:30", "15:59:60.5-08:00"},
		"date-time":             {"2024-02-29T08:30:06Z", "1998-12-31t23:59:60+00:00"},
		"duration":              {"P1Y2M3DT4H5M6S", "P2W", "PT1S", "P1Y1D"},
		"period":                {"2024-02-29T08:30:06Z/P1D", "P1D/2024-02-29T08:30:06Z", "2024-02-29T08:30:06Z/2025-02-28T08:30:06Z"},
		"ipv4":                  {"192.0.2.255"},
		"ipv6":                  {"2001:db8::1", "::ffff:192.0.2.1"},
		"hostname":              {"a-b.example.", strings.Repeat("a", 63), strings.Repeat("a.", 126) + "a"},
		"email":                 {"a.b+c@example.org", `"a @b"@[192.0.2.1]`, "a@[IPv6:::1]", strings.Repeat("a", 64) + "@b"},
		"uri":                   {"https://[2001:db8::1]:80/a%20b?c#d", "urn:a:b"},
		"iri":                   {"https://example.org/é"},
		"uri-reference":         {"../a#b"},
		"iri-reference":         {"é"},
		"uri-template":          {"https://example.org/{a}/b{c}"},
		"regex":                 {"^(a|[b-c]){2}$"},
		"uuid":                  {"01234567-89ab-cdef-ABCD-0123456789ab"},
		"json-pointer":          {"/a~0/~1b"},
		"relative-json-pointer": {"0#", "12/a~1"},
		"semver":                {"1.0.20-rc.1.0a+build.01"},
	}
	var texts []string
	for _, own := range samples {
		for _, sample := range own {
			texts = append(texts, sample)
			for i := range min(len(sample), 45) {
				for _, replacement := range []string{"", sample[i:i+1] + sample[i:i+1], "0", "6", ".", "-", " ", "%", `\`, "\n"} {
					// The oracle wrongly reads "-0" as a number in an address or a time.
					if replacement != "-" || !strings.HasPrefix(sample[i+1:], "0") {
						texts = append(texts, sample[:i]+replacement+sample[i+1:])
					}
				}
			}
		}
	}
	for format, own := range samples {
		files := filesOf(t, `{"format": "`+format+`"}`)
		library, err := newOracle(files)
		if err != nil {
			t.Fatal(err)
		}
		has := formatCheck(format)
		for _, text := range texts {
			got, want := has(text), library[files[0].ID].Validate(text) == nil
			if got != want || !got && slices.Contains(own, text) {
				t.Errorf("%q as %s: got %t, the oracle %t", text, format, got, want)
			}
		}
	}
}
