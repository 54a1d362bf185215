package rules_test

import (
	"maps"
	"strings"
	"testing"

	"abaplint-files/internal/testkit/linttest"
	"abaplint-files/rules"
)

const (
	treeView       = "src/zr_tree.ddls.asddls"
	treeViewXML    = "src/zr_tree.ddls.xml"
	treeInfo       = "src/zr_tree.ddls.baseinfo"
	treeProjection = "src/zc_tree.ddls.asddls"
	projectionInfo = "src/zc_tree.ddls.baseinfo"
	treeBehavior   = "src/zr_tree.bdef.asbdef"
	treeRecord     = "src/zr_tree.bdef.xml"
	treeDrafts     = "src/ztree_d.tabl.xml"
	treeRole       = "src/zr_tree.dcls.asdcls"
	treeRoleXML    = "src/zr_tree.dcls.xml"
	treeLayout     = "src/zr_tree.ddlx.asddlxs"
	treeLayoutXML  = "src/zr_tree.ddlx.xml"
	treeService    = "src/zui_tree.srvd.srvdsrv"
	treeServiceXML = "src/zui_tree.srvd.xml"
	treeBinding    = "src/zui_tree_o4.srvb.xml"
)

func treeTable(name, key string, more ...string) string {
	const text = ",ADMINFIELD=0,INTTYPE=C,INTLEN=000008,"
	rows := append([]string{
		"FIELDNAME=" + key + ",KEYFLAG=X" + text + "NOTNULL=X,DATATYPE=CHAR,LENG=000004,MASK=  CHAR",
		"FIELDNAME=KIND" + text + "DATATYPE=CHAR,LENG=000004,MASK=  CHAR",
	}, more...)
	includes := ""
	if strings.Contains(strings.Join(more, ""), ".INCLUDE") {
		includes = "LANGDEP=X,"
	}
	return linttest.XML("TABL", dictionaryRecord("DD02V", "TABNAME="+name+",DDLANGUAGE=E,TABCLASS=TRANSP,"+includes+"DDTEXT=Trees,MASTERLANG=E,CONTFLAG=A,EXCLASS=1")+
		dictionaryRecord("DD09L", "TABNAME="+name+",AS4LOCAL=A,TABKAT=0,TABART=APPL0,BUFALLOW=N")+dictionaryTable("DD03P_TABLE", "DD03P", rows...))
}

func behaviorRecord(name, uri string, withLinks bool) string {
	const relation = ",REL=http://www.sap.com/adt/relations/"
	links := ""
	if withLinks {
		links = dictionaryTable("LINKS", "item", "HREF="+uri+"/versions"+relation+"versions,TITLE=Historic versions",
			"HREF="+uri+relation+"source,TYPE=text/plain,TITLE=Source Content", "HREF="+uri+relation+"source,TYPE=text/html,TITLE=Source Content (HTML)")
	}
	record := dictionaryRecord("BDEF", "NAME="+name+",TYPE=BDEF/BDO,DESCRIPTION="+name+",DESCRIPTION_TEXT_LIMIT=60,LANGUAGE=EN,MASTER_LANGUAGE=EN,SOURCE_URI="+uri+
		",SOURCE_TYPE=ABAP_SOURCE,SOURCE_FIXED_POINT_ARITHMETIC=true,SOURCE_UNICODE_CHECKS_ACTIVE=true")
	return linttest.XML("BDEF", strings.Replace(record, "<MASTER_LANGUAGE>", links+"<MASTER_LANGUAGE>", 1))
}

