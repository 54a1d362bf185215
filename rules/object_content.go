package rules

import "abaplint-files/lint"

func objectContent() *lint.Rule {
	return &lint.Rule{
		ID:       "object-content",
		Severity: lint.Error,
		Manual: `Metadata that is incomplete, or contradicts itself.

This is the rule of the types that have none of their own:

    text pools            a row that is there twice, or has a wrong ID or KEY
    screens               fields that overlap, or belong to no container
    function modules      a parameter that a remote or update module cannot have
    search helps, views,  a missing table, field, parameter or kind
    lock objects
    BDEF, DDLX, SRVB      no description, no METADATA, or an unknown protocol
    transactions          a kind that does not fit the program and screen
    BSP applications      a PAGEKEY that is not the page's name in upper case
    packages              no description
    table data            a configuration that names another table

What fails the pull or the activation is an error, and what only shows as modified is
a warning. A fix that has to guess is unsafe.`,
	}
}
