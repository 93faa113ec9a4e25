package agf_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
)

// header returns file header 1, given D, Z, M, E, J and R.
func header(d, z, m, e, j, r int) string {
	return fmt.Sprintf("HEAD0011  80KFK     AUTHOR  79-02-01   7   1%4d%4d%4d%4d%4d%4d%24s", d, z, m, e, j, r, "")
}

// record writes integers in 4 columns and reals in 6.
func record(kind int, fields ...any) string {
	var content strings.Builder
	for _, field := range fields {
		switch field.(type) {
		case int:
			fmt.Fprintf(&content, "%4d", field)
		case float64:
			fmt.Fprintf(&content, "%6.1f", field)
		default:
			fmt.Fprint(&content, field)
		}
	}
	return fmt.Sprintf("HEAD%04d%4d%s", kind, content.Len(), &content)
}

const endRecord = "HEAD9999   0"

// window starts a picture of 120 by 60 mm, whose colours are percentages of red, green and blue.
func window() string { return record(21, 1, 0., 0., 120., 60., 8, 2, 100, 100, 100, 0.) }

func plotfile(records ...string) string {
	return header(2, 1, 1, -3, 4, 6) + strings.Join(records, "") + endRecord
}

func diagonal() string { return record(31, 2, 0., 0., 10., 20.) }

// A result is all that a Decoder gives.
type result struct {
	*testing.T
	elements    []cgm.Element
	positions   []cgm.Position
	diagnostics []string
	kinds       []cgm.Kind // one for each diagnostic
	err         error      // nil at a good end
}

func decode(t *testing.T, file string, setUp ...func(*agf.Decoder)) *result {
	r := &result{T: t}
	d := agf.NewDecoder(strings.NewReader(file))
	d.Report = func(diagnostic cgm.Diagnostic) {
		if diagnostic.Kind == "" {
			t.Errorf("%q has no kind", diagnostic)
		}
		r.diagnostics, r.kinds = append(r.diagnostics, diagnostic.String()), append(r.kinds, diagnostic.Kind)
	}
	for _, set := range setUp {
		set(d)
	}
	for {
		e, err := d.Next()
		if err != nil {
			if _, again := d.Next(); !errors.Is(again, err) {
				t.Errorf("the error was %v, and then %v", err, again)
			}
			if !errors.Is(err, io.EOF) {
				r.err = err
			}
			return r
		}
		r.elements, r.positions = append(r.elements, e), append(r.positions, d.Position())
	}
}

// wantFaults checks for a good end, and for one diagnostic that holds each text.
func (r *result) wantFaults(texts ...string) *result {
	r.Helper()
	if r.err != nil || len(r.diagnostics) != len(texts) {
		r.Fatalf("got %v and %q, want %q", r.err, r.diagnostics, texts)
	}
	for i, text := range texts {
		if !strings.Contains(r.diagnostics[i], text) {
			r.Errorf("got %q, want %q", r.diagnostics[i], text)
		}
	}
	return r
}

// all returns the elements of one type.
func all[T any](r *result) (found []T) {
	for _, e := range r.elements {
		if p, ok := any(e).(*T); ok {
			found = append(found, *p)
		}
	}
	return found
}

// want checks all the elements of one type.
func want[T any](r *result, elements ...T) {
	r.Helper()
	if got := all[T](r); !reflect.DeepEqual(got, elements) {
		r.Errorf("got  %+v\nwant %+v", got, elements)
	}
}

func pt(x, y float64) cgm.Point { return cgm.Point{X: x, Y: y} }

func points(coordinates ...float64) (list []cgm.Point) {
	for i := 0; i < len(coordinates); i += 2 {
		list = append(list, pt(coordinates[i], coordinates[i+1]))
	}
	return list
}

func line(coordinates ...float64) cgm.Polyline { return cgm.Polyline{Points: points(coordinates...)} }

// encode writes the elements, and fails if any is changed or left out.
func (r *result) encode(encoding cgm.Encoding) []byte {
	r.Helper()
	var out bytes.Buffer
	encoder := cgm.NewEncoder(&out, encoding)
	encoder.Report = func(d cgm.Diagnostic) { r.Errorf("in %v: %v", encoding, d) }
	for _, e := range r.elements {
		if err := encoder.Encode(e); err != nil {
			r.Fatal(err)
		}
	}
	if err := encoder.Close(); err != nil {
		r.Fatal(err)
	}
	return out.Bytes()
}

// samples returns the plotfiles of the golden cases, by name.
func samples(t testing.TB) map[string]string {
	t.Helper()
	files := map[string]string{}
	for _, pattern := range []string{"../../testdata/agf/*.agf", "testdata/*.agf"} {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files[strings.TrimSuffix(filepath.Base(path), ".agf")] = string(content)
		}
	}
	return files
}
