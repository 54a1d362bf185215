package objects

// developmentPackage is DEVC. Its name is that of its folder, so the format checks it.
func developmentPackage() description { return description{Block: "DEVC"} }

// PackageXML returns a package.devc.xml.
func PackageXML(text string) string {
	return metadataXML("DEVC", branch("DEVC", leaf("CTEXT", text)))
}
