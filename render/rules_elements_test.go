package render_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

// codesInCases returns the elements that occur in testdata.
func codesInCases(t *testing.T) map[cgm.Code]bool {
	t.Helper()
	files, err := filepath.Glob("../testdata/*/*.cgm")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[cgm.Code]bool{}
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		// Some cases are damaged on purpose, so any error just ends the file.
		decoder := cgm.NewDecoder(bytes.NewReader(source))
		for element, err := decoder.Next(); err == nil; element, err = decoder.Next() {
			seen[element.Code()] = true
			if defaults, ok := element.(*cgm.MetafileDefaultsReplacement); ok {
				for _, inner := range defaults.Elements {
					seen[inner.Code()] = true
				}
			}
		}
	}
	return seen
}

func TestEveryElementIsDocumentedAndHasACase(t *testing.T) {
	page, err := os.ReadFile("../docs/elements.md")
	if err != nil {
		t.Fatal(err)
	}
	statuses := map[string][]string{}
	for line := range strings.Lines(string(page)) {
		if row := strings.Split(line, "|"); len(row) == 6 && strings.Contains(row[2], "`") {
			name := strings.TrimSpace(row[1])
			statuses[name] = append(statuses[name], strings.TrimSpace(row[3]))
		}
	}
	seen, codes := codesInCases(t), cgm.Codes()
	for _, code := range codes {
		switch status := statuses[code.String()]; {
		case len(status) != 1:
			t.Errorf("%v has %d rows in docs/elements.md", code, len(status))
		case !slices.Contains([]string{"drawn", "limited", "decoding", "no effect"}, status[0]):
			t.Errorf("%v has the unknown status %q", code, status[0])
		case status[0] != "no effect" && !seen[code]:
			t.Errorf("%v has no case in testdata", code)
		}
	}
	if len(statuses) != len(codes) {
		t.Errorf("docs/elements.md lists %d elements, want %d", len(statuses), len(codes))
	}
}
