package objects

import (
	"strings"

	"abaplint-files/internal/syntax/asxml"
	"abaplint-files/lint"
)

// serviceBinding is SRVB.
func serviceBinding() description {
	return description{
		Block: "SRVB", NameField: "SRVB/METADATA/NAME", MaxName: 40,
		versionFields: []string{"SRVB/METADATA/ABAP_LANGU_VERSION"}, names: identifier,
		check: checkServiceBinding, templates: []template{serviceBindingTemplate()},
	}
}

const (
	forBinding    = "for a service binding"
	bindingRemedy = "; \"abaplint-files new SRVB\" writes a whole binding"
)

func checkServiceBinding(d *definition) {
	record, found := d.adtMetadata(bindingRemedy)
	if !found {
		return
	}
	d.checkRecordTexts(record, "a service binding")
	content := d.header.Child("CONTENT")
	versions := boundVersions(content)
	if len(versions) == 0 {
		d.report(flaw{at: fieldOr(d.header, "CONTENT"), subject: "SRVD_REF"}, "the binding names no service definition, %s; "+
			"write its name in CONTENT/SERVICES/item/SERVICE_CONTENT/item/SRVD_REF/NAME%s", failsToActivate, bindingRemedy)
		return
	}
	d.checkProtocol(content)
	for _, version := range versions {
		d.under(referenceRule).checkBoundService(version.Child("SRVD_REF"))
	}
	if d.spared() {
		return
	}
	for flag := range d.header.Children() {
		if flag.Value() == "false" {
			d.under(derivedRule).report(flaw{flag, lint.Warning, "false", removal(flag)},
				"the system leaves out %s where it is false, %s; remove it", flag.Name(), showsAsModified)
		}
	}
	d.constant(record, "TYPE", "SRVB/SVB", forBinding)
	if implementation := content.Child("BIND_TYPE_IMPL"); !implementation.IsLeaf() {
		d.always(implementation, "NAME", d.objectName, forBinding)
	}
	for _, version := range versions {
		service := version.Child("SRVD_REF")
		d.always(service, "URI", "/sap/bc/adt/ddic/srvd/sources/"+adtName(wordIn(service, "NAME"), "%2f"), forBinding)
		d.constant(service, "TYPE", "SRVD/SRV", forBinding)
	}
}

// boundVersions returns the rows that name a service definition.
func boundVersions(content asxml.Element) (versions []asxml.Element) {
	for service := range content.Child("SERVICES").Children() {
		for version := range service.Child("SERVICE_CONTENT").Children() {
			if wordIn(version.Child("SRVD_REF"), "NAME") != "" {
				versions = append(versions, version)
			}
		}
	}
	return versions
}

func (d *definition) checkProtocol(content asxml.Element) {
	protocol, version := wordIn(content, "BIND_TYPE"), wordIn(content, "BIND_TYPE_VERSION")
	switch {
	case protocol == "" || protocol != "ODATA" && strings.Contains(strings.ToUpper(protocol), "ODATA"):
		d.report(flaw{at: fieldOr(content, "BIND_TYPE"), subject: "BIND_TYPE"}, "BIND_TYPE is %s, which is no protocol, %s; "+
			"for OData write <BIND_TYPE>ODATA</BIND_TYPE> and <BIND_TYPE_VERSION>V4</BIND_TYPE_VERSION>, or V2", quoted(protocol), failsToActivate)
	case protocol == "ODATA" && version != "V2" && version != "V4":
		d.report(flaw{at: fieldOr(content, "BIND_TYPE_VERSION"), subject: "BIND_TYPE_VERSION"},
			"BIND_TYPE_VERSION is %s, which is no version of OData, %s; write <BIND_TYPE_VERSION>V4</BIND_TYPE_VERSION>, or V2", quoted(version), failsToActivate)
	}
}

// checkBoundService does not ask for a provider contract that fits, since systems publish bindings without.
func (d *definition) checkBoundService(reference asxml.Element) {
	type extendedService string
	name := nameIn(reference, "NAME")
	extended, found := lint.Neighbour(d.object, "SRVD", name, func(o *lint.Object) extendedService {
		return extendedService(cdsHeaderOf(o, "srvdsrv").Target.Upper())
	})
	at := flaw{at: reference.Child("NAME"), subject: "SRVD_REF"}
	switch {
	case extended != "":
		d.report(at, "%s only extends a service, and cannot be bound itself, %s; bind %s", name, failsToActivate, extended)
	case !found && !d.spared() && entityOutlineOf(d.object, name).kind != "":
		at.severity = lint.Warning
		d.report(at, "%s is an entity, and the repository has no service definition of that name, so the binding is unlikely to activate; name the service definition that exposes it", name)
	}
}
