package rules_test

import "testing"

func TestCodeFences(t *testing.T) {
	const fence = "```"
	fenced := func(text string) string { return fence + "abap\n" + text + fence + "\n" }
	entity := treeApplication()[treeView]
	runCases(t, []ruleCase{
		{name: "ABAP", files: with(class(), classSource, fenced(source)), want: finds("object-source error unsafe"), mention: "Markdown", unsafelyFixed: class()},
		{name: "CDS", files: with(treeApplication(), treeView, fence+"\r\n"+entity+fence+"\r\n"), want: finds("object-source error unsafe"), unsafelyFixed: treeApplication()},
		{name: "prose follows", files: with(class(), classSource, fenced(source)+"That is all.\n"), want: finds("object-source error none")},
	})
}
