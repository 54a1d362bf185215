package gitrepo

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// checkOwner refuses, as Git does, a repository of another user that safe.directory does not list.
func (r *Repository) checkOwner() error {
	if r.named || !slices.ContainsFunc([]string{r.Root(), r.GitDir}, r.isAnotherUsers) || slices.ContainsFunc(r.safeDirectories, r.isListedBy) {
		return nil
	}
	return fmt.Errorf("the repository belongs to another user, so Git's index is not written; run as that user, or: git config --global --add safe.directory %q", r.Root())
}

func (r *Repository) isAnotherUsers(path string) bool {
	user := os.Geteuid()
	stat, err := statOf(path)
	// Windows has no such IDs, and its new files inherit their folder's access list.
	if err != nil || user < 0 || stat.User == uint32(user) {
		return false
	}
	return user != 0 || r.sources.Getenv("SUDO_UID") != strconv.FormatUint(uint64(stat.User), 10)
}

func (r *Repository) isListedBy(entry string) bool {
	if entry == "*" {
		return true
	}
	folder, below := strings.CutSuffix(entry, "/*")
	if folder = r.sources.Expand(folder, ""); !filepath.IsAbs(folder) {
		return false
	}
	folder = resolve("", folder)
	return folder == r.Root() && !below || below && strings.HasPrefix(r.Root(), folder+string(filepath.Separator))
}
