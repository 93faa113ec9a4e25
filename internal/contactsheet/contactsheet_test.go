package contactsheet

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestWrap(t *testing.T) {
	fits := func(s string) bool { return utf8.RuneCountInString(s) <= 6 }
	for text, want := range map[string]string{
		"a.cgm": "a.cgm", "ab/c.cgm": "ab/|c.cgm", "abcdef.cgm": "abcde|f.cgm", "abc.cgm": "abc|.cgm", "abcdefg": "abc|defg", "series-of-many-7.cgm": "series|…7.cgm",
	} {
		if got := strings.Join(wrap(text, fits), "|"); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestCapacityIsInWholeRows(t *testing.T) {
	const cell = 112 * 140
	for columns, want := range map[int]int{0: 8, 3: 9, 10: 10, 11: 0} {
		if got := (Layout{100, 100, columns}).Capacity(10 * cell); got != want {
			t.Errorf("%d columns: got %d, want %d", columns, got, want)
		}
	}
}

func TestCaptionsAreDrawnUnderTheirCells(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 100, 100))
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	sheet, err := Layout{100, 100, 3}.Draw(t.Context(), []Cell{{Image: picture, Caption: "MMM"}, {PNG: file.Bytes()}, {Caption: "MMM", Faulty: true}})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"dark", "none", "red"} {
		got := "none"
		for y := 113; y < 130; y++ {
			for x := range 100 {
				if c := sheet.RGBAAt(12+112*i+x, y); c.G < 100 && c.R > 150 {
					got = "red"
				} else if c.R < 100 {
					got = "dark"
				}
			}
		}
		if got != want {
			t.Errorf("caption %d is %s, want %s", i, got, want)
		}
	}
}

func TestDrawStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Layout{100, 100, 3}).Draw(ctx, []Cell{{}}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
