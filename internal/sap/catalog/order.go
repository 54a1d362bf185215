package catalog

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

// A set holds small numbers, and grows as needed.
type set []uint64

func (s set) has(i int) bool { return i/64 < len(s) && s[i/64]&(1<<(i%64)) != 0 }

func (s *set) add(i int) {
	for len(*s) <= i/64 {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

func (s *set) addAll(other set) {
	for len(*s) < len(other) {
		*s = append(*s, 0)
	}
	for i, word := range other {
		(*s)[i] |= word
	}
}

func (s set) size() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Evidence records which field was seen before which. The zero value is empty.
type Evidence struct {
	names  []string
	index  map[string]int
	before []set
}

// Observe records every pair of a sequence of distinct names.
func (e *Evidence) Observe(sequence ...string) {
	if e.index == nil {
		e.index = map[string]int{}
	}
	var later set
	for _, name := range slices.Backward(sequence) {
		i, known := e.index[name]
		if !known {
			i = len(e.names)
			e.index[name], e.names, e.before = i, append(e.names, name), append(e.before, nil)
		}
		e.before[i].addAll(later)
		later.add(i)
	}
}

// An Order is the partial order that follows from some evidence.
type Order struct {
	// Names is in one order that fits, and the same for the same evidence.
	Names []string

	// Conflicts are the pairs on which the evidence contradicts itself.
	Conflicts [][2]string

	implied []set // by rank: all that follows from the undisputed pairs
	before  []set // the same without the conflicts
}

// Order draws the conclusions. Fields follow one ABAP structure, so A before B
// and B before C put A before C. A pair seen both ways, or in a cycle, orders nothing.
func (e *Evidence) Order() *Order {
	disputed := func(i, j int) bool { return e.before[i].has(j) && e.before[j].has(i) }
	reach := e.closure(disputed)
	conflict := func(i, j int) bool {
		return disputed(i, j) || reach[i].has(j) && reach[j].has(i) && (e.before[i].has(j) || e.before[j].has(i))
	}
	// Only a cycle makes more conflicts than disputes.
	implied, followers := reach, make([]int, len(reach))
	for i := range reach {
		if reach[i].has(i) {
			implied = e.closure(conflict)
			break
		}
	}
	for i := range implied {
		followers[i] = implied[i].size()
	}

	// In a closure, whatever precedes a field has more followers than it.
	byRank := make([]int, len(e.names))
	for i := range byRank {
		byRank[i] = i
	}
	slices.SortFunc(byRank, func(i, j int) int {
		return cmp.Or(cmp.Compare(followers[j], followers[i]), strings.Compare(e.names[i], e.names[j]))
	})

	order := &Order{implied: make([]set, len(byRank)), before: make([]set, len(byRank))}
	for rank, i := range byRank {
		order.Names = append(order.Names, e.names[i])
		for later := rank + 1; later < len(byRank); later++ {
			j := byRank[later]
			if implied[i].has(j) {
				order.implied[rank].add(later)
			}
			if conflict(i, j) {
				order.Conflicts = append(order.Conflicts, [2]string{e.names[i], e.names[j]})
			} else if implied[i].has(j) {
				order.before[rank].add(later)
			}
		}
	}
	return order
}

// closure returns the transitive closure of the pairs that are not dropped.
func (e *Evidence) closure(dropped func(i, j int) bool) []set {
	reach := make([]set, len(e.names))
	for i := range reach {
		for j := range reach {
			if i != j && e.before[i].has(j) && !dropped(i, j) {
				reach[i].add(j)
			}
		}
	}
	for via := range reach {
		for i := range reach {
			if reach[i].has(via) {
				reach[i].addAll(reach[via])
			}
		}
	}
	return reach
}

// Add records all that another order concludes, its conflicts included.
func (e *Evidence) Add(order *Order) {
	for rank, name := range order.Names {
		e.Observe(name)
		for later, other := range order.Names {
			if order.before[rank].has(later) {
				e.Observe(name, other)
			}
		}
	}
	for _, pair := range order.Conflicts {
		e.observeConflict(pair[0], pair[1])
	}
}

func (e *Evidence) observeConflict(a, b string) {
	e.Observe(a, b)
	e.Observe(b, a)
}

// chains returns sequences that imply the order and name every field. Each
// link joins direct neighbours, and none is written twice.
func (o *Order) chains() [][]string {
	links := make([][]int, len(o.Names))
	named := make([]bool, len(o.Names))
	for rank := range o.Names {
		var indirect set
		for later := rank + 1; later < len(o.Names); later++ {
			if o.implied[rank].has(later) && !indirect.has(later) {
				links[rank] = append(links[rank], later)
				indirect.addAll(o.implied[later])
			}
		}
	}
	var chains [][]string
	for start := range o.Names {
		for len(links[start]) > 0 || !named[start] {
			var chain []string
			for rank := start; ; rank, links[rank] = links[rank][0], links[rank][1:] {
				chain, named[rank] = append(chain, o.Names[rank]), true
				if len(links[rank]) == 0 {
					break
				}
			}
			chains = append(chains, chain)
		}
	}
	return chains
}
