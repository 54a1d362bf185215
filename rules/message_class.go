package rules

import "abaplint-files/lint"

func messageClass() *lint.Rule {
	return &lint.Rule{
		ID:       "message-class",
		Severity: lint.Error,
		Manual: `A message that a pull stores in the wrong place, or not at all.

abapGit writes the rows of T100 into the database as they stand. So each needs the
name of its class in ARBGB, the main language in SPRSL, and a MSGNR of exactly three
digits that no other row has. A wrong ARBGB overwrites a message of another class.
--fix supplies a missing ARBGB or language. Changing another class's name or padding a
number is unsafe.

A placeholder past &4, and the translation of a message that does not exist, are notices.`,
	}
}