// treeApplication is a sound application, from its tables up to its service binding.
func treeApplication() linttest.Files {
	record := func(objectType, fields string) string {
		return linttest.XML(objectType, dictionaryRecord(objectType, fields))
	}
	return linttest.Files{
		"src/ztree.tabl.xml": treeTable("ZTREE", "TREE_ID"),
		treeDrafts: treeTable("ZTREE_D", "TREEID",
			"FIELDNAME=.INCLUDE,ADMINFIELD=0,PRECFIELD=SYCH_BDL_DRAFT_ADMIN_INC,MASK=      S,DDTEXT=Standard Include for Draft Administration (BDL Syntax Check),COMPTYPE=S,GROUPNAME=%ADMIN"),

		treeView: "@EndUserText.label: 'Trees'\r\n@Metadata.allowExtensions: true\r\ndefine root view entity ZR_Tree as select from ztree\r\n" +
			"association to I_Kind as _Kind on _Kind.Id = $projection.Kind\r\n{ key tree_id as TreeId, kind as Kind, _Kind }\r\n",
		treeViewXML: record("DDLS", "DDLNAME=ZR_TREE,DDLANGUAGE=E,DDTEXT=Trees,SOURCE_TYPE=W"),
		treeInfo:    "{\n  \"BASEINFO\": {\n    \"FROM\": [\n      \"ZTREE\"\n    ],\n    \"ASSOCIATED\": [\n      \"I_KIND\"\n    ]\n  }\n}\n",

		treeProjection:         "define root view entity ZC_Tree as projection on ZR_Tree { key TreeId, _Kind.Name, _Kind : redirected to ZC_Kind }\r\n",
		"src/zc_tree.ddls.xml": record("DDLS", "DDLNAME=ZC_TREE,DDLANGUAGE=E,DDTEXT=ZC_TREE,SOURCE_TYPE=P"),
		projectionInfo: "{\n  \"BASEINFO\": {\n    \"FROM\": [\n      \"I_KIND\",\n      \"ZR_TREE\"\n    ],\n" +
			"    \"ASSOCIATED\": [\n      \"I_KIND\",\n      \"ZC_KIND\"\n    ],\n    \"BASE\": [\n      \"ZR_TREE\"\n    ]\n  }\n}\n",

		treeBehavior: "managed; with draft;\ndefine behavior for ZR_Tree persistent table ztree draft table ztree_d { mapping for ztree { TreeId = tree_id; } }",
		treeRecord:   behaviorRecord("ZR_TREE", "./zr_tree/source/main", true),

		treeRole:    "@EndUserText.label: 'Who sees trees'\r\ndefine role ZR_Tree { grant select on ZR_Tree; }",
		treeRoleXML: record("DCLS", "DCLNAME=ZR_TREE,DCLLANGUAGE=E,DDTEXT=Who sees trees"),

		treeLayout:    "@Metadata.layer: #CORE\r\nannotate entity ZR_Tree with { Kind; }",
		treeLayoutXML: linttest.XML("DDLX", "<DDLX>"+dictionaryRecord("METADATA", "NAME=ZR_TREE,DESCRIPTION=ZR_TREE,MASTER_LANGUAGE=EN")+"</DDLX>"),

		treeService: "@EndUserText.label: 'Trees'\r\ndefine service ZUI_Tree { expose ZC_Tree; }",
		treeServiceXML: record("SRVD", "NAME=ZUI_TREE,TYPE=SRVD/SRV,DESCRIPTION=Trees,LANGUAGE=EN,MASTER_LANGUAGE=EN,SOURCE_URI=./zui_tree/source/main,SOURCE_TYPE=ABAP_SOURCE,"+
			"SOURCE_ORIGIN_DESCRIPTION=ABAP Development Tools,SRVD_SOURCE_TYPE=S,SRVD_SOURCE_TYPE_DESC=Definition"),
		treeBinding: linttest.XML("SRVB", "<SRVB>"+dictionaryRecord("METADATA", "NAME=ZUI_TREE_O4,TYPE=SRVB/SVB,DESCRIPTION=Trees")+
			"<CONTENT><BIND_TYPE>ODATA</BIND_TYPE><BIND_TYPE_VERSION>V4</BIND_TYPE_VERSION><SERVICES><item><SERVICE_NAME>ZUI_TREE</SERVICE_NAME><SERVICE_CONTENT><item>"+
			dictionaryRecord("SRVD_REF", "URI=/sap/bc/adt/ddic/srvd/sources/zui_tree,TYPE=SRVD/SRV,NAME=ZUI_TREE")+"</item></SERVICE_CONTENT></item></SERVICES></CONTENT></SRVB>"),

		"src/ztree_age.drty.acds": "@EndUserText.label: 'Age \"<&>\"'\ndefine type ZTree_Age : abap.int1\n",
		"src/ztree_age.drty.json": "{\n  \"formatVersion\": \"1\",\n  \"header\": {\n    \"description\": \"Age \\\"<&>\\\"\",\n    \"originalLanguage\": \"en\"\n  }\n}\n",
	}
}

func treeWith(path, from, to string) linttest.Files { return edited(treeApplication(), path, from, to) }

