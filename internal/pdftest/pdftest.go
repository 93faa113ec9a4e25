// Package pdftest reads the PDF files that we write, for tests. It also hands them to other programs.
package pdftest

import (
	"compress/zlib"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// File is a PDF whose structure has been checked.
type File struct {
	t       testing.TB
	data    []byte
	Objects []Object // the first is number 0, which is empty
}

// Object is a dictionary, with its stream if it has one. A Flate stream has been inflated.
type Object struct{ Dictionary, Stream string }

var (
	trailer   = regexp.MustCompile(`startxref\n(\d+)\n%%EOF\n$`)
	entry     = regexp.MustCompile(`(\d{10}) 00000 n \n`)
	length    = regexp.MustCompile(`/Length (\d+)>>$`)
	reference = regexp.MustCompile(`(\d+) 0 R\b`)
	literal   = regexp.MustCompile(`\((\\.|[^\\()])*\)`)
	action    = regexp.MustCompile(`/(JavaScript|JS|Launch|GoToR|GoToE|SubmitForm|ImportData|OpenAction|AA|EmbeddedFile)\b`)
)

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // A pattern has matched it.
	return n
}

// Parse fails the test unless every offset, length and reference of a file is right, and it has no action but links.
func Parse(t testing.TB, data []byte) *File {
	t.Helper()
	text, f := string(data), &File{t: t, data: data, Objects: make([]Object, 1)}
	end := trailer.FindStringSubmatch(text[max(len(text)-40, 0):])
	if !strings.HasPrefix(text, "%PDF-1.7\n") || end == nil || !strings.HasPrefix(text[number(end[1]):], "xref\n") {
		t.Fatal("the file does not begin or end as a PDF does")
	}
	for i, offset := range entry.FindAllStringSubmatch(text[number(end[1]):], -1) {
		o, err := parseObject(text[number(offset[1]):], i+1)
		if err != nil {
			t.Fatalf("object %d: %v", i+1, err)
		}
		f.Objects = append(f.Objects, o)
	}
	for _, o := range f.Objects {
		syntax := literal.ReplaceAllString(o.Dictionary, "")
		for _, r := range reference.FindAllStringSubmatch(syntax, -1) {
			if n := number(r[1]); n < 1 || n >= len(f.Objects) {
				t.Fatalf("there is no object %d, for %s", n, o.Dictionary)
			}
		}
		if action.MatchString(syntax) || strings.ContainsAny(syntax, "()\x00") || strings.Contains(syntax, "NaN") {
			t.Fatalf("a dictionary has an action or stray syntax: %q", o.Dictionary)
		}
	}
	return f
}

func parseObject(text string, n int) (o Object, err error) {
	text, ok := strings.CutPrefix(text, strconv.Itoa(n)+" 0 obj\n")
	if !ok {
		return o, errors.New("it is not at its offset")
	}
	o.Dictionary, text, _ = strings.Cut(text, "\n")
	if size := length.FindStringSubmatch(o.Dictionary); size != nil {
		text = strings.TrimPrefix(text, "stream\n")
		o.Stream, text = text[:number(size[1])], strings.TrimPrefix(text[number(size[1]):], "\nendstream\n")
	}
	if !strings.HasPrefix(text, "endobj\n") {
		return o, errors.New("it does not end where it should")
	}
	if !strings.Contains(o.Dictionary, "/FlateDecode") {
		return o, nil
	}
	r, err := zlib.NewReader(strings.NewReader(o.Stream))
	if err != nil {
		return o, err
	}
	inflated, err := io.ReadAll(r)
	return Object{o.Dictionary, string(inflated)}, err
}

// Find returns the objects whose dictionaries hold a text.
func (f *File) Find(text string) []Object {
	return slices.DeleteFunc(slices.Clone(f.Objects), func(o Object) bool { return !strings.Contains(o.Dictionary, text) })
}

// Page is a page's size in millimetres, to a hundredth, and its operators.
type Page struct {
	Width, Height float64
	Content       string
}

// Pages returns the pages in order.
func (f *File) Pages() (pages []Page) {
	millimetres := func(points string) float64 {
		x, _ := strconv.ParseFloat(points, 64) // Anything else gives a size that no test wants.
		return math.Round(x/72*2540) / 100
	}
	page := regexp.MustCompile(`/MediaBox\[0 0 (\S+) (\S+?)\].*/Contents (\d+)`)
	for _, kid := range reference.FindAllStringSubmatch(f.Find("/Type/Pages")[0].Dictionary, -1) {
		m := page.FindStringSubmatch(f.Objects[number(kid[1])].Dictionary)
		pages = append(pages, Page{millimetres(m[1]), millimetres(m[2]), f.Objects[number(m[3])].Stream})
	}
	return pages
}

// Run gives the file to a program, in place of the argument FILE, and returns what that prints. If the
// program is not installed, the test is skipped, or under CGMRENDER_REQUIRE_TOOLS=1 it fails.
func (f *File) Run(program string, args ...string) string {
	f.t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CGMRENDER_REQUIRE_TOOLS") == "1" {
		f.t.Fatalf("%s is not installed, and CGMRENDER_REQUIRE_TOOLS=1 requires it", program)
	} else if err != nil {
		f.t.Skipf("%s is not installed", program)
	}
	path := filepath.Join(f.t.TempDir(), "a.pdf")
	if err := os.WriteFile(path, f.data, 0o666); err != nil {
		f.t.Fatal(err)
	}
	args = slices.Clone(args)
	args[slices.Index(args, "FILE")] = path
	output, err := exec.CommandContext(f.t.Context(), program, args...).Output()
	if err != nil {
		f.t.Fatalf("%s: %v", program, err)
	}
	return string(output)
}

// Draw returns a page, which counts from 1, as MuPDF draws it.
func (f *File) Draw(page int, dpi float64) *image.RGBA {
	f.t.Helper()
	file := f.Run("mutool", "draw", "-q", "-r", fmt.Sprint(dpi), "-F", "png", "-o", "-", "FILE", strconv.Itoa(page))
	img, err := png.Decode(strings.NewReader(file))
	if err != nil {
		f.t.Fatal(err)
	}
	rgba := image.NewRGBA(img.Bounds())
	draw.Draw(rgba, rgba.Rect, img, image.Point{}, draw.Src)
	return rgba
}
