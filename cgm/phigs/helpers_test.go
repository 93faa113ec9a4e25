package phigs_test

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
)

// archiveOf numbers some structures from 1, puts each on a line of its own from
// line 2, and gives each element the prefix ARF_.
func archiveOf(structures ...string) string {
	text := "BEGARF 'test';\n"
	for i, s := range structures {
		text += fmt.Sprintf("BEGSTRUCT %d; %s; ENDSTRUCT;\n", i+1, s)
	}
	return regexp.MustCompile(`(^|;\s*)([A-Z])`).ReplaceAllString(text+"ENDARF;", "${1}ARF_$2")
}

func drain(d *phigs.Decoder) (elements []cgm.Element, err error) {
	for {
		e, err := d.Next()
		if errors.Is(err, io.EOF) {
			return elements, nil
		} else if err != nil {
			return elements, err
		}
		elements = append(elements, e)
	}
}

func wantKind(t *testing.T, fault cgm.Diagnostic) {
	t.Helper()
	if fault.Kind == "" {
		t.Errorf("%q has no kind", fault)
	}
}

func translate(t *testing.T, text string) (elements []cgm.Element, faults []string) {
	t.Helper()
	d := phigs.NewDecoder(strings.NewReader(text))
	d.Report = func(fault cgm.Diagnostic) {
		wantKind(t, fault)
		faults = append(faults, fault.String())
	}
	elements, err := drain(d)
	if err != nil {
		t.Fatal(err)
	}
	return elements, faults
}

func only[T cgm.Element](elements []cgm.Element) (found []T) {
	for _, e := range elements {
		if e, ok := e.(T); ok {
			found = append(found, e)
		}
	}
	return found
}
