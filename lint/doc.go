// Package lint holds the vocabulary that formats and rules share, the format
// registry, and the engine that runs them.
//
// Data goes one way. A [Tree] lists paths. A [Format] says what each file is.
// Files are grouped into an [Object], and a [Rule] reports what is wrong with
// them. A [Fix] is data: [Run] applies it in memory, checks again until nothing
// changes, and hands the outcome to its caller. This package touches no disk.
//
// Content is held in strings, which are plain bytes here: nothing is decoded or
// normalised on the way in or out.
package lint
