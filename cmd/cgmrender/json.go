package main

import (
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"

	"github.com/cgmrender/cgmrender/render"
)

// writeJSON writes a value on one line. Besides markup, it escapes the control characters that
// JSON allows unescaped but that a terminal would interpret.
func writeJSON[T any](w io.Writer, value T) error {
	raw, err := json.Marshal(value)
	if err != nil {
		return err
	}
	line := make([]byte, 0, len(raw)+1)
	for _, r := range string(raw) {
		if unicode.IsGraphic(r) {
			line = append(line, string(r)...)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			line = fmt.Appendf(line, `\u%04x`, unit)
		}
	}
	_, err = w.Write(append(line, '\n'))
	return err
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
