package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/internal/report"
	"github.com/cgmrender/cgmrender/render"
)

// The exit statuses of compare are those of diff.
const (
	statusDifferent exitStatus = 1
	statusError     exitStatus = 2
)

// A comparison is one run of the compare command.
type comparison struct {
	*console
	renderFlags
	tolerance                  golden.Tolerance
	update, json               bool
	diff, diffDir, html, junit string

	expected, actual string // the arguments
	folders          bool
	checkNotInput    inputfile.OverwriteCheck
	stdoutTaken      bool            // a report or the diff goes to standard output
	shownStops       map[string]bool // the files that have been reported for running out of time or work
}

func newCompareCommand(c *console) *cobra.Command {
	m := &comparison{console: c, shownStops: map[string]bool{}}
	cmd := &cobra.Command{
		Use:   "compare EXPECTED ACTUAL",
		Short: "Find the pictures that have changed",
		Long: `Compare two files or two folders, and sort their pictures into same, changed,
added and removed. Either side may hold metafiles, or PNG, JPEG or TIFF images.

In folders, files are paired by path without the extension, so a baseline is a
folder of PNG files that mirrors the drawings. Metafiles are drawn without the
system's fonts, and compared exactly unless a flag allows otherwise.

The exit status is 0 if all are the same, 1 if any differ, and 2 for trouble.`,
		Example: `  cgmrender compare old.cgm new.cgm --diff diff.png
  cgmrender compare baseline/ drawings/ --update
  cgmrender compare baseline/ drawings/ --html report.html --junit report.xml
  cgmrender compare scan.png new.cgm --width 2000 --threshold 0.1 --max-share 0.5%`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != 2 {
				return usageError(cmd, "name two files or two folders")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			m.expected, m.actual = args[0], args[1]
			return m.run(cmd.Context())
		},
	}
	// The capital letters are those of reg-cli.
	flags, t := cmd.Flags(), &m.tolerance
	flags.BoolVarP(&m.update, "update", "U", false, "accept ACTUAL: write and delete PNG files in EXPECTED to match")
	flags.VarP((*shareValue)(&t.Threshold), "threshold", "M", "let a colour move by `T` from 0 to 1, as in pixelmatch")
	flags.IntVarP(&t.MaxPixels, "max-pixels", "S", 0, "let `N` pixels differ")
	flags.VarP((*shareValue)(&t.MaxShare), "max-share", "T", "let a `SHARE` of the pixels differ, such as 0.001 or 0.1%")
	flags.BoolVarP(&t.IgnoreAntialias, "ignore-antialias", "A", false, "excuse pixels that look like the smoothing of an edge")
	flags.Var((*boxesValue)(&t.Ignore), "ignore", "excuse a `BOX` of pixels: X,Y,WIDTH,HEIGHT from the top left (repeatable)")
	flags.StringVar(&m.diff, "diff", "", "write the diff picture of two files to `FILE`")
	flags.StringVar(&m.diffDir, "diff-dir", "", "write NAME"+diffSuffix+" for each changed picture under `DIR`")
	flags.StringVarP(&m.html, "html", "R", "", "write a report as one web page to `FILE`")
	flags.StringVar(&m.junit, "junit", "", "write a report as JUnit XML to `FILE`")
	flags.BoolVar(&m.json, "json", false, "print a line of JSON for each picture")
	m.addPictureFlag(flags, "compare only picture `N` of each metafile (default: all)")
	m.renderFlags.addFlags(flags)
	c.addFlags(flags)
	// This flag changes nothing here. It is accepted so that the flags that drew a baseline can be
	// reused.
	m.addSystemFontsFlag(flags)
	flags.Lookup("no-system-fonts").Hidden = true
	_ = cmd.MarkFlagDirname("diff-dir") // it fails only for an unknown flag
	return cmd
}