// treeAnd returns the application with other files, and without those that are given as empty.
func treeAnd(more linttest.Files) linttest.Files {
	files := treeApplication()
	maps.Copy(files, more)
	maps.DeleteFunc(files, func(_, text string) bool { return text == "" })
	return files
}

func TestCDSFaults(t *testing.T) {
	const source, reference, content = "object-source error none", "object-reference error none", "object-content error none"
	cases := []ruleCase{{name: "sound", files: treeApplication()}, {name: "sound at the latest", files: treeApplication(), options: rules.Options{AbapGitVersion: "latest"}}}
	for _, c := range []struct{ path, from, to, want, mention string }{
		{treeProjection, "ZC_Tree", "ZC_Bush", source, "defines ZC_Bush"},
		{treeProjection, "root view entity", "type", source, "of type DRTY and not DDLS"},
		{treeProjection, "root view entity", "table", source, "new TABL ZC_TREE"},
		{treeProjection, "define", "xxxxxx", "", ""},
		{treeView, "define", "@AbapCatalog.sqlViewName: 'ZVTREE' define", source, "remove @AbapCatalog.sqlViewName"},
		{treeView, "kind as", "sort as", reference, "ZTREE has no field SORT"},
		{treeProjection, "key TreeId", "key TreeId, Height", reference, "ZR_TREE has no element Height"},
		{treeProjection, "define root", "define", reference, "only one is a root"},
		{treeView, "define root", "define", reference, "no root entity"},
		{treeView, "true", "false", reference, "allows no metadata extensions"},
		{treeLayout, "@Metadata.layer: #CORE", "", source, "no layer"},
		{treeRole, "role ZR_Tree", "role ZOther", "", ""},
		{treeRole, "define role", "define service", source, "of type SRVD"},
		{treeService, "ZUI_Tree", "ZUI_Bush", source, "defines ZUI_Bush"},
		{treeService, "@EndUserText.label: 'Trees'\r\ndefine service ZUI_Tree { expose ZC_Tree; }", " ", source, "is empty"},
		{treeService, "define service ZUI_Tree", "extend service ZUI_Wood with", reference, "bind ZUI_WOOD"},
		{"src/ztree_age.drty.acds", "ZTree_Age", "ZAge", source, "defines ZAge"},
		{treeBehavior, "for ZR_Tree", "for ZR_Bush", source, "name of its root entity"},
		{treeBehavior, "TreeId =", "Id =", reference, "Id, which is no element"},
		{treeBehavior, "= tree_id", "= id", reference, "id, which is no field"},
		{treeBehavior, "table ztree_d", "table ztree", reference, "both the persistent and the draft"},
		{treeDrafts, ">TREEID<", ">TREE_ID<", reference, "<FIELDNAME>TREEID</FIELDNAME> for TREE_ID"},
		{treeDrafts, "<INTLEN>000008</INTLEN>\n     <DATATYPE>CHAR</DATATYPE>\n     <LENG>000004", "<INTLEN>000002</INTLEN>\n     <DATATYPE>CHAR</DATATYPE>\n     <LENG>000001", reference, "CHAR(1)"},
		{treeView, "kind as", "key kind as", reference, "not of its draft table"},
		{treeBinding, ">ODATA<", ">ODATA_V4_UI<", content, "no protocol"},
		{treeBinding, ">V4<", ">4.0<", content, "no version"},
		{treeBinding, "          <NAME>ZUI_TREE</NAME>\n", "", content, "names no service definition"},
	} {
		faulty := ruleCase{name: c.path + " " + c.to, files: treeWith(c.path, c.from, c.to), mention: c.mention}
		if c.want != "" {
			faulty.want = finds(c.want)
		}
		cases = append(cases, faulty)
	}
	runCases(t, append(cases,
		ruleCase{name: "no draft include", files: treeAnd(linttest.Files{treeDrafts: treeTable("ZTREE_D", "TREEID")}), want: []string{reference}, mention: "SYCH_BDL_DRAFT_ADMIN_INC"},
		ruleCase{name: "entity and table", files: treeAnd(linttest.Files{"src/zc_tree.tabl.xml": treeTable("ZC_TREE", "ID")}), want: []string{reference, "object-name error none"}, mention: "name of a TABL"},
		ruleCase{
			name: "role typed under another name", files: typed(treeWith(treeRole, "role ZR_Tree", "role ZOther"), treeRoleXML),
			want: []string{"object-source warning none", lacksBOM}, fixed: treeWith(treeRole, "role ZR_Tree", "role ZOther"),
		},
	))
}

