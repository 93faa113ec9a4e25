package main

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/internal/imagefile"
)

const fuzzLimits = " --no-system-fonts --limit unpacked-size=1M --limit memory=8M --limit cells=256K --limit tile-cells=1M --limit expansion=128K"

// seedFiles returns the test cases of all formats.
func seedFiles(f *testing.F, pattern string) (files [][]byte) {
	f.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		f.Fatal("no cases: ", err)
	}
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil && len(data) < 8<<10 {
			files = append(files, data)
		}
	}
	return files
}

func writeInput(t *testing.T, folder, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// checkSafeOutput wants an exit status and no other error, and nothing that a terminal would interpret.
func checkSafeOutput(t *testing.T, r runResult) {
	t.Helper()
	if _, isStatus := errors.AsType[exitStatus](r.err); r.err != nil && !isStatus {
		t.Errorf("got the error %q", r.err)
	}
	if strings.ContainsFunc(r.stdout+r.stderr, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
		t.Errorf("a control character is in %q or %q", r.stdout, r.stderr)
	}
}

func FuzzInfo(f *testing.F) {
	for i, data := range append(seedFiles(f, "../../testdata/*/*.*"), []byte(metafileOf(hotspot, unknownFont))) {
		f.Add(data, uint8(i))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		line := "info " + writeInput(t, folder, "in", data) + fuzzLimits +
			[...]string{"", " --thumbnail", " --crop --rotate 90", " --overflow --width 9"}[choice&3]
		text, asJSON := runInProcess(t, line+" -v"), runInProcess(t, line+" --json")
		checkSafeOutput(t, text)
		checkSafeOutput(t, asJSON)
		var d struct {
			Input, Error string
			Pictures     []struct{ Structures []struct{ ID string } }
		}
		if err := json.Unmarshal([]byte(asJSON.stdout), &d); err != nil || strings.Count(asJSON.stdout, "\n") != 1 || d.Input == "" {
			t.Errorf("%v in %q", err, asJSON.stdout)
		}
		if !errors.Is(text.err, asJSON.err) || d.Error != "" && asJSON.err == nil {
			t.Errorf("the text gives %v, and the JSON gives %v with the error %q", text.err, asJSON.err, d.Error)
		}
	})
}

func FuzzCompare(f *testing.F) {
	metafiles, images := seedFiles(f, "../../testdata/*/*.*"), seedFiles(f, "../../golden/images/*/*.png")
	for i, data := range metafiles {
		f.Add([...][]byte{data, metafiles[i/2], images[i%len(images)]}[i%3], data, uint8(i))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, expected, actual []byte, choice uint8) {
		for _, data := range [...][]byte{expected, actual} {
			if imagefile.Sniff(data) == imagefile.TIFF {
				t.Skip("A few bytes of TIFF may rightly stand for a vast image.")
			}
		}
		junit := filepath.Join(folder, "report.xml")
		r := runInProcess(t, "compare "+writeInput(t, folder, "a", expected)+" "+writeInput(t, folder, "b", actual)+fuzzLimits+
			" --json --jobs 1 --diff-dir OUT --html OUT/x.html --junit "+junit+[...]string{" -s 40", " -s 9 -A", " --width 30 --height 20 -M 0.1", " -s 64 --crop"}[choice&3])
		checkSafeOutput(t, r)
		var results []*golden.Result
		for line := range strings.Lines(r.stdout) {
			result := new(golden.Result)
			if err := json.Unmarshal([]byte(line), result); err != nil {
				t.Fatalf("%v in %q", err, line)
			}
			results = append(results, result)
			if result.Differs() && bytes.Equal(expected, actual) {
				t.Errorf("a file differs from itself: %s", line)
			}
		}
		var want exitStatus
		if report := (golden.Report{Results: results}); report.Failed() {
			want = statusError
		} else if report.Differs() {
			want = statusDifferent
		}
		if len(results) == 0 || (r.err == nil) != (want == 0) || r.err != nil && !errors.Is(r.err, want) {
			t.Errorf("got %v after %q", r.err, r.stdout)
		}
		written, err := os.ReadFile(junit)
		if err := errors.Join(err, xml.Unmarshal(written, new(struct{}))); err != nil {
			t.Errorf("%v in %q", err, written)
		}
	})
}