func (m *comparison) run(ctx context.Context) error {
	m.fonts.NoSystem = true
	if err := m.resolve(ctx, &m.timeout); err != nil {
		return err
	}
	if m.tolerance.MaxPixels < 0 {
		return fmt.Errorf("--max-pixels: %d is less than 0", m.tolerance.MaxPixels)
	}
	pairs, err := m.findPairs(ctx)
	if err != nil {
		return err
	}
	if err := m.checkOutputs(len(pairs)); err != nil {
		return err
	}

	var (
		workers  int
		results  []*report.Result
		obsolete []*pairResult
		page     = report.Page{Title: printable(inputfile.DisplayName(m.expected) + " → " + inputfile.DisplayName(m.actual))}
		shown    = map[fileDiagnostic]bool{}
	)
	workers, m.options.Jobs = parallel.DivideJobs(m.options.Jobs, len(pairs))
	finish := func(v *pairResult) {
		results = append(results, v.Result)
		page.Add(v.Result, v.pictures)
		if failure := m.print(v, shown); err == nil {
			err = failure
		}
	}
	m.startProgress(len(pairs))
	parallel.InOrder(ctx, len(pairs), workers, func(i int) *pairResult { return m.comparePair(ctx, pairs[i]) }, func(v *pairResult) {
		switch {
		case ctx.Err() != nil:
		case m.update && v.Status == report.Removed:
			obsolete = append(obsolete, v)
		default:
			finish(v)
		}
		m.showProgress(len(results) + len(obsolete))
	})
	m.endProgress()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	// The baselines of a file that could not be read look obsolete, so none is deleted after a
	// failure.
	keep := statusOf(results) == statusError
	for _, v := range obsolete {
		deleteBaseline(v, keep)
		finish(v)
	}
	if err == nil {
		err = m.writeReports(ctx, results, &page)
	}
	if status := statusOf(results); err == nil && status != 0 {
		return status
	}
	return err
}

func statusOf(results []*report.Result) exitStatus {
	var status exitStatus
	for _, r := range results {
		if r.Status == report.Failed {
			return statusError
		} else if r.Differs() {
			status = statusDifferent
		}
	}
	return status
}

// checkOutputs refuses, before anything is written, reports that would collide.
func (m *comparison) checkOutputs(pairs int) error {
	switch {
	case m.diff != "" && m.diffDir != "":
		return errors.New("--diff and --diff-dir cannot be used together")
	case m.diff != "" && (m.folders || pairs > 1):
		return errors.New("--diff names the diff of one picture; use --diff-dir")
	case isStandardOutput(m.diff) && isTerminal(m.stdout.file):
		return errBinaryOnTerminal
	}
	owners := map[string]string{}
	if m.json {
		owners[inputfile.Standard] = "--json"
	}
	if m.update {
		owners[inputfile.RealPath(m.expected)] = "--update"
	}
	for _, o := range []struct{ flag, path string }{{"--diff", m.diff}, {"--html", m.html}, {"--junit", m.junit}} {
		if o.path == "" {
			continue
		}
		key := inputfile.RealPath(o.path)
		if isStandardOutput(o.path) {
			key, m.stdoutTaken = inputfile.Standard, true
		}
		if owner, taken := owners[key]; taken {
			return fmt.Errorf("%s and %s would write to the same place", owner, o.flag)
		}
		owners[key] = o.flag
		if err := m.checkNotInput(o.path); err != nil {
			return err
		}
	}
	return nil
}

// A fileDiagnostic is a diagnostic of a file.
type fileDiagnostic struct {
	path string
	render.Diagnostic
}

// print shows the result of a pair, and those of its diagnostics that no other picture of the
// file had.
func (m *comparison) print(v *pairResult, shown map[fileDiagnostic]bool) (err error) {
	for _, f := range v.diagnostics {
		if !shown[f] {
			shown[f] = true
			m.printDiagnostics(f.path, []render.Diagnostic{f.Diagnostic})
		}
	}
	out := m.results()
	line := fmt.Sprintf("%-8s %s: %s", v.Status, v.Name, v.Message)
	switch {
	case v.stoppedFile != "":
		// All the remaining pictures of the file fail in the same way, and the summary counts them.
		if !m.shownStops[v.stoppedFile] || m.verbose {
			m.printLine(line)
		}
		m.shownStops[v.stoppedFile] = true
	case v.Status == report.Failed:
		m.printLine(line)
	case m.quiet, m.json, v.Status == report.Same && !m.verbose:
	case m.stdoutTaken:
		m.printLine(line)
	default:
		m.withProgressHidden(func() { _, err = io.WriteString(out, printable(line)+"\n") })
	}
	if m.json {
		m.withProgressHidden(func() { err = writeJSON(out, v.Result) })
	}
	return err
}

func (m *comparison) writeReports(ctx context.Context, results []*report.Result, page *report.Page) error {
	var errs []error
	if m.html != "" {
		errs = append(errs, m.writeSummaryFile(ctx, m.html, func(_ context.Context, w io.Writer) error { return page.Write(w) }))
		if page.LeftOut > 0 {
			m.printLine(fmt.Sprintf("%s: the page is full, and lists %s without showing them; --diff-dir writes all", m.html, pluralise(page.LeftOut, "picture")))
		}
	}
	if m.junit != "" {
		errs = append(errs, m.writeSummaryFile(ctx, m.junit, func(_ context.Context, w io.Writer) error { return report.WriteJUnit(w, results) }))
	}
	if (m.folders || len(results) > 1) && !m.quiet {
		m.printLine(pluralise(len(results), "picture") + ": " + report.Summary(results))
	}
	return errors.Join(errs...)
}
