package cds

import "strings"

// A Kind is what a source defines, in the words of its statement.
type Kind string

// The kinds. Source that is not recognised has the empty one.
const (
	View              Kind = "define view"
	ViewEntity        Kind = "define view entity"
	Projection        Kind = "define view entity ... as projection on"
	AbstractEntity    Kind = "define abstract entity"
	CustomEntity      Kind = "define custom entity"
	TableEntity       Kind = "define table entity"
	ExternalEntity    Kind = "define external entity"
	TableFunction     Kind = "define table function"
	Hierarchy         Kind = "define hierarchy"
	ViewExtension     Kind = "extend view"
	EntityExtension   Kind = "extend view entity"
	AbstractExtension Kind = "extend abstract entity"
	CustomExtension   Kind = "extend custom entity"

	Role              Kind = "define role"
	AccessPolicy      Kind = "define accesspolicy"
	Annotations       Kind = "annotate"
	Service           Kind = "define service"
	ServiceExtension  Kind = "extend service"
	Behavior          Kind = "define behavior"
	BehaviorExtension Kind = "extend behavior"

	SimpleType     Kind = "define type"
	Aspect         Kind = "define aspect"
	ScalarFunction Kind = "define scalar function"
	EntityBuffer   Kind = "define view entity buffer"
	TextIndex      Kind = "define text index"
	StaticCache    Kind = "define static cache"
	DynamicCache   Kind = "define dynamic cache"

	// Table and Structure are how SAP's editor shows dictionary objects.
	Table     Kind = "define table"
	Structure Kind = "define structure"
)

// A Header is a source's first annotations and the start of its statement.
type Header struct {
	Kind   Kind
	Offset int // of the statement
	Root   bool

	// Name is what the source defines, and Target what it extends, annotates or buffers.
	Name, Target Name

	Label            string // @EndUserText.label
	SQLView          Name   // @AbapCatalog.sqlViewName or sqlViewAppendName
	HasLayer         bool   // @Metadata.layer
	AllowsExtensions bool   // @Metadata.allowExtensions
	HasSchema        bool   // @OData.schema.name
}

// ReadHeader outlines any source. It does not read a behaviour definition's names.
func ReadHeader(text string) Header { return scan(text).header() }

func (s *scanner) header() (h Header) {
	for s.take("@") {
		s.annotation(&h, Name{}, true)
	}
	h.Label, h.SQLView.Text = unquoted(h.Label), strings.TrimSpace(unquoted(h.SQLView.Text))
	h.Offset = s.token.Offset
	switch {
	case s.take("extend"):
		s.extension(&h)
	case s.takeAll("annotate", "view"), s.takeAll("annotate", "entity"):
		h.Kind, h.Target = Annotations, s.name()
	case s.take("extension"):
		h.Kind = BehaviorExtension
	case s.atBehavior():
		h.Kind = Behavior
	default:
		s.definition(&h)
	}
	return h
}

func (s *scanner) atBehavior() bool {
	ahead := *s
	switch {
	case ahead.take("managed"), ahead.take("unmanaged"), ahead.take("projection"), ahead.take("interface"):
		return true
	case ahead.take("abstract"):
		return !ahead.at("entity")
	}
	return ahead.take("implementation") || ahead.takeAll("define", "behavior")
}

func (s *scanner) definition(h *Header) {
	s.take("define")
	s.take("transient")
	h.Root = s.take("root")
	s.take("writable")
	if s.takeAll("view", "entity", "buffer", "on") {
		h.Kind, h.Target = EntityBuffer, s.name()
		return
	}
	// Of two that start alike, the longer comes first.
	kind := s.kind("define ", ViewEntity, View, AbstractEntity, CustomEntity, ExternalEntity, TableEntity, TableFunction, Table, Hierarchy,
		Role, AccessPolicy, Service, SimpleType, Aspect, ScalarFunction, TextIndex, StaticCache, DynamicCache, Structure)
	if kind == "" || !s.atWord() {
		return
	}
	h.Kind, h.Name = kind, s.next()
	if (kind == ViewEntity || kind == View) && s.projects() {
		h.Kind = Projection
	}
}

func (s *scanner) extension(h *Header) {
	if h.Kind = s.kind("extend ", EntityExtension, ViewExtension, AbstractExtension, CustomExtension, ServiceExtension); h.Kind == "" {
		return
	}
	h.Target = s.name()
	if ahead := *s; h.Kind == ViewExtension && ahead.take("with") && !ahead.at("association") {
		h.Name = ahead.name()
	}
}

// kind takes the words of the first kind that follows, less their verb.
func (s *scanner) kind(verb string, kinds ...Kind) Kind {
	for _, kind := range kinds {
		ahead, follows := *s, true
		for word := range strings.SplitSeq(string(kind[len(verb):]), " ") {
			follows = follows && ahead.take(word)
		}
		if follows {
			*s = ahead
			return kind
		}
	}
	return ""
}

// projects looks past a view's contract and parameters.
func (s *scanner) projects() bool {
	for ahead := *s; !ahead.done() && !ahead.at("select"); ahead.skip() {
		if ahead.takeAll("as", "projection") {
			return true
		}
	}
	return false
}

// annotation reads what follows an @, or one member of a group, and notes in h those that it knows.
func (s *scanner) annotation(h *Header, group Name, outermost bool) {
	s.take("<")
	member := s.name()
	for s.take(".") {
		group, member = member, s.name()
	}
	value := Name{Text: "true"}
	if s.take(":") {
		if outermost && s.take("{") {
			for s.atWord() {
				s.annotation(h, member, false)
				s.take(",")
			}
			s.take("}")
			return
		}
		value = s.annotationValue()
	}
	switch {
	case group.Is("EndUserText") && member.Is("label"):
		h.Label = value.Text
	case group.Is("AbapCatalog") && (member.Is("sqlViewName") || member.Is("sqlViewAppendName")):
		h.SQLView = value
	case group.Is("Metadata") && member.Is("layer"):
		h.HasLayer = true
	case group.Is("schema") && member.Is("name"):
		h.HasSchema = true
	case group.Is("Metadata") && member.Is("allowExtensions"):
		h.AllowsExtensions = !value.Is("false")
	}
}

func (s *scanner) annotationValue() Name {
	symbol := s.take("#")
	s.take("-")
	value := s.token
	s.skip()
	for s.take(".") {
		s.name()
	}
	if symbol && s.at("(") {
		s.skip()
	}
	return value
}

func (s *scanner) skipAnnotations() {
	for s.take("@") {
		s.annotation(&Header{}, Name{}, false)
	}
}
