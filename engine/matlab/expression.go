package matlab

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Limits on one statement, which keep the recursion over it shallow.
const (
	maxNesting  = 200
	maxOperands = 20_000 // in one chain of operators
)

// operators lists the binary operators from the loosest to the tightest. A range stands at rangeLevel.
var operators = [][]string{
	{"||"}, {"&&"}, {"|"}, {"&"}, {"<=", ">=", "==", "~=", "!=", "<", ">"}, {":"}, {"+", "-"}, {".*", "./", `.\`, "*", "/", `\`},
}

const rangeLevel = 5

func (p *parser) expression() *node { return p.binary(0) }

func (p *parser) binary(level int) *node {
	if level == len(operators) {
		return p.unary(p.power)
	}
	left := p.binary(level + 1)
	for n := 0; ; n++ {
		op := p.operator(operators[level])
		switch {
		case op == "":
			return left
		case n > maxOperands:
			p.fail("a shorter formula")
		case level != rangeLevel:
			left = &node{kind: binaryNode, text: strings.Replace(op, "!", "~", 1), args: []*node{left, p.binary(level + 1)}}
		case n%2 == 1:
			left.args = append(left.args, p.binary(level+1))
		default:
			left = &node{kind: rangeNode, args: []*node{left, p.binary(level + 1)}}
		}
	}
}

// operator takes one of the marks. In a matrix, [a -b] has two elements and [a - b] has one.
func (p *parser) operator(marks []string) string {
	start := p.at
	blank := p.skipBlanks()
	i := slices.IndexFunc(marks, func(mark string) bool { return strings.HasPrefix(p.rest(), mark) })
	if i >= 0 {
		mark := marks[i]
		next := p.ahead(len(mark))
		sign := p.inMatrix && blank && (mark == "+" || mark == "-") && next != ' ' && next != '\t'
		longer := (mark == "|" || mark == "&") && next == mark[0] || next == '=' && slices.Contains([]string{"+", "-", "*", "/"}, mark)
		if !sign && !longer {
			p.at += len(mark)
			return mark
		}
	}
	p.at = start
	return ""
}

func (p *parser) unary(operand func() *node) *node {
	if p.depth++; p.depth > maxNesting {
		p.fail("less nesting")
	}
	defer func() { p.depth-- }()
	for _, mark := range []string{"-", "+", "~", "!"} {
		if !p.accept(mark) {
			continue
		}
		if p.skipBlanks(); mark == "~" && strings.IndexByte(",])", p.peek()) >= 0 {
			return &node{kind: ignoreNode}
		}
		return &node{kind: unaryNode, text: strings.Replace(mark, "!", "~", 1), args: []*node{p.unary(operand)}}
	}
	return operand()
}

// power reads powers and transpositions, which bind alike and from the left.
func (p *parser) power() *node {
	base := p.postfix()
	for range maxOperands {
		start := p.at
		if blank := p.skipBlanks(); (!blank || !p.inMatrix) && (p.accept("'") || p.accept(".'")) {
			base = p.subscripts(&node{kind: unaryNode, text: "'", args: []*node{base}})
			continue
		}
		p.at = start
		op := p.operator([]string{".^", "^"})
		if op == "" {
			return base
		}
		base = &node{kind: binaryNode, text: op, args: []*node{base, p.unary(p.postfix)}}
	}
	p.fail("a shorter formula")
	return nil
}

func (p *parser) postfix() *node { return p.subscripts(p.atom()) }

func (p *parser) subscripts(n *node) *node {
	for range maxNesting {
		start := p.at
		switch blank := p.skipBlanks(); {
		case blank && p.inMatrix:
		case p.accept("("):
			n = &node{kind: parenNode, args: append([]*node{n}, p.arguments(")")...)}
			continue
		case p.accept("{"):
			n = &node{kind: braceNode, args: append([]*node{n}, p.arguments("}")...)}
			continue
		case p.accept(".("):
			n = &node{kind: fieldNode, args: []*node{n, p.enclosed()}}
			continue
		case p.peek() == '.' && isLetter(p.ahead(1)):
			p.at++
			n = &node{kind: fieldNode, args: []*node{n, {value: Text(p.name())}}}
			continue
		}
		p.at = start
		return n
	}
	p.fail("fewer subscripts")
	return nil
}

// within sets whether blanks separate elements, and returns the way back.
func (p *parser) within(matrix bool) (leave func()) {
	old := p.inMatrix
	p.inMatrix = matrix
	return func() { p.inMatrix = old }
}

func (p *parser) enclosed() *node {
	defer p.within(false)()
	n := p.expression()
	p.expect(")")
	return n
}

func (p *parser) arguments(closing string) (args []*node) {
	defer p.within(false)()
	p.inIndex++
	defer func() { p.inIndex-- }()
	for !p.accept(closing) {
		if len(args) > 0 {
			p.expect(",")
		}
		if p.accept(":") {
			args = append(args, &node{kind: colonNode})
		} else {
			args = append(args, p.expression())
		}
	}
	return args
}

var numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?`)

func (p *parser) atom() *node {
	switch word, c := p.word(), p.peek(); {
	case isDigit(c), c == '.' && isDigit(p.ahead(1)):
		return p.number()
	case word == "end" && p.inIndex > 0:
		p.at += len(word)
		return &node{kind: endNode}
	case word != "" && !keywords[word]:
		return &node{kind: nameNode, text: p.name()}
	case c == '\'', c == '"':
		return &node{value: Text(p.quoted())}
	case p.accept("("):
		return &node{kind: unaryNode, text: "(", args: []*node{p.enclosed()}}
	case p.accept("["):
		return &node{kind: matrixNode, args: p.rows("]")}
	case p.accept("{"):
		return &node{kind: cellNode, args: p.rows("}")}
	case p.accept("@"):
		if p.accept("(") {
			return &node{kind: lambdaNode, inputs: p.names(")"), args: []*node{p.expression()}}
		}
		return &node{kind: handleNode, text: p.name()}
	}
	p.fail("a value")
	return nil
}

func (p *parser) number() *node {
	digits := numberPattern.FindString(p.rest())
	if strings.HasSuffix(digits, ".") && (strings.IndexByte(`*/\^'`, p.ahead(len(digits))) >= 0 || strings.HasPrefix(p.rest()[len(digits):], "..")) {
		digits = digits[:len(digits)-1]
	}
	if p.at += len(digits); isLetter(p.peek()) {
		p.fail("an operator")
	}
	x, _ := strconv.ParseFloat(strings.Replace(strings.ToLower(digits), "d", "e", 1), 64) // out of range is infinite
	return &node{value: Number(x)}
}

// names reads a list of inputs or outputs.
func (p *parser) names(closing string) (names []string) {
	for !p.accept(closing) {
		if p.accept("~") {
			names = append(names, "~")
		} else {
			names = append(names, p.name())
		}
		p.accept(",")
	}
	return names
}

func (p *parser) rows(closing string) []*node {
	defer p.within(true)()
	rows := []*node{{kind: rowNode}}
	for !p.accept(closing) {
		switch row := rows[len(rows)-1]; {
		case p.at == len(p.src):
			p.fail(`"` + closing + `"`)
		case p.accept(";"), p.accept("\n"):
			rows = append(rows, &node{kind: rowNode})
		case p.accept(","):
		default:
			row.args = append(row.args, p.expression())
		}
	}
	return rows
}
