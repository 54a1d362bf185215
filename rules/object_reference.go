package rules

import "abaplint-files/lint"

func objectReference() *lint.Rule {
	return &lint.Rule{
		ID:       "object-reference",
		Severity: lint.Error,
		Manual: `An object that does not fit another one in the repository.

Only objects of the same project are looked up. A name that the repository lacks may
exist in the system, and is no fault.

    a key, foreign key, view, search help,   names a field that its table lacks
    lock object, CDS entity or table data
    a draft table                            lacks the administration include, or a field,
                                             key or type of its entity
    a CDS entity                             selects an element that its source lacks
    a projection                             is a root and its base is none, or the reverse
    a behaviour definition                   is on an entity that is no root
    a metadata extension                     is on an entity that allows none
    a CDS entity or SQL view                 has the name of another object
    a function module                        is in two groups
    a transaction                            names a screen that its program lacks

There is no fix, because either object may be the one that is wrong.`,
	}
}
