package cds_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/syntax/cds"
)

var headers = []struct {
	source       string
	kind         cds.Kind
	name, target string
}{
	{"define view ZV as select from t { a }", cds.View, "ZV", ""},
	{"\ufeffDEFINE ROOT VIEW ENTITY /NS/I_Tree AS SELECT FROM t { a }", cds.ViewEntity, "/NS/I_Tree", ""},
	{"view entity ZV as select from t { a }", cds.ViewEntity, "ZV", ""},
	{"define transient view entity ZQ provider contract analytical_query with parameters p : abap.char(1) as projection on ZC { a }", cds.Projection, "ZQ", ""},
	{"// define type ZA\n-- define type ZB\n/* define type ZC */ define table function ZF returns { a : mandt; }", cds.TableFunction, "ZF", ""},
	{"@A: 'define type ZA' @B: [{ c: #D('}'), e: -1.5 }] @F.g @H: #I('j') abstract entity ZE { a : b; }", cds.AbstractEntity, "ZE", ""},
	{"define table entity ZT { key a : b; }", cds.TableEntity, "ZT", ""},
	{"define table ztree { key a : b; }", cds.Table, "ztree", ""},
	{"extend view I_A with ZX { a }", cds.ViewExtension, "ZX", "I_A"},
	{"extend view entity I_A with association to B as _B on 1 = 1 { _B }", cds.EntityExtension, "", "I_A"},
	{"define view entity buffer on ZV layer core type full", cds.EntityBuffer, "", "ZV"},
	{"define type ZAge: abap.int1", cds.SimpleType, "ZAge", ""},
	{"@MappingRole: true define role ZR { grant select on ZV; }", cds.Role, "ZR", ""},
	{"annotate entity ZV with { a; }", cds.Annotations, "", "ZV"},
	{"extend service ZS with { expose ZV; }", cds.ServiceExtension, "", "ZS"},
	{"abstract; define behavior for ZE {}", cds.Behavior, "", ""},
	{"extension for projection; extend behavior for ZC {}", cds.BehaviorExtension, "", ""},
	{"xxxxxx xxxx xx", "", "", ""},
	{"define view", "", "", ""},
	{"/* define view ZV", "", "", ""},
}

func TestHeader(t *testing.T) {
	for _, c := range headers {
		if h := cds.ReadHeader(c.source); h.Kind != c.kind || h.Name.Text != c.name || h.Target.Text != c.target {
			t.Errorf("%s: got %+v", c.source, h)
		}
	}
}

func TestAnnotations(t *testing.T) {
	h := cds.ReadHeader(`@EndUserText: { quickInfo: 'No', label: 'It''s Bo\'s // tree' } @UI.headerInfo: { label: 'No' }
		@AbapCatalog.sqlViewName: 'ZSQL' @Metadata: { allowExtensions, layer: #CORE } define root view ZV`)
	if h.Label != "It's Bo's // tree" || h.SQLView.Text != "ZSQL" || !h.AllowsExtensions || !h.HasLayer || !h.Root {
		t.Errorf("got %+v", h)
	}
	if cds.ReadHeader("@Metadata.allowExtensions: false define view ZV").AllowsExtensions {
		t.Error("false allows extensions")
	}
}

const treeView = `define view entity ZV as select from ztree as t inner join ( /ns/kind( p: 1 ) as k ) on t.kind = k.id
  association of exact one to many ZLeaf as _Leaf on $projection.Id = _Leaf.Tree
{
  @UI.lineItem: [{ a: 1, b: 2 }]
  key t.id as Id,
      height,
      cast( t.age as abap.dec( 4, 1 ) ) as Age,
      a/b as Share,
      _Leaf[1: Green = 'X'].Name : localized,
  virtual Extra : abap.char( 4 ),
      _Leaf : redirected to composition child ZC_Leaf
}`

func dotted(path cds.Path) string {
	var names []string
	for _, name := range path {
		names = append(names, name.Text)
	}
	return strings.Join(names, ".")
}

