package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dsgebook/dsgebook/engine/model"
	"github.com/dsgebook/dsgebook/engine/provider"
	"github.com/dsgebook/dsgebook/interp"
	"github.com/dsgebook/dsgebook/notebooks"
	"github.com/dsgebook/dsgebook/render/markup"
	"github.com/dsgebook/dsgebook/stdlib/reference"
)

// A completer returns the words that may stand where some text has been typed, after some arguments.
type completer func(args []string, typed string) []string

// completers go by the word that stands for an argument in a usage line, or else by a flag's name.
var completers = map[string]completer{
	"SOURCE":   sources,
	"[SOURCE]": sources,
	"FILE.mod": files(".mod", ".dyn"),
	"REPORT":   files(".html", ".htm"),
	"[NAME]":   apiNames,

	"from":       words(notebooks.Names()...),
	"param":      parameters,
	"only":       dataFiles,
	"executor":   words("local", "slurm"),
	"layout":     words("down", "across", "undated"),
	"encoding":   words("utf-8", "utf-16le", "windows-1250", "windows-1252", "shift_jis"),
	"separator":  words("comma", "semicolon", "tab", "space"),
	"decimal":    words("point", "comma"),
	"brackets":   words("negative", "plain"),
	"date-order": words("dmy", "mdy", "ymd"),
	"frequency":  words("annual", "quarterly", "monthly", "daily"),
	"duplicates": words("first", "last"),
	"empty-rows": words("skip", "missing"),
}

// addCompletion tells the shell what the argument and the flags of each command can be.
func addCompletion(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		addCompletion(sub)
	}
	argument := append(strings.Fields(cmd.Use), "")[1]
	cmd.ValidArgsFunction = func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return completionOf(argument, argument)(cmd, args, typed)
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if value, _ := pflag.UnquoteUsage(f); value != "" {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completionOf(f.Name, value)) // the flag exists, and has none yet
		}
	})
}

// completionOf leaves it to the shell to complete any file or folder, where the help asks for one.
func completionOf(name, placeholder string) cobra.CompletionFunc {
	switch {
	case completers[name] != nil:
		return completers[name].complete
	case placeholder == "FILE":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	case placeholder == "DIR" || placeholder == "FOLDER":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	}
	return cobra.NoFileCompletions
}

func (c completer) complete(_ *cobra.Command, args []string, typed string) (fitting []string, then cobra.ShellCompDirective) {
	then = cobra.ShellCompDirectiveNoFileComp
	for _, word := range c(args, typed) {
		if !strings.HasPrefix(word, typed) {
			continue
		}
		if fitting = append(fitting, word); strings.ContainsAny(word[len(word)-1:], `/\=`) {
			then |= cobra.ShellCompDirectiveNoSpace // more must follow
		}
	}
	return fitting, then
}

func words(all ...string) completer { return func([]string, string) []string { return all } }

// files completes folders, and the files with some extensions. Hidden ones must be asked for.
func files(extensions ...string) completer {
	return func(_ []string, typed string) (paths []string) {
		dir, start := filepath.Split(typed)
		folder := filepath.Clean(dir)
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(dir, "~/") {
			folder = filepath.Join(home, dir[2:])
		}
		entries, _ := os.ReadDir(folder) // what cannot be read offers nothing
		for _, entry := range entries {
			name := entry.Name()
			switch info, err := os.Stat(filepath.Join(folder, name)); {
			case err != nil || name[0] == '.' && start == "":
			case info.IsDir():
				paths = append(paths, dir+name+string(filepath.Separator))
			case slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
				paths = append(paths, dir+name)
			}
		}
		return paths
	}
}

func sources(args []string, typed string) []string {
	return append(files(".md", ".qmd", ".mod", ".dyn")(args, typed), notebooks.Names()...)
}

// apiNames offers a word at a time: the packages, then bare names, and after a dot what may follow it.
func apiNames(_ []string, typed string) []string {
	return slices.DeleteFunc(reference.Names(), func(name string) bool {
		return strings.Count(name, ".") != strings.Count(typed, ".") || typed == "" && name != strings.ToLower(name)
	})
}

func parameters(args []string, _ string) (settings []string) {
	if len(args) > 0 {
		for _, name := range parameterNames(args[0]) {
			settings = append(settings, name+"=")
		}
	}
	return settings
}

// parameterNames returns none for a source that has a mistake.
func parameterNames(path string) (names []string) {
	if interp.IsModel(path) {
		if file, _, err := (interp.Settings{}).Open(path); err == nil {
			return model.Names(file.Model.Params)
		}
	} else if source, err := interp.Find(path); err == nil {
		if nb, err := markup.Parse(source.Name, source.Text); err == nil {
			for _, p := range nb.Front.Params {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

// dataFiles completes the last item of a list.
func dataFiles(_ []string, typed string) (lists []string) {
	for _, file := range provider.Catalogue() {
		lists = append(lists, typed[:strings.LastIndex(typed, ",")+1]+strings.TrimSuffix(file.Name, ".csv"))
	}
	return lists
}
