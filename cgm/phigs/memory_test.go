package phigs_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
)

// instances returns an archive that traverses some elements 2^depth times.
func instances(depth int, elements string) string {
	var structures []string
	for i := range depth {
		structures = append(structures, fmt.Sprintf("EXECUTESTRUCT %d; EXECUTESTRUCT %[1]d", i+2))
	}
	return archiveOf(append(structures, elements)...)
}

func drainWithin(text string, memory int64) (*phigs.Decoder, error) {
	d := phigs.NewDecoder(strings.NewReader(text))
	d.Limits.Memory = memory
	_, err := drain(d)
	return d, err
}

func TestMemoryBoundsWhatAnArchiveMultiplies(t *testing.T) {
	for name, text := range map[string]string{
		"elements":      archiveOf(strings.Repeat("LABEL 1; ", 20000) + "LABEL 1"),
		"faults":        archiveOf(strings.Repeat("LINECAP x; ", 3000) + "LABEL 1"),
		"pictures":      archiveOf(slices.Repeat([]string{"LABEL 1"}, 300)...),
		"points":        archiveOf("LINE" + strings.Repeat(" 1 2", 30000)),
		"loops":         archiveOf("FILLAREASET" + strings.Repeat("()", 40000)),
		"parentheses":   archiveOf("LINE" + strings.Repeat("(", 200000)),
		"slow numbers":  archiveOf("LINE" + strings.Repeat(" 5e-324", 100)),
		"attributes":    instances(11, "LINETYPE 2; LINE"),
		"shared string": instances(6, "TEXT 0 0 '"+strings.Repeat("a", 20000)+"'"),
		"shared cells":  instances(6, "CELLARRAY 0 0 1 1 50 50"+strings.Repeat(" 1", 2500)),
		"surface":       archiveOf("SURFAPPROXCRIT 2 (60 60); NURBSURF 2 2 (0 0 1 1) (0 0 1 1) NONRATIONAL (0 0 0 1 0 0 0 1 0 1 1 1)"),
	} {
		if _, err := drainWithin(text, 0); err != nil {
			t.Errorf("%s: got %v with the default Memory", name, err)
		}
		_, err := drainWithin(text, 1<<20)
		if limit, ok := errors.AsType[*cgm.LimitError](err); !ok || limit.Limit != "Memory" {
			t.Errorf("%s: got %v, want the Memory limit", name, err)
		}
	}
}

func TestAPictureReleasesAllButItsElements(t *testing.T) {
	text := archiveOf(slices.Concat([]string{strings.Repeat("LINETYPE 2; LINE; ", 200) + "LABEL 1"}, slices.Repeat([]string{"EXECUTESTRUCT 1"}, 50))...)
	if d, err := drainWithin(text, 1<<20); err != nil || d.Memory() < 50*4096 || d.Memory() > 100*4096 {
		t.Errorf("got %v, with elements of %d bytes", err, d.Memory())
	}
}

func TestInterruptEndsALongElement(t *testing.T) {
	stopped := errors.New("stopped")
	d, calls := phigs.NewDecoder(strings.NewReader(archiveOf("LINE"+strings.Repeat(" 1 2", 100000)))), 0
	d.Interrupt = func() error {
		calls++
		if calls < 4 {
			return nil
		}
		return stopped
	}
	if e, err := d.Next(); !errors.Is(err, stopped) {
		t.Errorf("got %T and %v", e, err)
	}
}
