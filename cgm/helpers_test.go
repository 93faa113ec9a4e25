package cgm

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
)

// tester is what testing.TB and rapid.T have in common.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// decoded is all that comes out of a Decoder.
type decoded struct {
	elements    []Element
	positions   []Position
	diagnostics []Diagnostic
	err         error // nil for io.EOF
}

func decodeFrom(r io.Reader, limits Limits) (out decoded) {
	d := NewDecoder(r)
	d.Limits = limits
	d.Report = func(fault Diagnostic) { out.diagnostics = append(out.diagnostics, fault) }
	for {
		e, err := d.Next()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				out.err = err
			}
			return out
		}
		out.elements, out.positions = append(out.elements, e), append(out.positions, d.Position())
	}
}

func decode(data []byte) decoded { return decodeFrom(bytes.NewReader(data), Limits{}) }

func encode(t tester, encoding Encoding, elements []Element) (data []byte, diagnostics []Diagnostic) {
	t.Helper()
	var out bytes.Buffer
	enc := NewEncoder(&out, encoding)
	enc.Report = func(fault Diagnostic) { diagnostics = append(diagnostics, fault) }
	for _, e := range elements {
		if err := enc.Encode(e); err != nil {
			t.Fatalf("Encode: %v", err)
		}
	}
	if err := enc.Close(); err != nil {
		t.Fatalf("Close: %v", err)
	}
	return out.Bytes(), diagnostics
}

// metafile puts elements between BEGIN METAFILE and END METAFILE.
func metafile(elements ...Element) []Element {
	return append(append([]Element{&BeginMetafile{}}, elements...), &EndMetafile{})
}

func textFile(body string) []byte { return []byte("BEGMF '';\n" + body + "\nENDMF;") }

func binaryFile(t tester, body string) []byte { return unhex(t, "0021 0000"+body+"0040") }

func unhex(t tester, digits string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil {
		t.Fatalf("bad test data: %v", err)
	}
	return data
}

func show(elements []Element) string {
	var b strings.Builder
	for _, e := range elements {
		fmt.Fprintf(&b, "\n\t%T%+v", e, e)
	}
	return b.String()
}

func wantElements(t tester, got, want []Element) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || !reflect.DeepEqual(got[i], want[i]) {
			t.Fatalf("from element %d, got%.600s\nwant%.600s", i, show(got[i:]), show(want[i:]))
		}
	}
}

// wantKinds checks that every diagnostic has a kind.
func wantKinds(t tester, diagnostics []Diagnostic) {
	t.Helper()
	for _, d := range diagnostics {
		if d.Kind == "" {
			t.Fatalf("%q has no kind", d)
		}
	}
}

// wantDiagnostics checks that there is one diagnostic containing each text.
func wantDiagnostics(t tester, got []Diagnostic, want ...string) {
	t.Helper()
	wantKinds(t, got)
	ok := len(got) == len(want)
	for i := 0; ok && i < len(got); i++ {
		ok = strings.Contains(got[i].String(), want[i])
	}
	if !ok {
		t.Fatalf("got diagnostics %v, want %q", got, want)
	}
}

// A decodeCase gives the elements that some input ends with, before END METAFILE.
type decodeCase struct {
	name, input string
	want        []Element
	diagnostics []string
}

func (c decodeCase) check(t tester, data []byte) {
	t.Helper()
	got := decode(data)
	if got.err != nil {
		t.Fatalf("Next: %v", got.err)
	}
	wantDiagnostics(t, got.diagnostics, c.diagnostics...)
	body := got.elements[1 : len(got.elements)-1]
	wantElements(t, body[max(len(body)-len(c.want), 0):], c.want)
}

func list(elements ...Element) []Element { return elements }
func messages(texts ...string) []string  { return texts }

// withoutPrecisions leaves out what an Encoder may widen or add.
func withoutPrecisions(elements []Element) (kept []Element) {
	for _, e := range elements {
		if defaults, ok := e.(*MetafileDefaultsReplacement); ok {
			kept = append(kept, withoutPrecisions(defaults.Elements)...)
		} else if q, _, ok := declared(e); !ok || q == vdcKind {
			kept = append(kept, e)
		}
	}
	return kept
}
