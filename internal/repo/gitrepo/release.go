package gitrepo

// StateFiles lists the repository's own files that decide what Git would commit.
func (r *Repository) StateFiles() []string {
	return []string{r.indexFile, r.commonFile("config"), r.commonFile("info/attributes"), r.commonFile("info/exclude")}
}

// Release closes the packs, which Windows would not let git gc remove, and ends
// any git process. The next read starts afresh. Nothing may be read meanwhile.
func (r *Repository) Release() {
	// They were only read.
	_ = r.store.close()
	r.store.batch = nil
}