func TestEntity(t *testing.T) {
	entity := cds.ReadEntity(treeView)
	var got []string
	for _, r := range slices.Concat(entity.Sources, entity.Associations) {
		got = append(got, r.Alias.Text+":"+r.Target.Text)
	}
	for _, e := range entity.Elements {
		got = append(got, fmt.Sprintf("%s=%s>%s %t %t", e.Name.Text, dotted(e.Path), e.Target.Text, e.Key, e.Virtual))
	}
	for _, path := range entity.Paths {
		got = append(got, dotted(path))
	}
	want := []string{
		"t:ztree", "k:/ns/kind", "_Leaf:ZLeaf",
		"Id=t.id> true false", "height=height> false false", "Age=> false false", "Share=> false false",
		"Name=_Leaf.Name> false false", "Extra=> false true", "_Leaf=_Leaf>ZC_Leaf false false",
		"t.kind", "k.id", "t.id", "t.age", "_Leaf.Name",
	}
	if !slices.Equal(got, want) || !entity.Complete {
		t.Errorf("got %q, complete: %t", got, entity.Complete)
	}
}

func TestEntityAdmitsWhatItMisses(t *testing.T) {
	for _, rest := range []string{
		"select a, b from t", "select from t { * }", "select from t { a", "select from t._b { a }", "select from t { a + b }", "select from t { _a( p: 1 ).b as c }",
	} {
		if cds.ReadEntity("define view ZV as " + rest).Complete {
			t.Errorf("%s is complete", rest)
		}
	}
}

const treeBehavior = `managed; with draft; // define behavior for ZOld
define behavior for ZR_Tree alias Tree persistent table ztree draft table ztree_d lock master
{
  draft action Edit;
  mapping for ztree control zflags { Id = id; Kind = kind control kind_x; sub _Leaf = leaves; }
}
define behavior for ZR_Leaf { mapping for zleaf corresponding; }`

func TestBehavior(t *testing.T) {
	var got []string
	for _, e := range cds.ReadBehavior(treeBehavior).Entities {
		got = append(got, e.Entity.Text, e.PersistentTable.Text, e.DraftTable.Text)
		for _, m := range e.Mappings {
			got = append(got, m.Element.Text+"="+m.Type.Text+"-"+m.Field.Text)
		}
	}
	if want := []string{"ZR_Tree", "ztree", "ztree_d", "Id=ztree-id", "Kind=ztree-kind", "ZR_Leaf", "", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestMemoryAtTheSizeLimit(t *testing.T) {
	const most = 8 << 20
	// What is scanned to its end takes seconds at the limit, so most such cases are shorter.
	const whole, part = disk.MaxFileSize, disk.MaxFileSize / 32
	for _, c := range []struct {
		start, repeated string
		size            int
	}{
		{"define view a as select from b {", "c,", whole},
		{"define view a as select from b { c", ".d", whole},
		{"define view a as select from b {", "element + ", whole},
		{"define view a as select from b ", "join c ", whole},
		{"managed;", "define behavior for a ", whole},
		{"managed; define behavior for a { mapping for b {", "c=d;", whole},
		{"define view a as select from b where ", "(", part},
		{"", "@EndUserText.label:'''''' ", part},
		{"", "@a:{", part},
	} {
		source := c.start + strings.Repeat(c.repeated, (c.size-len(c.start))/len(c.repeated))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if cds.ReadBehavior(source).Kind == "" {
			cds.ReadEntity(source)
		}
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; used > most {
			t.Errorf("%q and then %q: %d bytes allocated", c.start, c.repeated, used)
		}
	}
}

func FuzzOutlines(f *testing.F) {
	for _, c := range headers {
		f.Add(c.source)
	}
	f.Add(treeView)
	f.Add(treeBehavior)
	f.Fuzz(func(t *testing.T, source string) {
		entity := cds.ReadEntity(source)
		if header := cds.ReadHeader(source); header != entity.Header {
			t.Errorf("the header is %+v, and the entity's %+v", header, entity.Header)
		}
		names := []cds.Name{entity.Name, entity.Target}
		for _, r := range slices.Concat(entity.Sources, entity.Associations) {
			names = append(names, r.Target, r.Alias)
		}
		for _, e := range entity.Elements {
			names = append(append(names, e.Name, e.Target), e.Path...)
			if entity.Complete && !cds.IsName(e.Name.Text) {
				t.Errorf("an element is named %q", e.Name.Text)
			}
		}
		for _, e := range cds.ReadBehavior(source).Entities {
			names = append(names, e.Entity, e.PersistentTable, e.DraftTable)
		}
		for _, name := range names {
			if !strings.HasPrefix(source[name.Offset:], name.Text) {
				t.Errorf("%q is not at %d", name.Text, name.Offset)
			}
		}
	})
}
