package agf_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
)

func TestHeadersAndMessages(t *testing.T) {
	r := decode(t, plotfile(record(12, 5, "IGSYS"), window(), record(22, 5, "Film "), record(61, 2, 3, "Pen"))).wantFaults()
	want(r, cgm.BeginMetafile{Name: "KFK"})
	want(r, cgm.MetafileDescription{Description: "AGF plotfile 7 (version 1, ASCII, formatted, 2D), by AUTHOR, 79-02-01."},
		cgm.MetafileDescription{Description: "IGSYS"})
	want(r, cgm.VDCExtent{Second: pt(120, 60)})
	want(r, cgm.Message{Text: "Film"}, cgm.Message{Text: "Pen", ActionRequired: true})
}

func TestScale(t *testing.T) {
	want(decode(t, header(2, 1, 25, -5, 4, 6)+window()+endRecord), cgm.ScalingMode{Metric: true, Factor: 0.25})
	want[cgm.ScalingMode](decode(t, header(2, 1, 0, 0, 4, 6)+window()+endRecord))
	want[cgm.ScalingMode](decode(t, header(2, 1, 1, 99, 4, 6)+window()+endRecord))
}

func TestSeveralPlotfiles(t *testing.T) {
	one := plotfile(window(), diagonal())
	for _, file := range []string{one + one, one + "  \x00\x00" + ebcdic(t, one), cards(one, 80, " ", "\n") + one, cards(one+one, 80, " ", "\n")} {
		r := decode(t, file).wantFaults()
		want(r, cgm.EndMetafile{}, cgm.EndMetafile{})
		want(r, line(0, 0, 10, 20), line(0, 0, 10, 20))
	}
	r := decode(t, strings.TrimSuffix(one, endRecord)+one+"rubbish").wantFaults("damage: another plotfile starts", "note: ignored what follows")
	want(r, cgm.EndMetafile{}, cgm.EndMetafile{})
}

func TestDamagedRecords(t *testing.T) {
	for _, c := range []struct {
		record, fault string
		kept          []cgm.Polyline
	}{
		{record(31, 3, 1., 2., 3., 4., 5., "******"), `byte 158: damage: polyline (HEAD0031): "******" is not a number`, []cgm.Polyline{line(1, 2, 3, 4)}},
		{record(31, 9999, 1., 2., 3., 4.), "damage: polyline (HEAD0031): its length is too short", []cgm.Polyline{line(1, 2, 3, 4)}},
		{record(31, 2, 1., 2., 3., 4., 5.), "warning: polyline (HEAD0031): its length takes in more", []cgm.Polyline{line(1, 2, 3, 4)}},
		{record(31, 1, "   NaN", "  1E10"), `"NaN" is not a number`, nil},
		{record(31, -1), "it has a count of -1", nil},
		{record(42, " 1.5"), "warning: pen selection (HEAD0042): 1.5 is not a whole number", nil},
		{"HEAD0031 x28   2   1.0   2.0   3.0   4.0", `damage: polyline (HEAD0031): "x28" is not a number, so it is skipped`, nil},
		{"HEAD0042  -4   1", "its length is -4", nil},
		{"HEAP0042   4   1", `byte 158: damage: found "HEAP0042" where a record should start`, nil},
		{"\x1b", `found "\x1bHEAD003"`, nil},
		{record(81, "CIRCLE  ", endRecord), `warning: user record (HEAD0081): skipped, with the key "CIRCLE  "`, nil},
		{record(131, diagonal()), "warning: record (HEAD0131): it is not known", nil},
	} {
		t.Run(c.fault, func(t *testing.T) {
			want(decode(t, plotfile(window(), c.record, diagonal())).wantFaults(c.fault), append(c.kept, line(0, 0, 10, 20))...)
		})
	}
}

func TestEveryCutIsAnError(t *testing.T) {
	for name, file := range samples(t) {
		end := max(strings.LastIndex(file, "9999"), strings.LastIndex(file, "\xf9\xf9\xf9\xf9"))
		for n := 8; n < end; n += 7 {
			r := decode(t, file[:n])
			if _, ok := errors.AsType[*cgm.FormatError](r.err); !ok {
				t.Fatalf("%s, cut at %d: %v", name, n, r.err)
			}
		}
	}
}

