package source_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/source"
)

const (
	textFile   = "BEGMF 'a'; BEGPIC 'p'; BEGPICBODY; ENDPIC; ENDMF;"
	binaryFile = "\x00\x22\x01a\x00\x62\x01p\x00\x80\x00\xa0\x00\x40"
	plotfile   = "HEAD0011  80KFK     AUTHOR  79-02-01   1   1   2   2   1  -3   3   4                        " +
		"HEAD0021 38  1   0   0 297 210  1  2  1  1  1   0HEAD9999  0"
)

func gzipped(s string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, s) // a buffer does not fail
	_ = w.Close()
	return out.String()
}

func drain(elements interface{ Next() (cgm.Element, error) }) error {
	for {
		if _, err := elements.Next(); err != nil {
			return err
		}
	}
}

func TestTheFormatIsChosenByContent(t *testing.T) {
	comment := "%" + strings.Repeat(" a long comment", 500) + "%\n"
	for file, want := range map[string]source.Format{
		textFile: source.CGM, comment + textFile: source.CGM, binaryFile: source.CGM, plotfile: source.AGF,
		comment + "ARF_BEG_ARF 'a';": source.PHIGS,
	} {
		for _, file := range []string{file, gzipped(file)} {
			s := source.Open(t.Context(), iotest.OneByteReader(strings.NewReader(file)), source.Options{})
			if err := drain(s); s.Format != want || want != source.PHIGS && !errors.Is(err, io.EOF) || (s.Encoding() != 0) != (want == source.CGM) {
				t.Errorf("%.20q: got %s, %v, %v; want %s", file, s.Format, s.Encoding(), err, want)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	long := gzipped(strings.Replace(plotfile, "HEAD9999", strings.Repeat("HEAD0042  3  1", 999)+"HEAD9999", 1))
	emptyBlocks := gzipped("")[:10] + strings.Repeat("\x00\x00\x00\xff\xff", 4000)
	unended := gzipped(strings.TrimSuffix(plotfile, "HEAD9999  0"))
	for file, want := range map[string]string{
		"":                                    cgm.ErrEmpty.Error(),
		gzipped(""):                           cgm.ErrEmpty.Error(),
		gzipped("hello"):                      cgm.ErrNotCGM.Error(),
		"\x1f\x8b\x08":                        "the file is cut off",
		long[:len(long)-20]:                   "the file is cut off",
		unended[:len(unended)-8] + "checksum": "the gzip data are corrupt",
		emptyBlocks:                           "UnpackedSize limit",
	} {
		s := source.Open(t.Context(), strings.NewReader(file), source.Options{Limits: cgm.Limits{UnpackedSize: 15000}})
		if err := drain(s); !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", file, err, want)
		}
	}
}

func TestTheContextStopsATranslationThatHasReadItsInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := source.Open(ctx, strings.NewReader(plotfile), source.Options{})
	_, first := s.Next()
	cancel()
	if _, err := s.Next(); first != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, and then %v", first, err)
	}
}

func TestAMetafileCostsNoMoreAllocations(t *testing.T) {
	ctx := t.Context()
	for _, file := range []string{binaryFile, textFile, gzipped(binaryFile)} {
		direct := testing.AllocsPerRun(5, func() {
			d := cgm.NewDecoder(strings.NewReader(file))
			d.Interrupt = ctx.Err
			_ = drain(d)
		})
		chosen := testing.AllocsPerRun(5, func() { _ = drain(source.Open(ctx, strings.NewReader(file), source.Options{})) })
		if chosen > direct {
			t.Errorf("%.10q: %v allocations, and %v without the choice", file, chosen, direct)
		}
	}
}

func TestFinishGivesTheKindOfEnding(t *testing.T) {
	for err, want := range map[error]cgm.Kind{
		io.EOF: cgm.KindTruncated,
		&cgm.FormatError{Err: io.ErrUnexpectedEOF}: cgm.KindTruncated,
		&cgm.FormatError{Err: gzip.ErrChecksum}:    cgm.KindMalformed,
	} {
		var got cgm.Kind
		failure := source.Finish(err, cgm.Position{}, source.InsidePicture, func(d cgm.Diagnostic) { got = d.Kind })
		if failure != nil || got != want {
			t.Errorf("%#v: got %q and %v, want %q", err, got, failure, want)
		}
	}
}

func TestASourceTellsItsMemoryAndItsStoredSize(t *testing.T) {
	for _, file := range []string{binaryFile, gzipped(textFile), plotfile, gzipped(plotfile)} {
		s := source.Open(t.Context(), strings.NewReader(file), source.Options{})
		_ = drain(s)
		if s.Memory() < 4096 || s.StoredSize() != int64(len(file)) {
			t.Errorf("%.10q: got %d bytes of memory, and %d of %d bytes stored", file, s.Memory(), s.StoredSize(), len(file))
		}
	}
}
