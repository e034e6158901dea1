package model

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/engine/mod"
)

// TeX typesets an equation in pieces. Each is valid alone, and a line may break before any.
func (m *Model) TeX(eq *Equation) []string {
	right := []string{"0"}
	if eq.Right != nil {
		right = m.terms(eq.Right)
	}
	relation := "{}= "
	if eq.Local {
		relation = `{}\equiv `
	}
	right[0] = relation + right[0]
	return append(m.terms(eq.Left), right...)
}

// terms typesets a sum term by term. A long term is split too: between its factors, and within
// their parentheses.
func (m *Model) terms(e *mod.Expr) []string {
	const long = 60
	if e.Kind != mod.Operator || len(e.Args) != 2 {
		return []string{m.formula(e)}
	}
	factor := func(e *mod.Expr, below int) []string {
		pieces := m.terms(e)
		if e.Binding() < below && len(e.Source()) <= long {
			return []string{parenthesised(m.formula(e))}
		} else if e.Binding() < below {
			pieces[0] = `\Bigl(` + pieces[0]
			pieces[len(pieces)-1] += `\Bigr)`
		}
		return pieces
	}
	mark := map[string]string{"+": "{}+ ", "-": "{}- ", "*": `{}\cdot `, "/": `{}\big/ `}[e.Name]
	if mark == "" || e.Name != "+" && e.Name != "-" && len(e.Source()) <= long || e.Name == "/" && len(e.Source()) <= 2*long {
		return []string{m.formula(e)}
	}
	right := factor(e.Args[1], rightBinding(e))
	right[0] = mark + right[0]
	return append(factor(e.Args[0], e.Binding()), right...)
}

// rightBinding returns how tightly the right operand must hold together to go without parentheses.
func rightBinding(e *mod.Expr) int {
	first := e.Args[1]
	for first.Kind == mod.Operator && len(first.Args) == 2 && first.Name != "/" && first.Name != "^" {
		first = first.Args[0]
	}
	switch {
	case first.Kind == mod.Operator && len(first.Args) == 1:
		return first.Binding() + 1
	case e.Name == "+" || e.Name == "*":
		return e.Binding()
	}
	return e.Binding() + 1
}

var texOperators = map[string]string{"<=": `\le`, ">=": `\ge`, "==": "=", "!=": `\ne`}

func (m *Model) formula(e *mod.Expr) string {
	switch {
	case e.Kind == mod.Number:
		return texNumber(e.Value)
	case m.symbols[e.Name] != nil:
		return m.dated(m.symbols[e.Name], e)
	case e.Kind != mod.Operator:
		return m.call(e)
	case len(e.Args) == 1:
		return e.Name + m.operand(e.Args[0], e.Binding()-1)
	case e.Name == "/":
		return `\frac{` + m.formula(e.Args[0]) + "}{" + m.formula(e.Args[1]) + "}"
	case e.Name == "^":
		return m.power(e.Args[0], e.Args[1])
	}
	left, right := m.operand(e.Args[0], e.Binding()), m.operand(e.Args[1], rightBinding(e))
	switch {
	case e.Name == "*" && strings.ContainsAny(right[:1], "0123456789"):
		return left + ` \cdot ` + right
	case e.Name == "*":
		return left + `\, ` + right
	case texOperators[e.Name] != "":
		return left + " " + texOperators[e.Name] + " " + right
	}
	return left + " " + e.Name + " " + right
}

func (m *Model) operand(e *mod.Expr, below int) string {
	if e.Binding() < below {
		return parenthesised(m.formula(e))
	}
	return m.formula(e)
}

func (m *Model) power(base, exponent *mod.Expr) string {
	tex := m.formula(base)
	if base.Kind == mod.Operator || base.Kind == mod.Call && m.symbols[base.Name] == nil || strings.ContainsAny(tex, "^'") {
		tex = parenthesised(tex)
	}
	return tex + "^{" + m.formula(exponent) + "}"
}

func parenthesised(tex string) string {
	if strings.Contains(tex, `\frac`) {
		return `\left(` + tex + `\right)`
	}
	return "(" + tex + ")"
}

