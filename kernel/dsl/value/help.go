package value

import "strings"

// Documented is a value that describes itself to name? and help(name).
type Documented interface{ Help() string }

const helpWidth = 78

// Help describes v: a builtin by its declaration, anything else by what it can do.
func (th *Thread) Help(v Value) string {
	if t, ok := v.(*Type); ok && th.Names.Constructor(t) != nil {
		v = th.Names.Constructor(t)
	}
	if documented, ok := v.(Documented); ok {
		return documented.Help()
	}
	for _, topic := range th.Names.Library {
		for _, b := range topic.Builtins {
			if topic.Of == nil && b.IsProperty() && Identical(b.Call(th, nil, nil), v) {
				return b.Help()
			}
		}
	}
	text := "Type:  " + v.Type().Name + "\nValue: " + Brief(v) + "\n"
	if names := th.Names.AttrNames(v); len(names) > 0 {
		text += "\nAttributes:\n" + wrapNames(names)
	}
	return text
}

// Overview lists the global names by topic.
func (ns *Namespace) Overview() string {
	text := "Type name? or help(name) for a signature and an example, and press Tab after a dot for methods.\n"
	for _, topic := range ns.Library {
		var names []string
		for _, b := range topic.Builtins {
			if path, _, _ := strings.Cut(b.Sig, "("); topic.Of == nil {
				names = append(names, path)
			} else if b.Global {
				names = append(names, b.Name())
			}
		}
		if len(names) > 0 {
			title := topic.Title
			if topic.Of != nil {
				title += " (those that are functions too)"
			}
			text += "\n" + title + ":\n" + wrapNames(names)
		}
	}
	return text
}

func wrapNames(names []string) string {
	var text strings.Builder
	line := " "
	for _, name := range names {
		if len(line)+len(name) >= helpWidth {
			text.WriteString(line + "\n")
			line = " "
		}
		line += " " + name
	}
	return text.String() + line + "\n"
}
