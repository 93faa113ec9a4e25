package cgmimage

import (
	"bytes"
	"compress/gzip"
	"errors"
	"image"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

const (
	opening = "BEGMF ''; MFVERSION 1; BEGPIC ''; BEGPICBODY; "
	text    = opening + "ENDPIC; ENDMF;"
	binary  = "\x00\x22\x01a\x10\x22\x00\x01\x00\x62\x01p\x00\x80\x00\xa0\x00\x40"
)

func gzipped(content string) string {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	_, _ = z.Write([]byte(content)) // a buffer cannot fail
	_ = z.Close()
	return packed.String()
}

func TestEachFormIsRecognised(t *testing.T) {
	for _, file := range []string{text, strings.ToLower(text), "\r\n" + text, binary, gzipped(binary)} {
		config, format, err := image.DecodeConfig(strings.NewReader(file))
		if err != nil || format != "cgm" || config.Width != 1600 || config.Height != 1600 {
			t.Errorf("%q: %v, %q, %v", file, config, format, err)
		}
	}
}

func TestErrors(t *testing.T) {
	if _, _, err := image.Decode(strings.NewReader(gzipped("hello"))); !errors.Is(err, image.ErrFormat) {
		t.Errorf("another gzipped file gave %v", err)
	}
	var damage *cgm.FormatError
	if img, err := Decode(strings.NewReader(opening)); img != nil || !errors.As(err, &damage) {
		t.Errorf("a file that is cut off gave %v", err)
	}
}
