package catalog

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Release is a version of abapGit.
type Release [3]int

// Latest is later than every release.
func Latest() Release { return Release{math.MaxInt} }

// ParseRelease reads X.Y.Z or "latest".
func ParseRelease(text string) (Release, error) {
	if text == "latest" {
		return Latest(), nil
	}
	var release Release
	parts := strings.Split(strings.TrimPrefix(text, "v"), ".")
	for i, part := range parts {
		number, err := strconv.ParseUint(part, 10, 16)
		if err != nil || len(parts) != len(release) {
			return Release{}, fmt.Errorf("%q is no abapGit version; write it like 1.134.0, or \"latest\" or \"auto\"", text)
		}
		release[i] = int(number)
	}
	return release, nil
}

// Compare orders releases by age.
func (r Release) Compare(other Release) int {
	return cmp.Or(cmp.Compare(r[0], other[0]), cmp.Compare(r[1], other[1]), cmp.Compare(r[2], other[2]))
}

// Before tells whether r is the older one.
func (r Release) Before(other Release) bool { return r.Compare(other) < 0 }

// Previous stands for the last release before one of 1.1.0 or later.
func (r Release) Previous() Release {
	const lastPatch = 99
	if r[2] == 0 {
		return Release{r[0], r[1] - 1, lastPatch}
	}
	return Release{r[0], r[1], r[2] - 1}
}

func (r Release) String() string { return fmt.Sprintf("%d.%d.%d", r[0], r[1], r[2]) }