func (m *Model) call(e *mod.Expr) string {
	var args []string
	for _, arg := range e.Args {
		args = append(args, m.formula(arg))
	}
	all := strings.Join(args, ", ")
	switch name := strings.ToLower(e.Name); name {
	case "inf", "nan":
		return `\mathrm{` + e.Name + "}"
	case "sqrt":
		return `\sqrt{` + all + "}"
	case "abs":
		return `\left|` + all + `\right|`
	case "steady_state":
		if s := m.symbols[e.Args[0].Name]; s != nil {
			all = s.Typeset()
		}
		return `\overline{` + all + "}"
	case "expectation":
		return `\mathrm{E}_{` + period(e.Args[0]) + `}\left[` + args[1] + `\right]`
	default:
		return `\operatorname{` + name + "}" + parenthesised(all)
	}
}

var lastSubscript = regexp.MustCompile(`^([^_]*)_(?:\{([^{}]*(?:\{[^{}]*\})?[^{}]*)\}|(\w|\\[a-zA-Z]+))(\^(?:\{[^{}]*\}|\w|\*|\\[a-zA-Z]+))?$`)

// dated typesets a symbol with its period, which joins a subscript that is already there.
func (m *Model) dated(s *Symbol, e *mod.Expr) string {
	tex := s.Typeset()
	if s.Kind == Parameter || s.Kind == Local && len(e.Args) == 0 {
		if strings.ContainsAny(tex, "+- ") {
			return "{" + tex + "}"
		}
		return tex
	}
	t := "t"
	if len(e.Args) > 0 {
		t = period(e.Args[0])
	}
	return withPeriod(tex, t)
}

// Lagged returns the name and the TeX of a variable one period earlier. For an auxiliary variable
// that is the lag that it stands for, such as c(-2).
func (m *Model) Lagged(variable int) (name, tex string) {
	s, lag := m.Vars[variable], -1
	if s.Base != nil {
		s, lag = s.Base, s.Shift-1
	} else if variable >= m.Declared {
		return s.Name + ", lagged", ""
	}
	return fmt.Sprintf("%s(%d)", s.Name, lag), withPeriod(s.Typeset(), fmt.Sprintf("t%+d", lag))
}

func withPeriod(tex, t string) string {
	if parts := lastSubscript.FindStringSubmatch(tex); parts != nil && balanced(parts[1]) {
		return parts[1] + "_{" + parts[2] + parts[3] + "," + t + "}" + parts[4]
	}
	if strings.Contains(strings.ReplaceAll(tex, `\_`, ""), "_") {
		tex = "{" + tex + "}"
	}
	return tex + "_{" + t + "}"
}

func period(lag *mod.Expr) string {
	if n, _ := lag.Integer(); n != 0 {
		return fmt.Sprintf("t%+d", n)
	}
	return "t"
}

var greek = strings.Fields(`alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda
	mu nu xi pi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega
	Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)

// Typeset returns the symbol's TeX name. Without one it derives one: phi_pi gives \phi_{\pi}.
func (s *Symbol) Typeset() string {
	if tex := s.TeX; tex != "" {
		for strings.HasPrefix(tex, "{") && strings.HasSuffix(tex, "}") && balanced(tex[1:len(tex)-1]) {
			tex = tex[1 : len(tex)-1]
		}
		return tex + strings.Repeat("{}", max(0, 1-len(tex)))
	}
	words := strings.Split(s.Name, "_")
	if slices.Contains(words, "") {
		return `\mathit{` + strings.ReplaceAll(s.Name, "_", `\_`) + "}"
	}
	for i, word := range words {
		if slices.Contains(greek, word) {
			words[i] = `\` + word
		} else if len(word) > 1 {
			words[i] = `\mathit{` + word + "}"
		}
	}
	if len(words) == 1 {
		return words[0]
	}
	return words[0] + "_{" + strings.Join(words[1:], ",") + "}"
}

func balanced(tex string) bool {
	depth := 0
	for _, c := range tex {
		switch c {
		case '{':
			depth++
		case '}':
			if depth--; depth < 0 {
				return false
			}
		}
	}
	return depth == 0
}

func texNumber(x float64) string {
	mantissa, exponent, found := strings.Cut(fmt.Sprintf("%.12g", x), "e")
	if !found {
		return mantissa
	}
	return "{" + mantissa + ` \cdot 10^{` + strings.Replace(strings.TrimPrefix(exponent, "+"), "-0", "-", 1) + "}}"
}
