package main

import (
	"runtime/debug"
	"testing"
)

func TestVersionNamesTheCommit(t *testing.T) {
	const built = "go\tgo1.26.0\nbuild\tGOOS=darwin\nbuild\tGOARCH=arm64\n"
	const cloned = "mod\tdsgebook\tv1.2.0\t\nbuild\tvcs.revision=0123456789abcdef0123\nbuild\tvcs.time=2026-03-01T10:00:00Z\n"
	for text, want := range map[string]string{
		built:          "(devel), go1.26.0 darwin/arm64",
		built + cloned: "v1.2.0, commit 0123456789ab of 2026-03-01, go1.26.0 darwin/arm64",
		built + cloned + "build\tvcs.modified=true\n": "v1.2.0, commit 0123456789ab of 2026-03-01 with changes, go1.26.0 darwin/arm64",
	} {
		info, err := debug.ParseBuildInfo(text)
		if err != nil {
			t.Fatal(err)
		}
		if info.GoVersion = "go1.26.0"; versionOf(info) != want {
			t.Errorf("the version is %q, want %q", versionOf(info), want)
		}
	}
}
