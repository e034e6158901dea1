// Package models holds the models that ship with the program, each in NAME/NAME.mod.
package models

import (
	"embed"
	"io/fs"
	"path"
)

// Files holds a folder for each model.
//
//go:embed */*
var Files embed.FS

// Names returns the names of the models, in alphabetical order.
func Names() (names []string) {
	folders, _ := fs.ReadDir(Files, ".") // an embedded folder can always be read
	for _, folder := range folders {
		names = append(names, folder.Name())
	}
	return names
}

// Folder returns the files of a model, by name: its text and its stored estimates.
func Folder(name string) map[string][]byte {
	files := map[string][]byte{}
	entries, _ := Files.ReadDir(name) // an unknown model has none
	for _, entry := range entries {
		files[entry.Name()], _ = Files.ReadFile(path.Join(name, entry.Name()))
	}
	return files
}

// Estimate returns a stored estimate, which lies in its model's folder as NAME.estimate.
func Estimate(name string) (data []byte, found bool) {
	for _, folder := range Names() {
		if data, err := Files.ReadFile(path.Join(folder, name+".estimate")); err == nil {
			return data, true
		}
	}
	return nil, false
}

// Read returns the text of a model, if there is one of that name.
func Read(name string) (text []byte, found bool) {
	text, err := Files.ReadFile(path.Join(name, name+".mod"))
	return text, err == nil
}