func TestSQLViews(t *testing.T) {
	view := func(name, sqlView string) linttest.Files {
		stem := "src/" + strings.ToLower(name)
		return linttest.Files{
			stem + ".ddls.asddls": "@AbapCatalog.sqlViewName: '" + sqlView + "' define view " + name + " as select from t000 { mandt }\r\n",
			stem + ".ddls.xml":    linttest.XML("DDLS", dictionaryRecord("DDLS", "DDLNAME="+name)),
		}
	}
	both := view("ZA", "ZSQL")
	maps.Copy(both, view("ZB", "zsql"))
	source, reference := []string{"object-source error none"}, "object-reference error none"
	runCases(t, []ruleCase{
		{name: "as an early system wrote it", files: view("ZA", "ZSQL")},
		{name: "none", files: view("ZA", ""), want: source, mention: "add @AbapCatalog.sqlViewName"},
		{name: "too long", files: view("ZA", "ZSQL_VIEW_OF_TREE"), want: source, mention: "17 characters"},
		{name: "long entity", files: view("Z"+strings.Repeat("A", 30), "ZSQL"), want: source, mention: "this one has 31"},
		{name: "the entity's", files: view("ZA", "ZA"), want: source, mention: "both named"},
		{name: "a table's", files: treeAnd(view("ZA", "ZTREE")), want: []string{reference}, mention: "name of a TABL"},
		{name: "another view's", files: both, want: []string{reference, reference}, mention: "ZB uses the name ZSQL"},
	})
}

