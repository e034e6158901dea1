package markup

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
	"go.yaml.in/yaml/v3"
)

// A value is a YAML node that reports its own mistakes, and then reads as zero.
type value struct {
	*yaml.Node
	r   *reader
	src excerpt // the whole YAML text
	key string  // its name in messages
}

// keys says what to do with the value of each key that a mapping may have.
type keys map[string]func(value)

var yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func (r *reader) yaml(src excerpt, name string) value {
	v := value{Node: &yaml.Node{}, r: r, src: src, key: name}
	var root yaml.Node
	if err := yaml.Unmarshal([]byte(src.text), &root); err != nil {
		message := yamlError.ReplaceAllString(err.Error(), "")
		r.errorf(firstBadLine(src).trim().pos(), "cannot read this YAML: %s\n"+
			"  write key: value, indent with spaces, and put text with punctuation in single quotes", message)
	} else if len(root.Content) > 0 {
		v.Node = root.Content[0]
	}
	return v
}

// firstBadLine returns the line after the longest start of src that is valid YAML. The library's
// own line is missing or one off for many errors.
func firstBadLine(src excerpt) excerpt {
	lines := src.lines()
	for i := len(lines) - 1; i > 0; i-- {
		if yaml.Unmarshal([]byte(src.join(lines[:i]).text), &yaml.Node{}) == nil {
			return lines[i]
		}
	}
	return src
}

func (v value) child(n *yaml.Node, key string) value {
	if n.Alias != nil && n.Alias.Kind == yaml.ScalarNode {
		n = n.Alias
	}
	return value{n, v.r, v.src, key}
}

// start returns the YAML text from where v starts.
func (v value) start() excerpt {
	line, col := 1, 1
	for i, c := range v.src.text {
		if line > v.Line || line == v.Line && col >= v.Column {
			return v.src.from(i)
		}
		if col++; c == '\n' {
			line, col = line+1, 1
		}
	}
	return v.src.from(len(v.src.text))
}

func (v value) pos() doc.Pos { return v.start().pos() }

func (v value) want(what string) { v.r.errorf(v.pos(), "%s must be %s", v.key, what) }

func (v value) empty() bool { return v.Kind == 0 || v.Tag == "!!null" }

// each visits the pairs of a mapping.
func (v value) each(visit func(key, val value)) {
	if v.Kind != yaml.MappingNode {
		if !v.empty() {
			v.want("lines of the form key: value, with a space after the colon")
		}
		return
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(v.Content, 2) {
		key := v.child(pair[0], "a key")
		if seen[key.Value] {
			v.r.errorf(key.pos(), "%s is given twice", key.Value)
			continue
		}
		seen[key.Value] = true
		visit(key, v.child(pair[1], key.Value))
	}
}

func (v value) read(known keys, unknown func(key value, hint string)) {
	v.each(func(key, val value) {
		if set := known[key.Value]; set != nil {
			set(val)
		} else {
			unknown(key, hintAt(key.Value, slices.Sorted(maps.Keys(known))))
		}
	})
}

// items takes anything but a list for a list of one.
func (v value) items() []value {
	if v.Kind != yaml.SequenceNode {
		return []value{v}
	}
	items := make([]value, len(v.Content))
	for i, n := range v.Content {
		items[i] = v.child(n, v.key)
	}
	return items
}

// In double quotes \alpha, \beta, \rho, \theta or \nu is a control character and some letters.
var mangledTeX = regexp.MustCompile(`[\x00-\x09\x0b-\x1f]|\$[^$]*\n[a-z][^$]*\$`)

func (v value) text() excerpt {
	start := v.start()
	switch {
	case v.empty():
	case v.Kind != yaml.ScalarNode:
		v.want("text; put it in single quotes")
	case v.Style == yaml.DoubleQuotedStyle && mangledTeX.MatchString(v.Value):
		v.want("in single quotes, since a backslash in double quotes is not TeX")
	case v.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		return locate(v.Value, start.from(strings.IndexByte(start.text, '\n')+1))
	default:
		return locate(v.Value, start)
	}
	return start.upTo(0)
}

// locate matches a scalar with its source, which also has quotes, escapes and indentation.
func locate(text string, src excerpt) excerpt {
	at := make([]int, 0, len(text)+1)
	next := 0
	for _, c := range []byte(text) {
		skip := strings.IndexByte(src.text[next:], c)
		if skip < 0 || c == ' ' || c == '\n' {
			at = append(at, src.at[next])
			continue
		}
		at = append(at, src.at[next+skip])
		next += skip + 1
	}
	return excerpt{src.file, text, append(at, src.at[next])}
}

func (v value) phrase() []Node { return v.r.phrase(v.text().oneLine()) }

func (v value) phrases() [][]Node {
	var phrases [][]Node
	for _, item := range v.items() {
		phrases = append(phrases, item.phrase())
	}
	return phrases
}

func (v value) boolean() (b bool) {
	if v.empty() || v.Decode(&b) != nil {
		v.want("true or false")
	}
	return b
}

func (v value) fold() Fold {
	var folded bool
	switch {
	case v.Value == "show":
		return Unfolded
	case v.empty() || v.Decode(&folded) != nil:
		v.want("true, false or show")
	case !folded:
		return NoFold
	}
	return Folded
}

func (v value) natural() uint64 {
	n, err := strconv.ParseUint(v.Value, 10, 64)
	if err != nil {
		v.want("a whole number, not negative")
	}
	return n
}

func (v value) inches() float64 {
	x, err := strconv.ParseFloat(strings.TrimSuffix(v.Value, "in"), 64)
	if err != nil || !(x >= 1 && x <= 30) {
		v.want("a number of inches from 1 to 30")
		return 0
	}
	return x
}
