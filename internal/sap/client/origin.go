package client

import (
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/internal/syntax/charset"
	"abaplint-files/lint"
)

// An origin is what one XML file shows of who wrote it. The zero origin is no system.
type origin struct {
	// rendered says that a serializer could have written all but the BOM and the end.
	rendered          bool
	oddStart, oddEnd  bool
	from, until       catalog.Release // the releases that write it so; until is the first that does not
	cloud             catalog.CloudHabit
	lacksCloudsHabits bool

	// beforeFirstRelease marks the format that no release reads. Its object's source is still a system's.
	beforeFirstRelease bool
}

// isSystem takes the policy, since the user may have said that their system writes no BOM.
func (o origin) isSystem(policy lint.Policy) bool {
	return o.rendered && (!o.oddStart || policy.BOM != lint.Required) && (!o.oddEnd || policy.FinalNewline == lint.Either)
}

func (o origin) isDated() bool { return o.from != firstRelease() || o.until != catalog.Latest() }

func (o *origin) notBefore(release catalog.Release) {
	if o.from.Before(release) {
		o.from = release
	}
}

func (o *origin) before(release catalog.Release) {
	if release.Before(o.until) {
		o.until = release
	}
}

// examine reads nothing from the style of line ends, which a checkout may have changed.
func (j *Judge) examine(f *lint.File) origin {
	doc := asxml.Of(f)
	if doc != nil && strings.HasPrefix(doc.Root().Source(), `<abapGit version="v0.`) {
		return origin{beforeFirstRelease: true}
	}
	if doc == nil || f.Kind.Schema != "" && !doc.Values().HoldsValue() {
		return origin{}
	}
	root := doc.Root()
	end := doc.Text[root.Start()+len(root.Source()):]
	o := origin{
		oddStart: doc.Text[:doc.Declaration.Start] != charset.BOM,
		oddEnd:   end != "\n" && end != "\r\n",
		from:     firstRelease(),
		until:    catalog.Latest(),
	}
	binding := j.known.BindingOf(f)
	if !hasFrame(f, doc, binding) || doc.Deviates(asxml.Style{Indent: 1, ForeignBody: binding == nil}) {
		return origin{}
	}
	if binding != nil && !o.readContent(binding) {
		return origin{}
	}
	o.rendered = o.from.Before(o.until)
	return o
}

// hasFrame asks little of an unfamiliar type, whose handler may be a plugin with its own ways.
func hasFrame(f *lint.File, doc *asxml.Document, binding *catalog.Binding) bool {
	tagOf := func(e asxml.Element) string { return doc.Text[e.Start():e.StartTag().End] }
	const start = `<abapGit version="v1.0.0"`
	declaration, root := doc.Text[doc.Declaration.Start:doc.Declaration.End], tagOf(doc.Root())
	if binding == nil || len(binding.Containers) == 0 || !binding.Containers[0].Record.Familiar {
		return strings.HasPrefix(declaration, `<?xml version="1.0" encoding="`) && strings.HasPrefix(root, start)
	}
	if declaration != asxml.UsualDeclaration || tagOf(doc.Values().Parent()) != asxml.UsualWrapper {
		return false
	}
	switch f.Kind.Role {
	case lint.Descriptor:
		return doc.Root() == doc.Values().Parent()
	case lint.Metadata:
		return root == start+` serializer="LCL_OBJECT_`+f.Name.Type+`" serializer_version="v1.0.0">`
	default:
		return root == start+">"
	}
}

// readContent narrows the releases. It is false for content that none of them writes.
func (o *origin) readContent(binding *catalog.Binding) bool {
	if len(binding.Containers) > 0 && binding.Containers[0].LacksMainBlock() {
		return false
	}
	renamesRows := false
	for stranger := range binding.Strangers() {
		if stranger.Standing == catalog.Deduced && stranger.Oddity == catalog.UnknownRow {
			renamesRows = true
		} else if stranger.Standing >= catalog.Deduced {
			return false
		}
	}
	for _, container := range binding.Containers {
		if !container.Record.Familiar {
			continue
		}
		if !o.readFields(binding, container) {
			return false
		}
		o.readOmissions(container)
		o.readOrder(binding, container)
	}
	return !renamesRows || !settledRowNames().Before(o.until)
}

func (o *origin) readFields(binding *catalog.Binding, container catalog.Container) bool {
	var shape catalog.Shape
	for child := range container.Children() {
		field := binding.Field(child)
		if binding.IsInitial(child) && !child.HoldsAttributes() {
			if shape == 0 {
				shape = container.Shape()
			}
			if child.IsBlank() && !child.SelfClosed() && !IsBlankString(child, field) {
				return false
			}
			if shape == catalog.Structure && !IsBlankString(child, field) {
				o.before(OmitsInitial(container))
			}
			if child.IsBlank() {
				continue
			}
		}
		if field == nil {
			continue
		}
		// A value that only a person can mend may be one that a new SAP release takes.
		if fault := field.Judge(child.Value()); fault != nil && fault.Proper != "" && !fault.Unsafe {
			return false
		}
		if clearing := binding.ClearingOf(container, child); clearing != nil {
			o.before(clearing.Since)
		}
		o.cloud = max(o.cloud, field.Cloud)
	}
	return true
}

// readOmissions notes what an older release would have written.
func (o *origin) readOmissions(container catalog.Container) {
	record := container.Record
	for _, field := range record.Dropped {
		if !container.Child(field.Name).Exists() {
			i := slices.IndexFunc(field.Clearings, func(c catalog.Clearing) bool { return c.Always })
			o.notBefore(field.Clearings[i].Since)
			o.lacksCloudsHabits = o.lacksCloudsHabits || field.Cloud != 0
		}
	}
	// The first clients wrote every field. Rarer records may have grown too much since to tell.
	isMain := container.Parent().Name() == "asx:values" && record.IsStructure && record.WellKnown() || record.Place == "FUGR/FUNCTIONS/item"
	if isMain && !isDescriptor(record) && container.IsSparse() {
		o.notBefore(OmitsInitial(container))
	}
}

func (o *origin) readOrder(binding *catalog.Binding, container catalog.Container) {
	record := container.Record
	if inversion, found := binding.OldestInversion(container); found && record.FirmOrder() {
		o.before(inversion.Since)
	}
	if last := len(record.Sortings) - 1; last >= 0 && binding.Misplaced(container, record.Sortings[last]).Exists() {
		o.before(record.Sortings[last].Since)
	}
}
