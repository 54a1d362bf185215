package client

import (
	"iter"
	"slices"
	"strings"

	"abaplint-files/internal/sap/catalog"
	"abaplint-files/lint"
)

// The bounds of a survey for each type, which a check of one file may have to pay for.
const (
	maxWitnesses = 16
	maxSurveyed  = 64
)

// datedTypes are those whose files show most of their client's age.
const datedTypes = "CLAS DEVC DOMA DTEL FUGR INTF PROG SRVB TABL VIEW"

// cloudTypes are those whose files show whether the cloud client wrote them.
const cloudTypes = "DCLS DEVC DOMA SRVB"

// witnesses yields the origins of some of the project's system-written files.
func (j *Judge) witnesses(f *lint.File, types string) iter.Seq[origin] {
	return func(yield func(origin) bool) {
		for objectType := range strings.FieldsSeq(types) {
			for _, o := range lint.Survey(f.Object, objectType, j.sample) {
				if o.isSystem(xmlPolicyOf(f)) && !yield(o) {
					return
				}
			}
		}
	}
}

// xmlPolicyOf stands in for the policy of other files, which a survey does not show.
func xmlPolicyOf(f *lint.File) lint.Policy {
	if f.Kind.Syntax != lint.XML {
		if f = f.Object.Part("xml"); f == nil {
			return lint.Policy{BOM: lint.Required}
		}
	}
	return f.Kind.Policy
}

// sample keeps the files that show anything.
func (j *Judge) sample(objects iter.Seq[*lint.Object]) (found []origin) {
	surveyed, whole := 0, 0
	for object := range objects {
		if surveyed++; surveyed > maxSurveyed || whole == maxWitnesses {
			break
		}
		o := j.examine(object.Part("xml"))
		if o.rendered && (o.isDated() || o.cloud != 0) {
			if found = append(found, o); !o.oddStart && !o.oddEnd {
				whole++
			}
		}
	}
	return found
}

// teamRelease returns the release that fits most of the project's files. Of
// several it takes the newest, since a team does not go back.
func (j *Judge) teamRelease(f *lint.File) catalog.Release {
	types := datedTypes
	if !strings.Contains(types, f.Name.Type) {
		types += " " + f.Name.Type
	}
	witnesses := slices.Collect(j.witnesses(f, types))
	// Each candidate is the first release that is too new.
	candidates := []catalog.Release{catalog.Latest()}
	for _, o := range witnesses {
		if !slices.Contains(candidates, o.until) {
			candidates = append(candidates, o.until)
		}
	}
	best, most := catalog.Latest(), 0
	for _, limit := range candidates {
		fitting := 0
		for _, o := range witnesses {
			if o.from.Before(limit) && !o.until.Before(limit) {
				fitting++
			}
		}
		if fitting > most || fitting == most && best.Before(limit) {
			best, most = limit, fitting
		}
	}
	if best == catalog.Latest() {
		return best
	}
	return best.Previous()
}

// Cloud tells whether a file's project comes from SAP's cloud client. The
// latest version means that client's too, while a number names a release of abapGit.
func (j *Judge) Cloud(f *lint.File) bool {
	if f == nil || j.explicit && j.release != catalog.Latest() {
		return false
	}
	if hasCloudObjects(f.Object) {
		return true
	}
	suggested, denied := false, false
	for o := range j.witnesses(f, cloudTypes) {
		// Before it cleared SRVB's language, abapGit cleared little else there.
		if o.cloud == catalog.CloudMarks && (catalog.Release{1, 113, 0}).Before(o.until) {
			return true
		}
		suggested, denied = suggested || o.cloud == catalog.CloudSuggests, denied || o.lacksCloudsHabits
	}
	return suggested && !denied
}

// hasCloudObjects looks for the types of identity and communication management, which only that client writes.
func hasCloudObjects(asker *lint.Object) bool {
	type found bool
	return bool(lint.Survey(asker, "", func(iter.Seq[*lint.Object]) found {
		// Names need no copy.
		for _, o := range asker.Project.Objects {
			if name := o.Files[0].Name; name.Part == "xml" && (strings.HasPrefix(name.Type, "SIA") || strings.HasPrefix(name.Type, "SCO")) {
				return true
			}
		}
		return false
	}))
}
