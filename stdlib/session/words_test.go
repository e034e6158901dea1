package session

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// spoken finds the literal texts that the API passes on for translation.
var spoken = regexp.MustCompile(`(?:cell\.Say\(|\.panels\(|cell\.Word\([^,()]+, |statistic\{"\w+", )("(?:[^"\\]|\\.)*")`)

func TestEveryWordOfTheAPIHasAGermanOneWithTheSameVerbs(t *testing.T) {
	files, _ := filepath.Glob("../*/*.go")
	verbs, count := regexp.MustCompile(`%[-+.\d]*[dfgsv]`), 0
	for _, file := range slices.DeleteFunc(files, func(f string) bool { return strings.HasSuffix(f, "_test.go") }) {
		code, _ := os.ReadFile(file)
		for _, match := range spoken.FindAllSubmatch(code, -1) {
			english, _ := strconv.Unquote(string(match[1]))
			if count++; german[english] == "" {
				t.Errorf("%s: no German for %q", file, english)
			}
		}
	}
	for english, translated := range german {
		if !slices.Equal(verbs.FindAllString(english, -1), verbs.FindAllString(translated, -1)) {
			t.Errorf("%q and %q take other values", english, translated)
		}
	}
	if count < 100 {
		t.Errorf("only %d texts were found", count)
	}
}
