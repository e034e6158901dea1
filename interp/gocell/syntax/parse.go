package syntax

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/dsgebook/dsgebook/render/doc"
)

const (
	declPrefix = "package main;"
	bodyPrefix = declPrefix + "func _() {"
)

// A Cell is a parsed cell. Variable declarations count as statements, because their order matters.
type Cell struct {
	Imports []*ast.ImportSpec
	Decls   []ast.Decl // constants, types, functions and methods
	Body    *ast.BlockStmt
}

// Last returns the expression that ends the cell, or nil.
func (c *Cell) Last() ast.Expr {
	if n := len(c.Body.List); n > 0 {
		if s, ok := c.Body.List[n-1].(*ast.ExprStmt); ok {
			return s.X
		}
	}
	return nil
}

// Parse parses a cell, or returns its syntax errors: the first of each line.
func (f *Files) Parse(src Source) (*Cell, doc.Problems) {
	words := scan(src.Text)
	problems := slips(src, words)
	if len(problems) == 0 {
		problems = unbalanced(src, words)
	}
	if len(problems) > 0 {
		return nil, firstOfEachLine(problems)
	}
	cell := &Cell{}
	imports, decls, body := deal(src.Text, words)
	importFile, importProblems := f.parse(src, declPrefix, imports)
	declFile, declProblems := f.parse(src, declPrefix, decls)
	bodyFile, bodyProblems := f.parse(src, bodyPrefix, body+"\n}")
	if problems = slices.Concat(importProblems, declProblems, bodyProblems); len(problems) > 0 {
		return nil, firstOfEachLine(problems)
	}
	cell.Imports, cell.Decls = importFile.Imports, declFile.Decls
	cell.Body = bodyFile.Decls[0].(*ast.FuncDecl).Body
	return cell, nil
}

// ParseExpr parses a cell that must consist of one expression.
func (f *Files) ParseExpr(src Source) (*Cell, doc.Problems) {
	cell, problems := f.Parse(src)
	if cell != nil && (len(cell.Imports)+len(cell.Decls) > 0 || len(cell.Body.List) != 1 || cell.Last() == nil) {
		return nil, doc.Problems{{Pos: src.Pos, Message: "inline code must be one expression\n  put statements in a cell"}}
	}
	return cell, problems
}

func (f *Files) parse(src Source, prefix, text string) (*ast.File, doc.Problems) {
	o := origin{src, len(prefix)}
	base := token.Pos(f.Set.Base())
	file, err := parser.ParseFile(f.Set, src.Pos.File, prefix+text, parser.SkipObjectResolution|parser.AllErrors)
	f.origins.Store(f.Set.File(base), o)
	var list scanner.ErrorList
	errors.As(err, &list)
	var problems doc.Problems
	for _, e := range list {
		offset := o.clamp(e.Pos.Offset)
		message := e.Msg
		if e.Pos.Offset >= len(prefix)+len(src.Text) {
			if len(problems) > 0 {
				break // an echo of the earlier error
			}
			message = "the cell ends in the middle of a statement"
		}
		problems = append(problems, doc.Problem{Pos: src.pos(offset), Message: message + hint(src, offset, e.Msg)})
	}
	return file, problems
}

func firstOfEachLine(ps doc.Problems) doc.Problems {
	return slices.CompactFunc(Sorted(ps), func(a, b doc.Problem) bool { return a.Pos.Line == b.Pos.Line })
}

// A word is a token at an offset in the cell.
type word struct {
	tok    token.Token
	text   string
	offset int
}

// scan ignores errors, which the parser meets again.
func scan(text string) []word {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, 0)
	var words []word
	for {
		pos, tok, lit := s.Scan()
		if tok == token.EOF {
			return words
		}
		words = append(words, word{tok, lit, file.Offset(pos)})
	}
}

var closers = map[token.Token]token.Token{
	token.LPAREN: token.RPAREN, token.LBRACK: token.RBRACK, token.LBRACE: token.RBRACE,
}

func (w word) nesting() int {
	switch w.tok {
	case token.LPAREN, token.LBRACK, token.LBRACE:
		return 1
	case token.RPAREN, token.RBRACK, token.RBRACE:
		return -1
	}
	return 0
}

// find returns the index of the first tok outside all brackets, or len(words).
func find(words []word, tok token.Token) int {
	depth := 0
	for i, w := range words {
		if depth += w.nesting(); depth == 0 && w.tok == tok {
			return i
		}
	}
	return len(words)
}

// deal sorts a cell's text into three copies that keep every offset.
func deal(text string, words []word) (imports, decls, body string) {
	blank := []byte(text)
	for i, c := range blank {
		if c != '\n' {
			blank[i] = ' '
		}
	}
	importText, declText, bodyText := slices.Clone(blank), slices.Clone(blank), []byte(text)
	for len(words) > 0 {
		n := min(find(words, token.SEMICOLON)+1, len(words))
		from, to := words[0].offset, len(text)
		if n < len(words) {
			to = words[n].offset
		}
		if target := declText; isDeclaration(words[:n]) {
			if words[0].tok == token.IMPORT {
				target = importText
			}
			copy(target[from:], text[from:to])
			copy(bodyText[from:], blank[from:to])
		}
		words = words[n:]
	}
	return string(importText), string(declText), string(bodyText)
}

func isDeclaration(words []word) bool {
	switch words[0].tok {
	case token.IMPORT, token.CONST, token.TYPE:
		return true
	case token.FUNC:
		// Unlike a function literal, a method has a name and parameters after its first brackets.
		rest := words[min(find(words, token.RPAREN)+1, len(words)):]
		return startsWith(words[1:], token.IDENT) || startsWith(rest, token.IDENT, token.LPAREN)
	}
	return false
}

func startsWith(words []word, toks ...token.Token) bool {
	return len(words) >= len(toks) &&
		slices.EqualFunc(words[:len(toks)], toks, func(w word, t token.Token) bool { return w.tok == t })
}

// unbalanced finds the first bracket without a partner. The parser would notice it only much later.
func unbalanced(src Source, words []word) doc.Problems {
	at := func(w word, message string) doc.Problems {
		return doc.Problems{{Pos: src.pos(w.offset), Message: "this " + w.tok.String() + message}}
	}
	var open []word
	for _, w := range words {
		switch last := len(open) - 1; {
		case w.nesting() > 0:
			open = append(open, w)
		case w.tok == token.STRING && (len(w.text) < 2 || !strings.HasSuffix(w.text, w.text[:1])):
			return doc.Problems{{Pos: src.pos(w.offset), Message: "this string is never closed"}}
		case w.nesting() == 0:
		case last < 0:
			return at(w, " closes nothing")
		case closers[open[last].tok] != w.tok:
			return at(open[last], " is not closed before the "+w.tok.String()+" at "+src.pos(w.offset).String())
		default:
			open = open[:last]
		}
	}
	if len(open) > 0 {
		return at(open[len(open)-1], " is never closed")
	}
	return nil
}
