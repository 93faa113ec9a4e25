package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/cgmrender/cgmrender/render"
)

// writeJSON writes a value on one line, in one piece.
func writeJSON[T any](w io.Writer, value T) error {
	var line bytes.Buffer
	out := jsonWriter{w: &line}
	putJSON(&out, value)
	out.raw("\n")
	if out.err == nil {
		_, out.err = line.WriteTo(w)
	}
	return out.err
}

// A jsonWriter writes JSON piece by piece, and keeps the first error.
type jsonWriter struct {
	w   io.Writer
	err error
}

func (j *jsonWriter) raw(text string) {
	if j.err == nil {
		_, j.err = io.WriteString(j.w, text)
	}
}

// marshalled writes what package json has made. Besides markup, it escapes the control characters that
// JSON allows unescaped but that a terminal would interpret.
func (j *jsonWriter) marshalled(text []byte, err error) {
	j.err = cmp.Or(j.err, err)
	for len(text) > 0 && j.err == nil {
		plain := bytes.IndexFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) })
		if plain < 0 {
			plain = len(text)
		}
		_, j.err = j.w.Write(text[:plain])
		text = text[plain:]
		if len(text) > 0 {
			r, size := utf8.DecodeRune(text)
			for _, unit := range utf16.AppendRune(nil, r) {
				j.raw(fmt.Sprintf(`\u%04x`, unit))
			}
			text = text[size:]
		}
	}
}

func putJSON[T any](j *jsonWriter, value T) { j.marshalled(json.Marshal(value)) }

// openJSON writes a struct that has some fields, without the brace that closes it.
func openJSON[T any](j *jsonWriter, value T) {
	text, err := json.Marshal(value)
	j.marshalled(bytes.TrimSuffix(text, []byte("}")), err)
}

// putJSONList writes a further field of an open struct, one element at a time.
func putJSONList[T any](j *jsonWriter, name string, list []T, put func(*jsonWriter, T)) {
	j.raw(`,"` + name + `":[`)
	for i := 0; i < len(list) && j.err == nil; i++ {
		if i > 0 {
			j.raw(",")
		}
		put(j, list[i])
	}
	j.raw("]")
}

type diagnosticJSON struct {
	Level   string `json:"level"`
	Kind    string `json:"kind"`
	Offset  int64  `json:"offset"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Element string `json:"element,omitempty"`
	Message string `json:"message"`
	Count   int    `json:"count"`
}

func diagnosticsJSON(diagnostics []render.Diagnostic) []diagnosticJSON {
	list := make([]diagnosticJSON, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = diagnosticJSON{
			Level: d.Level.String(), Offset: d.Position.Offset, Line: d.Position.Line, Column: d.Position.Column,
			Kind: string(d.Kind), Message: withAdvice(d).Message, Count: d.Count,
		}
		if d.Code != 0 {
			list[i].Element = d.Code.String()
		}
	}
	return list
}
