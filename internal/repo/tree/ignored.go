package tree

import (
	"slices"

	"abaplint-files/internal/repo/gitrepo/pattern"
)

// ignoredBy names the line that makes Git ignore a path, which need not exist, or is empty.
func (c *checkout) ignoredBy(path string) string {
	if c.index.Entries.Find(path) != nil {
		return ""
	}
	// What cannot be read here has failed the listing, or is passed over by Git too.
	ignores, _ := c.repository.Ignores()
	for _, folder := range slices.Backward(slices.Collect(foldersAbove(path))) {
		if rule := ignores.Cause(folder); folder != "" && rule != "" {
			return rule
		}
		text, _, _ := c.folder.Read(folder + ignoreName)
		ignores = ignores.With(pattern.File{Name: folder + ignoreName, Folder: folder, Text: text, IgnoreCase: c.repository.IgnoreCase})
	}
	return ignores.Cause(path)
}

// hiddenBy is ignoredBy for a file that is on disk, and yet not among the paths.
func (c *checkout) hiddenBy(path string) string {
	if c.listing.has(path) || c.index.Entries.Find(path) != nil {
		return ""
	}
	if _, err := c.folder.Stat(path); err != nil {
		return ""
	}
	return c.ignoredBy(path)
}
