package objects

import (
	"cmp"
	"fmt"
	"strings"

	"abaplint-files/internal/syntax/cds"
	"abaplint-files/lint"
)

// A cdsHome is where abapGit keeps one kind of source.
type cdsHome struct{ objectType, part string }

func homeOf(kind cds.Kind) cdsHome {
	switch kind {
	case "":
		return cdsHome{}
	case cds.Role, cds.AccessPolicy:
		return cdsHome{"DCLS", "asdcls"}
	case cds.Annotations:
		return cdsHome{"DDLX", "asddlxs"}
	case cds.Service, cds.ServiceExtension:
		return cdsHome{"SRVD", "srvdsrv"}
	case cds.Behavior, cds.BehaviorExtension:
		return cdsHome{"BDEF", "asbdef"}
	case cds.DynamicCache:
		return cdsHome{"DTDC", "asdtdc"}
	case cds.SimpleType:
		return cdsHome{"DRTY", "acds"}
	case cds.Aspect:
		return cdsHome{"DRAS", "acds"}
	case cds.ScalarFunction:
		return cdsHome{"DSFD", "acds"}
	case cds.EntityBuffer:
		return cdsHome{"DTEB", "acds"}
	case cds.TextIndex:
		return cdsHome{"DTIX", "acds"}
	case cds.StaticCache:
		return cdsHome{"DTSC", "acds"}
	case cds.Table, cds.Structure:
		return cdsHome{"TABL", "xml"}
	}
	return cdsHome{"DDLS", "asddls"}
}

// cdsHeaderOf has no kind unless the source is one that the object's type can hold.
func cdsHeaderOf(o *lint.Object, part string) cds.Header {
	if header := cds.ReadHeader(textOf(o, part)); homeOf(header.Kind).objectType == o.Files[0].Name.Type {
		return header
	}
	return cds.Header{}
}

// A cdsSource is an object while its source is checked.
type cdsSource struct {
	*definition
	cds.Header
	source *lint.File
}

// checkCDSSource makes the checks that hold for any kind of source, and returns nil unless more can follow.
func (d *definition) checkCDSSource(part string) *cdsSource {
	source := d.object.Part(part)
	if source == nil || !source.Sound() {
		return nil
	}
	s := &cdsSource{d.under(sourceRule), cds.ReadHeader(source.Text), source}
	switch home := homeOf(s.Kind); {
	case s.Kind == "":
		// Systems write that for an object with no active version, which is a finding on its XML.
		if strings.TrimSpace(source.Text) == "" && d.in(d.file, source.Name.Type) != nil && textOf(d.object, "assrvd") == "" {
			s.fault(0, "empty", "the source is empty, %s; write it, or delete the object's files", failsToActivate)
		}
	case home.objectType == "TABL":
		s.fault(s.Offset, "kind", "%q is how SAP's editor shows a table or structure, but abapGit reads those only as XML, %s; "+
			"delete this object's files, and start from what \"abaplint-files new TABL %s\" writes", s.Kind, failsToActivate, d.objectName)
	case home.objectType != source.Name.Type:
		s.fault(s.Offset, "kind", "%q belongs in an object of type %s and not %s, %s; move the source to a file that ends in .%s.%s, "+
			"delete this object's files, and have --fix --unsafe-fixes write the new metadata",
			s.Kind, home.objectType, source.Name.Type, failsToActivate, strings.ToLower(home.objectType), home.part)
	default:
		s.checkDefinedName()
		return s
	}
	return nil
}

func (s *cdsSource) fault(offset int, subject, format string, args ...any) {
	s.flag(lint.Error, offset, subject, format, args...)
}

func (s *cdsSource) flag(severity lint.Severity, offset int, subject, format string, args ...any) {
	s.reportOn(s.source, lint.Diagnostic{Offset: offset, Severity: severity, Subject: subject, Message: fmt.Sprintf(format, args...)})
}

// against returns the source as it reports what does not fit another object.
func (s *cdsSource) against() *cdsSource {
	return &cdsSource{s.under(referenceRule), s.Header, s.source}
}

func (s *cdsSource) checkDefinedName() {
	if s.Name.Text == "" || s.Name.Is(s.objectName) {
		return
	}
	const problem = "the source defines %s, but the file is named after %s, %s; write %[2]s here, or rename the object"
	switch s.Kind {
	case cds.View, cds.ViewExtension, cds.TableFunction, cds.Role, cds.AccessPolicy:
		// These are older than the rule, and systems hold active ones that break it.
		if !s.couldBeSystems() {
			s.flag(lint.Warning, s.Name.Offset, "name", problem, s.Name.Text, s.objectName, "which some releases refuse to activate")
		}
	default:
		s.fault(s.Name.Offset, "name", problem, s.Name.Text, s.objectName, failsToActivate)
	}
}

// cdsDescription returns the description for new metadata, and nothing unless the source is understood.
func (d draft) cdsDescription(part string) string {
	header := cdsHeaderOf(d.object, part)
	if header.Kind == "" {
		return ""
	}
	return cutDescription(strings.Join(strings.Fields(cmp.Or(d.description, strings.TrimSpace(header.Label), d.name)), " "))
}

const longestCDSDescription = 60

func cutDescription(text string) string {
	runes := []rune(text)
	return strings.TrimRight(string(runes[:min(len(runes), longestCDSDescription)]), " ")
}