func TestWhatCameBeforeACutIsKept(t *testing.T) {
	file := header(2, 1, 1, -3, 4, 6) + window() + record(31, 3, 1., 2., 3., 4., 5., 6.)
	r := decode(t, file[:len(file)-3])
	want(r, line(1, 2, 3, 4))
	if !errors.Is(r.err, io.ErrUnexpectedEOF) || r.err.Error() != "byte 158: polyline (HEAD0031): the file is cut off" {
		t.Error(r.err)
	}
	r = decode(t, file)
	want(r, line(1, 2, 3, 4, 5, 6))
	if r.err == nil || r.err.Error() != "byte 210: the file stops without its end record (HEAD9999)" {
		t.Error(r.err)
	}
}

func TestBadStarts(t *testing.T) {
	for file, message := range map[string]string{
		"":                         "the file is empty",
		"BEGMF 'x';":               "not an AGF plotfile",
		"HEAD0011  80KFK":          "byte 0: file header 1 (HEAD0011): the file is cut off",
		header(4, 1, 1, 0, 4, 6):   "4 dimensions",
		header(2, 3, 1, 0, 4, 6):   "number type is 3",
		header(2, 1, 1, 0, 0, 6):   "0 is not a format for integers",
		header(2, 2, 1, 0, -2, -8): "-8 is not a format for coordinates",
	} {
		if r := decode(t, file); r.err == nil || !strings.Contains(r.err.Error(), message) {
			t.Errorf("got %v, want %q", r.err, message)
		}
	}
}

func TestTheReadersErrorIsKept(t *testing.T) {
	failure := errors.New("the tape tore")
	for _, n := range []int{0, 50, 170} {
		d := agf.NewDecoder(io.MultiReader(strings.NewReader(plotfile(window(), diagonal())[:n]), iotest.ErrReader(failure)))
		var err error
		for err == nil {
			_, err = d.Next()
		}
		if !errors.Is(err, failure) {
			t.Errorf("after %d bytes: %v", n, err)
		}
	}
}

func TestLimits(t *testing.T) {
	image := record(21, 1, 1., 1., 1., 2., -1, 2, 9, 9, 9, 0.) + record(51, 1, 1., 2.)
	for _, c := range []struct {
		limit, file string
		limits      cgm.Limits
	}{
		{"UnpackedSize", plotfile(window(), diagonal()), cgm.Limits{UnpackedSize: 170}},
		{"ElementSize", header(2, 1, 1, 0, 10, 6) + "HEAD00312000000000", cgm.Limits{}},
		{"Cells", plotfile(image, image), cgm.Limits{Cells: 3}},
	} {
		r := decode(t, c.file, func(d *agf.Decoder) { d.Limits = c.limits })
		if limit, ok := errors.AsType[*cgm.LimitError](r.err); !ok || limit.Limit != c.limit {
			t.Errorf("got %v, want the %s limit", r.err, c.limit)
		}
	}
}

func TestALostRecordThatDrawsIsDamage(t *testing.T) {
	swallowing := fmt.Sprintf("HEAD0042%4d   1", 4+len(diagonal())) + diagonal()
	for text, want := range map[string]cgm.Level{swallowing: cgm.Damage, record(35, 1): cgm.Damage, record(81, 1): cgm.Warning} {
		var levels []cgm.Level
		decode(t, plotfile(window(), text), func(d *agf.Decoder) {
			d.Report = func(fault cgm.Diagnostic) { levels = append(levels, fault.Level) }
		})
		if len(levels) != 1 || levels[0] != want {
			t.Errorf("%q: got %v, want %v", text, levels, want)
		}
	}
}

func TestKindsOfTypicalFaults(t *testing.T) {
	for name, c := range map[string]struct {
		file string
		want cgm.Kind
	}{
		"a short record":       {plotfile(window(), record(31, 9, 1., 2.)), cgm.KindMalformed},
		"a damaged tag":        {plotfile(window(), "HEAP0042   4   1"), cgm.KindMalformed},
		"a negative count":     {plotfile(window(), record(31, -1)), cgm.KindInvalid},
		"an empty window":      {plotfile(record(21, 1, 0., 0., 0., 0., 1, 1, 1, 1, 1, 0.), diagonal()), cgm.KindInvalid},
		"no picture header":    {plotfile(diagonal()), cgm.KindMisplaced},
		"a user record":        {plotfile(window(), record(81, 1)), cgm.KindUnsupported},
		"a device's line type": {plotfile(window(), record(45, 7, 0)), cgm.KindUnsupported},
	} {
		if r := decode(t, c.file); len(r.kinds) != 1 || r.kinds[0] != c.want {
			t.Errorf("%s: got %q for %q, want %q", name, r.kinds, r.diagnostics, c.want)
		}
	}
}
