package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/internal/stop"
)

// print adds the names of flags to a result, and shows it.
func (m *comparison) print(r *golden.Result) {
	if r.Err != nil {
		r.Message = errorMessage(r.Err)
	}
	if stop.IsTimeout(r.Err) {
		m.timeout.noteExpiry()
	}
	m.printNewDiagnostics(r.Notes)
	m.printNewDiagnostics(r.Warnings)
	var err error
	switch {
	case r.Repeated && !m.verbose: // All the remaining pictures of the file fail in the same way, and the summary counts them.
	case r.Status != golden.Failed && (m.quiet || m.json), r.Status == golden.Same && !m.verbose:
	case r.Status == golden.Failed, m.stdoutTaken:
		m.withProgressHidden(func() { m.writeStderr(m.resultText(r)) })
	default:
		m.withProgressHidden(func() { _, err = io.WriteString(m.results(), m.resultText(r)) })
	}
	if m.json {
		m.withProgressHidden(func() { err = writeJSON(m.results(), r) })
	}
	m.printErr = cmp.Or(m.printErr, err)
}

// printNewDiagnostics adds the advice to diagnostics, and shows those that no other picture of the file had.
func (m *comparison) printNewDiagnostics(diagnostics []golden.Diagnostic) {
	for i := range diagnostics {
		d := &diagnostics[i]
		d.Text += advice[d.Kind]
		// A record that is ignored turns checks off, so that note does not wait for -v.
		if (m.shows(d.Level) || d.Kind == golden.KindOriginIgnored && !m.quiet) && !m.shown[d.Text] {
			m.shown[d.Text] = true
			m.printLine(d.Text)
		}
	}
}

// resultText returns the line of a result, and under it an indented line for each detail.
func (m *comparison) resultText(r *golden.Result) string {
	const maxListed = 10
	details := r.Details()
	if !slices.ContainsFunc(details, func(line string) bool { return !strings.Contains(r.Message, line) }) {
		details = nil // The message has said it all.
	}
	if len(details) > maxListed && !m.verbose {
		details = append(details[:maxListed-1], fmt.Sprintf("and %d more; -v lists up to 1,000", len(details)-maxListed+1+max(r.Unlisted-1, 0)))
	}
	var text strings.Builder
	text.WriteString(printable(fmt.Sprintf("%-8s %s: %s", r.Status, r.Name, r.Message)) + "\n")
	for _, line := range details {
		text.WriteString("           " + printable(line) + "\n")
	}
	return text.String()
}

// writeDiff writes the picture of --diff, which like that of pixelmatch is written even if nothing has changed.
func (m *comparison) writeDiff(ctx context.Context, _ string, png []byte) (path string, err error) {
	return m.diff, m.writeOutput(ctx, m.diff, func(w io.Writer) error {
		_, err := w.Write(png)
		return err
	})
}

func (m *comparison) writeReports(ctx context.Context, report *golden.Report) error {
	var errs []error
	if m.html != "" {
		errs = append(errs, m.writeSummaryFile(ctx, m.html, func(_ context.Context, w io.Writer) error { return report.WriteHTML(w) }))
		if report.LeftOut > 0 {
			m.printLine(fmt.Sprintf("%s: the page is full, and lists %s without showing them; --diff-dir writes all", m.html, pluralise(report.LeftOut, "picture")))
		}
	}
	if m.junit != "" {
		errs = append(errs, m.writeSummaryFile(ctx, m.junit, func(_ context.Context, w io.Writer) error { return report.WriteJUnit(w) }))
	}
	if !m.quiet {
		for _, line := range report.PassedOver {
			m.printLine(line)
		}
		if m.folders || len(report.Results) > 1 {
			m.printLine(report.String())
		}
	}
	return errors.Join(errs...)
}
