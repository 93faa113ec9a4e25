package imagefile_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	"github.com/cgmrender/cgmrender/internal/imagefile"
)

func samples(t *testing.T) map[imagefile.Format][]byte {
	t.Helper()
	img := image.NewGray(image.Rect(0, 0, 300, 200))
	var p, j, f bytes.Buffer
	if err := errors.Join(png.Encode(&p, img), jpeg.Encode(&j, img, nil), tiff.Encode(&f, img, nil)); err != nil {
		t.Fatal(err)
	}
	return map[imagefile.Format][]byte{imagefile.PNG: p.Bytes(), imagefile.JPEG: j.Bytes(), imagefile.TIFF: f.Bytes()}
}

func TestEachFormatDecodes(t *testing.T) {
	for format, data := range samples(t) {
		img, err := imagefile.Decode(t.Context(), data)
		if err != nil || img.Bounds().Size() != image.Pt(300, 200) || imagefile.Sniff(data[:4]) != format {
			t.Errorf("%s: %v", format, err)
		}
		if _, err := imagefile.Decode(t.Context(), data[:len(data)/2]); err == nil {
			t.Errorf("half a %s file decodes", format)
		}
	}
}

func TestRefusals(t *testing.T) {
	claiming := func(side uint32) []byte {
		data := samples(t)[imagefile.PNG]
		binary.BigEndian.PutUint32(data[16:], side)
		binary.BigEndian.PutUint32(data[20:], side)
		binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
		return data
	}
	for want, data := range map[string][]byte{
		"not a PNG, JPEG or TIFF":     nil,
		"Git LFS pointer":             []byte("version https://git-lfs.github.com/spec/v1\n"),
		"cannot hold the 16000x16000": claiming(16000),
		"too many to compare":         claiming(16385),
	} {
		if _, err := imagefile.Decode(t.Context(), data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDecodeStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for format, data := range samples(t) {
		if _, err := imagefile.Decode(ctx, data); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}