func TestCDSDerivedFields(t *testing.T) {
	const derived = "derived-field warning safe"
	sound, latest := treeApplication(), rules.Options{AbapGitVersion: "latest"}
	unlinked := linttest.Files{treeRecord: behaviorRecord("ZR_TREE", "./zr_tree/source/main", false)}
	witness := linttest.Files{"src/#ns#a.bdef.xml": behaviorRecord("/NS/A", "./%2Fns%2Fa/source/main", true), "src/#ns#a.bdef.asbdef": "abstract;"}
	witnessed := treeAnd(witness)
	twoSystems := edited(witness, "src/#ns#a.bdef.xml", "    </LINKS>", "     <item>\n      <HREF>./%2Fns%2Fa/objectstructure</HREF>\n"+
		"      <REL>http://www.sap.com/adt/relations/objectstructure</REL>\n      <TITLE>Object Structure</TITLE>\n     </item>\n    </LINKS>")
	maps.Copy(witness, unlinked)
	const early = "{\n\"BASEINFO\":\n{\n\"FROM\":\n[\n\"ZTREE\"\n],\n\"ASSOCIATED\":\n[\n\"I_KIND\"\n],\n\"BASE\":\n[],\n\"ANNO_REF\":\n[],\n\"VERSION\":0\n}\n}"
	runCases(t, []ruleCase{
		{name: "source type", files: treeWith(treeViewXML, ">W<", ">V<"), want: []string{derived}, mention: "<SOURCE_TYPE>W<", fixed: sound},
		{name: "line end", files: treeWith(treeView, " }\r\n", " }"), want: []string{derived}, fixed: sound},
		{name: "a blank after the line end", files: treeWith(treeView, "}\r\n", "}\r\n ")},
		{name: "no links, as in the first release", files: treeAnd(unlinked)},
		{name: "no links, with a version", files: treeAnd(unlinked), options: latest, want: []string{derived}, fixed: sound},
		{name: "no links, unlike another", files: treeAnd(witness), want: []string{derived}, fixed: witnessed},
		{name: "copied addresses", files: treeAnd(linttest.Files{treeRecord: behaviorRecord("ZR_TREE", "./zr_bush/source/main", true)}), want: []string{derived, derived}, fixed: sound},
		{name: "links of two systems", files: treeAnd(twoSystems), options: latest},
		{
			name: "long description", files: treeWith(treeLayoutXML, "<DESCRIPTION>ZR_TREE", "<DESCRIPTION>ZR_TREE"+strings.Repeat(" ", 53)+"and more"),
			want: finds("object-content warning unsafe"), unsafelyFixed: sound,
		},
		{name: "language key", files: treeWith(treeLayoutXML, ">EN<", ">E<"), want: []string{"language error safe"}, fixed: sound},
		{name: "binding's address", files: typed(treeWith(treeBinding, "sources/zui_tree", "sources/x"), treeBinding), want: []string{lacksBOM, derived}, fixed: sound},
		{name: "false", files: typed(treeWith(treeBinding, "   </SRVB>", "    <PUBLISHED>false</PUBLISHED>\n   </SRVB>"), treeBinding), want: []string{lacksBOM, derived}, fixed: sound},
		{name: "no description", files: treeWith(treeRecord, "    <DESCRIPTION>ZR_TREE</DESCRIPTION>\n", ""), want: []string{"object-content error unsafe"}, unsafelyFixed: sound},

		{name: "stale list", files: treeWith(treeInfo, "I_KIND", "I_GONE"), want: []string{"derived-field notice none"}, mention: "ASSOCIATED lacks I_KIND"},
		{name: "stale list, typed", files: typed(treeWith(treeInfo, "I_KIND", "I_GONE"), treeViewXML), want: []string{derived, lacksBOM}, fixed: sound},
		{name: "list of an earlier release", files: treeWith(projectionInfo, "\"I_KIND\",\n      \"ZC_KIND\"", "\"ZC_KIND\""), options: latest},
		{name: "SAP's form", files: treeAnd(linttest.Files{treeInfo: early})},
		{name: "SAP's form, with a version", files: treeAnd(linttest.Files{treeInfo: early}), options: latest, want: []string{derived}, fixed: sound},
		{name: "invented member", files: typed(treeWith(treeInfo, "\"FROM\": [", "\"JOINS\":[\"A\"], \"FROM\": ["), treeViewXML), want: []string{derived, lacksBOM}, fixed: sound},
		{name: "empty list", files: treeWith(treeInfo, "]\n  }", "],\n    \"BASE\": []\n  }"), want: []string{derived}, fixed: sound},
		{name: "no JSON", files: treeAnd(linttest.Files{treeInfo: "ZTREE"}), want: []string{"derived-field warning unsafe"}, unsafelyFixed: sound},
		{name: "no baseinfo", files: treeAnd(linttest.Files{projectionInfo: ""})},
		{name: "no baseinfo, with a version", files: treeAnd(linttest.Files{projectionInfo: ""}), options: latest, want: []string{"derived-field warning unsafe"}, unsafelyFixed: sound},
		{name: "a view on itself", files: treeWith(treeProjection, "on ZR_Tree", "on ZC_Tree"), options: latest},
	})
}

func TestCDSMetadataComesBack(t *testing.T) {
	var cases []ruleCase
	for _, path := range []string{treeViewXML, "src/zc_tree.ddls.xml", treeRecord, treeRoleXML, treeLayoutXML, treeServiceXML, "src/ztree_age.drty.json"} {
		cases = append(cases, ruleCase{name: path, files: treeAnd(linttest.Files{path: ""}), want: []string{"missing-file error unsafe"}, unsafelyFixed: treeApplication()})
	}
	cloudRole := func(name, text string) string {
		return linttest.XML("DCLS", dictionaryRecord("DCLS", "DCLNAME="+name+",DCL_TYPE=ROLE,MASTERLANG=E,LANGUAGE=E,SHORT_TEXT="+text))
	}
	cloud := func(role string) linttest.Files {
		return treeAnd(linttest.Files{"src/za.dcls.xml": cloudRole("ZA", "A"), "src/za.dcls.asdcls": "define role ZA {}", treeRoleXML: role})
	}
	runCases(t, append(cases, ruleCase{name: "in the cloud", files: cloud(""), want: []string{"missing-file error unsafe"}, unsafelyFixed: cloud(cloudRole("ZR_TREE", "Who sees trees"))}))
}

// The pull of an access control passes the file's name itself, and so does not fail.
func TestAccessControlWithoutName(t *testing.T) {
	runCases(t, []ruleCase{{
		name: "shows as modified", files: treeWith(treeRoleXML, "\n    <DCLNAME>ZR_TREE</DCLNAME>", ""),
		want: finds("object-name warning safe"), mention: "which the system adds", fixed: treeApplication(),
	}})
}
