//go:build unix

package main

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"abaplint-files/internal/testkit/linttest"
)

const (
	modelEntities      = 120
	entitiesPerPackage = 10
)

// entityFiles are the files of one business entity, by name. {N} is its
// number. It refers to {PREVIOUS}, which makes chains as long as the repository, and to
// {FIRST}, which all share. The first entity refers to the last, which closes a circle.
func entityFiles() map[string]string {
	view := func(name, sourceType string) string {
		return linttest.XML("DDLS", `<DDLS><DDLNAME>`+name+`</DDLNAME><DDLANGUAGE>E</DDLANGUAGE><DDTEXT>View</DDTEXT><SOURCE_TYPE>`+sourceType+`</SOURCE_TYPE></DDLS>`)
	}
	baseInfo := func(from, base string) string {
		return strings.Join([]string{`{`, `"BASEINFO":`, `{`, `"FROM":`, `[`, from, `],`, `"ASSOCIATED":`, `[`, `"ZI_{PREVIOUS}"`, `],`,
			`"BASE":`, base, `"ANNO_REF":`, `[],`, `"VERSION":0`, `}`, `}`}, "\r\n")
	}
	field := func(name, element, flags string) string {
		return `<DD03P><FIELDNAME>` + name + `</FIELDNAME>` + flags + `<ROLLNAME>` + element + `</ROLLNAME><ADMINFIELD>0</ADMINFIELD>`
	}
	const key, keyEnd, withValues = `<KEYFLAG>X</KEYFLAG>`, `<NOTNULL>X</NOTNULL>`, `<VALEXI>X</VALEXI><SHLPORIGIN>F</SHLPORIGIN><COMPTYPE>E</COMPTYPE></DD03P>`
	return map[string]string{
		"zd_{N}.doma.xml": linttest.XML("DOMA", `<DD01V><DOMNAME>ZD_{N}</DOMNAME><DDLANGUAGE>E</DDLANGUAGE><DATATYPE>CHAR</DATATYPE><LENG>000001</LENG>
			<OUTPUTLEN>000001</OUTPUTLEN><VALEXI>X</VALEXI><DDTEXT>Status</DDTEXT></DD01V><DD07V_TAB>
			<DD07V><VALPOS>0001</VALPOS><DDLANGUAGE>E</DDLANGUAGE><DOMVALUE_L>O</DOMVALUE_L><DDTEXT>Open</DDTEXT></DD07V></DD07V_TAB>`),
		"ze_{N}.dtel.xml": linttest.XML("DTEL", `<DD04V><ROLLNAME>ZE_{N}</ROLLNAME><DDLANGUAGE>E</DDLANGUAGE><DOMNAME>ZD_{N}</DOMNAME>
			<DDTEXT>Status</DDTEXT><DTELMASTER>E</DTELMASTER><REFKIND>D</REFKIND></DD04V>`),
		"zs_{N}.tabl.xml": linttest.XML("TABL", `<DD02V><TABNAME>ZS_{N}</TABNAME><DDLANGUAGE>E</DDLANGUAGE><TABCLASS>INTTAB</TABCLASS><DDTEXT>Data</DDTEXT><EXCLASS>1</EXCLASS></DD02V>
			<DD03P_TABLE>`+field("PREVIOUS", "ZE_{PREVIOUS}", "")+withValues+field("ORIGIN", "ZE_{FIRST}", "")+withValues+`</DD03P_TABLE>`),
		"ztab{N}.tabl.xml": linttest.XML("TABL", `<DD02V><TABNAME>ZTAB{N}</TABNAME><DDLANGUAGE>E</DDLANGUAGE><TABCLASS>TRANSP</TABCLASS><CLIDEP>X</CLIDEP>
			<DDTEXT>Entities</DDTEXT><CONTFLAG>A</CONTFLAG><EXCLASS>1</EXCLASS></DD02V>
			<DD09L><TABNAME>ZTAB{N}</TABNAME><AS4LOCAL>A</AS4LOCAL><TABKAT>0</TABKAT><TABART>APPL0</TABART><BUFALLOW>N</BUFALLOW></DD09L>
			<DD03P_TABLE>`+field("CLIENT", "MANDT", key)+keyEnd+`<COMPTYPE>E</COMPTYPE></DD03P>`+field("STATUS", "ZE_{N}", key)+keyEnd+withValues+`
			<DD03P><FIELDNAME>.INCLUDE</FIELDNAME><ADMINFIELD>0</ADMINFIELD><PRECFIELD>ZS_{N}</PRECFIELD><MASK>      S</MASK><DDTEXT>Data</DDTEXT><COMPTYPE>S</COMPTYPE></DD03P></DD03P_TABLE>`),
		"zy_{N}.ttyp.xml": linttest.XML("TTYP", `<DD40V><TYPENAME>ZY_{N}</TYPENAME><DDLANGUAGE>E</DDLANGUAGE><ROWTYPE>ZTAB{N}</ROWTYPE><ROWKIND>S</ROWKIND>
			<DATATYPE>STRU</DATATYPE><ACCESSMODE>T</ACCESSMODE><KEYDEF>D</KEYDEF><KEYKIND>N</KEYKIND><DDTEXT>Entities</DDTEXT></DD40V>`),

		"zi_{N}.ddls.xml":      view("ZI_{N}", "W"),
		"zi_{N}.ddls.baseinfo": baseInfo(`"ZTAB{N}"`, "[],"),
		"zi_{N}.ddls.asddls": `@AccessControl.authorizationCheck: #CHECK
@EndUserText.label: 'View'
define root view entity ZI_{N}
  as select from ztab{N}
  association [0..1] to ZI_{PREVIOUS} as _Previous on $projection.Previous = _Previous.Status
{
  key status   as Status,
      previous as Previous,
      origin   as Origin,
      _Previous
}
`,
		"zc_{N}.ddls.xml":      view("ZC_{N}", "P"),
		"zc_{N}.ddls.baseinfo": baseInfo(`"ZI_{N}"`, "[\r\n\"ZI_{N}\"\r\n],"),
		"zc_{N}.ddls.asddls": `@EndUserText.label: 'View'
@Metadata.allowExtensions: true
define root view entity ZC_{N}
  provider contract transactional_query
  as projection on ZI_{N}
{
  key Status,
      Previous,
      Origin,
      _Previous
}
`,
		"zc_{N}.ddlx.xml":     linttest.XML("DDLX", `<DDLX><METADATA><NAME>ZC_{N}</NAME><DESCRIPTION>Layout</DESCRIPTION><MASTER_LANGUAGE>EN</MASTER_LANGUAGE></METADATA></DDLX>`),
		"zc_{N}.ddlx.asddlxs": "@Metadata.layer: #CORE\nannotate entity ZC_{N} with\n{\n  @UI.lineItem: [{ position: 10 }]\n  Status;\n}\n",
		"zi_{N}.dcls.xml":     linttest.XML("DCLS", `<DCLS><DCLNAME>ZI_{N}</DCLNAME><DCLLANGUAGE>E</DCLLANGUAGE><DDTEXT>Role</DDTEXT></DCLS>`),
		"zi_{N}.dcls.asdcls":  "@EndUserText.label: 'Role'\n@MappingRole: true\ndefine role ZI_{N} {\n  grant select on ZI_{N} where Status = 'O';\n}\n",
		"zi_{N}.bdef.xml":     linttest.XML("BDEF", `<BDEF><NAME>ZI_{N}</NAME><TYPE>BDEF/BDO</TYPE><DESCRIPTION>Behavior</DESCRIPTION></BDEF>`),
		"zi_{N}.bdef.asbdef":  "managed;\n\ndefine behavior for ZI_{N}\npersistent table ztab{N}\nlock master\n{\n  create;\n  update;\n  delete;\n}\n",
	}
}

// modelFiles yields the paths and texts of one project of so many entities.
func modelFiles(entities int) iter.Seq2[string, string] {
	return func(yield func(path, text string) bool) {
		project, files := linttest.Project(nil), entityFiles()
		for path, text := range project {
			if !yield(path, text) {
				return
			}
		}
		files["package.devc.xml"] = project["src/package.devc.xml"]
		number := func(i int) string { return fmt.Sprintf("%05d", i%entities) }
		for i := range entities {
			names := strings.NewReplacer("{N}", number(i), "{PREVIOUS}", number(i+entities-1), "{FIRST}", number(0))
			for name, text := range files {
				if !yield("src/p"+number(i/entitiesPerPackage)+"/"+names.Replace(name), names.Replace(text)) {
					return
				}
			}
		}
	}
}

func writeModel(folder string, entities int) error {
	for path, text := range modelFiles(entities) {
		path = filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			return err
		}
	}
	return script(folder, commitAll)
}
