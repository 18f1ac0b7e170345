package value

import "github.com/goppa-kernel/goppa/kernel/dsl/syntax"

// A Dict is Python's dict: it keeps the order of insertion.
type Dict struct{ table }

// The types of a dict and of its views.
var (
	DictType   = &Type{Name: "dict"}
	KeysType   = &Type{Name: "dict_keys"}
	ValuesType = &Type{Name: "dict_values"}
	ItemsType  = &Type{Name: "dict_items"}
)

// NewDict returns an empty dict.
func NewDict() *Dict { return &Dict{} }

// Type implements Value.
func (*Dict) Type() *Type      { return DictType }
func (d *Dict) String() string { return repr(d) }

// Clone implements Copyable.
func (d *Dict) Clone() Value { return &Dict{d.clone()} }

// Iterate implements Iterable.
func (d *Dict) Iterate(*Thread) Iterator { return d.iterate("dictionary", entryKey) }

// Index implements Indexable.
func (d *Dict) Index(_ *Thread, key Value) Value {
	value := d.Get(key)
	if value == nil {
		panic(missingKey(key))
	}
	return value
}

// SetIndex implements Assignable.
func (d *Dict) SetIndex(_ *Thread, key, item Value) { d.Put(key, item) }

// DeleteIndex implements Deletable.
func (d *Dict) DeleteIndex(key Value) { d.Take(key) }

// PopLast removes and returns the newest entry.
func (d *Dict) PopLast() (key, value Value) {
	if d.live == 0 {
		panic(KeyError.Errorf("popitem(): dictionary is empty"))
	}
	key = d.entries[len(d.entries)-1].key
	return key, d.Remove(key)
}

// Update adds the entries of a dict, or of an iterable of pairs.
func (d *Dict) Update(th *Thread, source Value) {
	if other, ok := source.(*Dict); ok {
		source = other.View(ItemsType)
	}
	for item := range Each(th, source) {
		pair := Collect(th, item)
		if len(pair) != 2 {
			panic(ValueError.Errorf("a dict is made from pairs, not from %s", Describe(item)))
		}
		d.Put(pair[0], pair[1])
	}
}

// Binary implements HasBinary.
func (d *Dict) Binary(th *Thread, op syntax.Op, other Value, _ Side) Value {
	if op != syntax.BitOr || other.Type() != DictType {
		return nil
	}
	union := &Dict{d.clone()}
	union.Update(th, other)
	return union
}

func (d *Dict) equal(other *Dict, depth int) bool {
	for key, value := range d.All() {
		if counterpart := other.Get(key); counterpart == nil || !equal(value, counterpart, depth) {
			return false
		}
	}
	return d.live == other.live
}

// View returns the live view of that type: KeysType, ValuesType or ItemsType.
func (d *Dict) View(kind *Type) Value { return dictView{d, kind} }

type dictView struct {
	dict *Dict
	kind *Type
}

func (v dictView) Type() *Type    { return v.kind }
func (v dictView) String() string { return repr(v) }
func (v dictView) Len() int       { return v.dict.live }

func (v dictView) Iterate(*Thread) Iterator {
	return v.dict.iterate("dictionary", func(e entry) Value {
		switch v.kind {
		case KeysType:
			return e.key
		case ValuesType:
			return e.value
		}
		return Tuple{e.key, e.value}
	})
}

func (v dictView) items() []Value {
	var items []Value
	next := v.Iterate(nil)
	for item := next(); item != nil; item = next() {
		items = append(items, item)
	}
	return items
}

func (v dictView) Contains(th *Thread, item Value) bool {
	if v.kind == KeysType {
		return v.dict.Contains(th, item)
	}
	return Contains(th, Tuple(v.items()), item)
}

// asSet returns a set, or the keys or items of a dict, as a set.
func asSet(v Value) (*Set, bool) {
	if view, ok := v.(dictView); ok && view.kind != ValuesType {
		return NewSet(SetType, view.items()...), true
	}
	set, ok := v.(*Set)
	return set, ok
}

func (v dictView) EqualTo(other Value) bool {
	set, ok := asSet(v)
	return ok && set.EqualTo(other)
}

func (v dictView) Binary(th *Thread, op syntax.Op, other Value, side Side) Value {
	if set, ok := asSet(v); ok {
		return set.Binary(th, op, other, side)
	}
	return nil
}
