package main

import (
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestExpandWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	w := workspace{t, "."}
	for _, name := range []string{"a.cgm", "B.CGM", "c[1].cgm", "notes.txt", "one/d.cgm", "two/d.cgm", "two/e.agf"} {
		w.write(name, "")
	}
	cases := map[string]string{
		"*.cgm": "B.CGM a.cgm c[1].cgm", "?.cgm -": "B.CGM a.cgm -", "c[1]*": "c[1].cgm", "*/d.cgm": "one/d.cgm two/d.cgm", "t*/*": "two/d.cgm two/e.agf",
		"*.arf missing.cgm": "*.arf missing.cgm", "[ab].cgm": "[ab].cgm",
	}
	if runtime.GOOS != "windows" {
		w.write("n*", "")
		cases["n*"] = "n*"
	}
	for line, want := range cases {
		if got := expandWildcards(strings.Fields(line)); !slices.Equal(got, strings.Fields(filepath.FromSlash(want))) {
			t.Errorf("%s gave %q, want %s", line, got, want)
		}
	}
}

func TestCommandAcceptsWildcards(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	cmd := newDumpCommand(newConsole(nil, nil))
	acceptWildcards(cmd)
	cmd.SetArgs([]string{w.path("*.cgm"), "-o", w.path("out")})
	w.must(cmd.ExecuteContext(t.Context()))
	w.wantText(w.read("out"), "sample")
}
