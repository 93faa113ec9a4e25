package agf_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
)

func TestMemoryBoundsWhatAPlotfileMultiplies(t *testing.T) {
	cloud := record(33, 800, strings.Repeat("   1.0", 1600))
	text := record(34, 0., 0., 1, 2000, strings.Repeat("A", 2000))
	for name, body := range map[string]string{
		"records":    strings.Repeat(record(42, 1), 2000),
		"faults":     strings.Repeat(record(81), 500),
		"pictures":   strings.Repeat(window(), 50),
		"segments":   strings.Repeat(record(62, 1, 1, "A"), 400),
		"points":     strings.Repeat(cloud, 5),
		"symbols":    record(44, 3, 1, 0.) + cloud,
		"characters": record(46, 2, 2, 1., 1., 1., 0., 0., 1.) + text,
		"dashes":     strings.Repeat(record(45, 0, 800, strings.Repeat("   1.0", 1600)), 4),
		"padding":    strings.Repeat(" ", 30000),
		"garbage":    strings.Repeat("x", 30000),
	} {
		file := plotfile(window(), body)
		if err := decode(t, file, func(d *agf.Decoder) { d.Limits.UnpackedSize = int64(len(file)) }).err; err != nil {
			t.Errorf("%s: got %v with the default Memory", name, err)
		}
		err := decode(t, file, func(d *agf.Decoder) { d.Limits.Memory = 200_000 }).err
		if limit, ok := errors.AsType[*cgm.LimitError](err); !ok || limit.Limit != "Memory" {
			t.Errorf("%s: got %v, want the Memory limit", name, err)
		}
	}
}

func TestInterruptEndsALongRecord(t *testing.T) {
	stopped := errors.New("stopped")
	file := header(2, 1, 1, 0, 6, 1) + "HEAD0031200006100000" + strings.Repeat("12", 100000)
	r := decode(t, file, func(d *agf.Decoder) {
		d.Interrupt = func() error {
			if d.Position().Offset > 0 {
				return stopped
			}
			return nil
		}
	})
	if !errors.Is(r.err, stopped) || all[cgm.Polyline](r) != nil {
		t.Errorf("got %v", r.err)
	}
}
