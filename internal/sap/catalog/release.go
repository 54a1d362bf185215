package catalog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// DefaultRelease is abapGit's last release of 2020.
const DefaultRelease = "1.104.0"

// A Release is a version of abapGit.
type Release [3]int

// ParseRelease reads X.Y.Z or "latest".
func ParseRelease(text string) (Release, error) {
	if text == "latest" {
		return Release{math.MaxInt}, nil
	}
	var release Release
	parts := strings.Split(strings.TrimPrefix(text, "v"), ".")
	for i, part := range parts {
		number, err := strconv.ParseUint(part, 10, 16)
		if err != nil || len(parts) != len(release) {
			return Release{}, fmt.Errorf("%q is no abapGit version; write it like 1.134.0, or \"latest\"", text)
		}
		release[i] = int(number)
	}
	return release, nil
}

// Compare orders releases by age.
func (r Release) Compare(other Release) int { return slices.Compare(r[:], other[:]) }

func (r Release) String() string { return fmt.Sprintf("%d.%d.%d", r[0], r[1], r[2]) }
