package gocell

import "github.com/dsgebook/dsgebook/render/doc"

func source(text string) Source {
	return Source{Text: text, Pos: doc.Pos{File: "nb.md", Line: 1, Col: 1}}
}
