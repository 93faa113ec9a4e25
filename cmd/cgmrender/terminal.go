package main

import (
	"bytes"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// printable escapes, as Go does, everything that a terminal might interpret instead of displaying:
// controls, line breaks, direction overrides, and bytes that are not UTF-8.
func printable(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteString(s[:size])
		} else {
			quoted := strconv.QuoteToASCII(s[:size])
			out.WriteString(quoted[1 : len(quoted)-1])
		}
		s = s[size:]
	}
	return out.String()
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// A terminalWriter writes text line by line, and escapes each line with printable.
type terminalWriter struct {
	out         io.Writer
	partialLine []byte // an unfinished line, which may end inside a character
}

func (w *terminalWriter) Write(p []byte) (int, error) {
	for line := range bytes.Lines(p) {
		text, finished := bytes.CutSuffix(line, []byte("\n"))
		w.partialLine = append(w.partialLine, text...)
		if finished {
			if err := w.flush("\n"); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

func (w *terminalWriter) Close() error { return w.flush("") }

func (w *terminalWriter) flush(end string) error {
	_, err := io.WriteString(w.out, printable(string(w.partialLine))+end)
	w.partialLine = w.partialLine[:0]
	return err
}
