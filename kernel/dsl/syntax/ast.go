// Package syntax scans and parses the cell language: Python 3 without classes
// and imports, plus what Sage's preparser adds (^ as power, ^^ as xor, exact
// literals, [a..b], R.<x> = ...) and the notebook forms name? and %time.
//
// Every node carries the byte range it was parsed from, so that later passes
// can point at the source.
package syntax

// A Span is a half-open range of bytes in the source.
type Span struct{ Start, End int32 }

// Range returns s, which makes every node that embeds a Span a Node.
func (s Span) Range() Span { return s }

// A Node is any part of the tree.
type Node interface{ Range() Span }

// An Expr is a node that has a value.
type Expr interface{ Node }

// A Stmt is a node that is run.
type Stmt interface{ Node }

// A File is a whole cell or script.
type File struct {
	Body  []Stmt
	Timed bool // begins with %%time
}

// A Binding says where a name lives. Package resolve fills it in.
type Binding struct {
	Local bool
	Hops  int // scopes between the use and the definition
	Slot  int
}

// A Scope describes the variables of a function or comprehension.
// Package resolve fills it in.
type Scope struct {
	Slots     int
	Captured  bool // an inner function or generator may outlive a run of this scope
	Generator bool // contains yield
}

// NumberKind is the type that a numeric literal denotes.
type NumberKind uint8

// The kinds of numeric literal. A raw literal, such as 5r, is Python's own.
const (
	Integer NumberKind = iota
	RawInteger
	Real
	RawReal
	Imaginary
)

// Collection is the kind of a bracketed display or comprehension.
type Collection uint8

// The collections. A comprehension in parentheses is a Generator.
const (
	List Collection = iota
	Tuple
	Set
	Dict
	Generator
)

// Expressions.
type (
	// A Name is a variable.
	Name struct {
		Span
		Text    string
		Binding Binding
	}
	// A Keyword is None, True or False.
	Keyword struct {
		Span
		Text string
	}
	// A Number is a numeric literal, without underscores and suffix.
	Number struct {
		Span
		Kind NumberKind
		Text string
	}
	// A String is a string literal with its escapes decoded.
	String struct {
		Span
		Text string
	}
	// An FString joins its parts: strings and fields.
	FString struct {
		Span
		Parts []Expr
	}
	// A Field is {X!Conversion:Format} in an f-string.
	Field struct {
		Span
		X          Expr
		Conversion byte
		Format     *FString
	}
	// A Display lists the items of a collection; those of a dict are pairs.
	Display struct {
		Span
		Kind  Collection
		Items []Expr
	}
	// A Pair is Key: Value in a dict, or **Value when Key is nil.
	Pair struct {
		Span
		Key, Value Expr
	}
	// A Star is *X in a display, a call or an assignment.
	Star struct {
		Span
		X Expr
	}
	// An Ellipsis is [a..b] or, when Lazy, (a..b). Nil items stand for the dots.
	Ellipsis struct {
		Span
		Items []Expr
		Lazy  bool
	}
	// A Comprehension builds a collection from Item, once for each pass through Loops.
	Comprehension struct {
		Span
		Kind  Collection
		Item  Expr
		Loops []Loop
		Scope Scope
	}
	// A Loop is one for clause of a comprehension, with the if clauses after it.
	Loop struct {
		Target, Over Expr
		Conditions   []Expr
	}
	// A Unary is Op X.
	Unary struct {
		Span
		Op Op
		X  Expr
	}
	// A Binary is X Op Y.
	Binary struct {
		Span
		Op   Op
		X, Y Expr
	}
	// A Compare is a chain of comparisons; Ops[i] follows Operands[i].
	Compare struct {
		Span
		Operands []Expr
		Ops      []Op
	}
	// A Conditional is Then if Test else Else.
	Conditional struct {
		Span
		Test, Then, Else Expr
	}
	// A Walrus is Target := X.
	Walrus struct {
		Span
		Target *Name
		X      Expr
	}
	// An Attribute is X.Name.
	Attribute struct {
		Span
		X    Expr
		Name string
	}
	// An Index is X[At]. At is nil only in R.<x> = X[], until the parser fills it in.
	Index struct {
		Span
		X, At Expr
	}
	// A Slice is Low:High:Step; any part may be nil.
	Slice struct {
		Span
		Low, High, Step Expr
	}
	// A Call is Func(Args, Keywords).
	Call struct {
		Span
		Func     Expr
		Args     []Expr
		Keywords []KeywordArg
	}
	// A KeywordArg is Name=X, or **X when Name is empty.
	KeywordArg struct {
		Name string
		X    Expr
	}
	// A Function is a lambda or the value of a def.
	Function struct {
		Span
		Name   string
		Params []Param
		Body   []Stmt
		Scope  Scope
	}
	// A Yield is yield X or yield from X; X may be nil.
	Yield struct {
		Span
		X    Expr
		From bool
	}
)

// ParamKind says how a parameter receives its argument.
type ParamKind uint8

// The kinds of parameter, in the order in which they are declared.
const (
	Positional ParamKind = iota
	VarArgs
	KeywordOnly
	VarKeywords
)

// A Param is one parameter of a function.
type Param struct {
	Name    *Name
	Kind    ParamKind
	Default Expr
}

// Statements.
type (
	// An ExprStmt evaluates X.
	ExprStmt struct {
		Span
		X     Expr
		Quiet bool // ends in a semicolon, which hides the result
	}
	// An Assign gives X to each of Targets. A def is an Assign too.
	Assign struct {
		Span
		Targets []Expr
		X       Expr
		Def     bool
	}
	// An Update is Target Op= X.
	Update struct {
		Span
		Op        Op
		Target, X Expr
	}
	// A Generators is Target.<Names> = X.
	Generators struct {
		Span
		Target *Name
		Names  []*Name
		X      Expr
	}
	// An If is an if statement; an elif is an If within Else.
	If struct {
		Span
		Test       Expr
		Then, Else []Stmt
	}
	// A While is a while loop.
	While struct {
		Span
		Test       Expr
		Body, Else []Stmt
	}
	// A For is a for loop.
	For struct {
		Span
		Target, Over Expr
		Body, Else   []Stmt
	}
	// A Try is a try statement.
	Try struct {
		Span
		Body, Else, Finally []Stmt
		Handlers            []Handler
	}
	// A Handler is an except clause; Class and As may be nil.
	Handler struct {
		Class Expr
		As    *Name
		Body  []Stmt
	}
	// A Branch is pass, break or continue.
	Branch struct {
		Span
		Word string
	}
	// A Return is a return statement; X may be nil.
	Return struct {
		Span
		X Expr
	}
	// A Raise is a raise statement; X may be nil.
	Raise struct {
		Span
		X Expr
	}
	// An Assert is an assert statement; Message may be nil.
	Assert struct {
		Span
		Test, Message Expr
	}
	// A Delete is a del statement.
	Delete struct {
		Span
		Target Expr
	}
	// A Declare is a global or nonlocal statement.
	Declare struct {
		Span
		Global bool
		Names  []*Name
	}
	// A Help is X?.
	Help struct {
		Span
		X Expr
	}
	// A Timed is %time Body.
	Timed struct {
		Span
		Body []Stmt
	}
)
