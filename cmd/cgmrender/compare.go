package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/internal/inputfile"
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
	golden                       golden.FolderOptions
	update, updateUnedited, json bool
	pair, diff, html, junit      string

	expected, actual string // the arguments
	folders          bool
	stdoutTaken      bool            // a report or the diff goes to standard output
	shown            map[string]bool // the diagnostics that have been printed
	printErr         error           // the first failure of standard output
}

func newCompareCommand(c *console) *cobra.Command {
	m := &comparison{console: c, shown: map[string]bool{}}
	cmd := &cobra.Command{
		Use:   "compare EXPECTED ACTUAL",
		Short: "Find the pictures that have changed, and say what has changed in them",
		Long: `Compare two files or two folders, and sort their pictures into same, changed,
added and removed. Either side may hold metafiles, or PNG, JPEG or TIFF images.

In folders, files are paired by path without the extension, so a baseline is a
folder of PNG files that mirrors the drawings. Metafiles are drawn without the
system's fonts, and compared exactly unless a flag allows otherwise.

Strings, hotspots, layers and sizes are compared too, where both sides are
metafiles or baselines that --update has written.

The exit status is 0 if all are the same, 1 if any differ, and 2 for trouble.`,
		Example: `  cgmrender compare old.cgm new.cgm --diff diff.png
  cgmrender compare baseline/ drawings/ --update
  cgmrender compare baseline/ drawings/ --html report.html --junit report.xml
  cgmrender compare baseline/ drawings/ --update-unedited
  cgmrender compare issue1/ issue2/ --structures --pair '(.*)-\d+-\d+$'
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
	flags, t := cmd.Flags(), &m.golden.Tolerance
	flags.BoolVarP(&m.update, "update", "U", false, "accept ACTUAL: write and delete PNG files in EXPECTED to match")
	flags.BoolVar(&m.updateUnedited, "update-unedited", false, "accept only the pictures whose source is unchanged, as after an upgrade")
	flags.BoolVar(&m.golden.Structures, "structures", false, "count other hotspots, layers, strings or sizes as a change, even if the pixels agree")
	flags.StringVar(&m.pair, "pair", "", "pair renamed revisions by the first group of a `REGEX`")
	flags.VarP((*shareValue)(&t.Threshold), "threshold", "M", "let a colour move by `T` from 0 to 1, as in pixelmatch")
	flags.IntVarP(&t.MaxPixels, "max-pixels", "S", 0, "let `N` pixels differ")
	flags.VarP((*shareValue)(&t.MaxShare), "max-share", "T", "let a `SHARE` of the pixels differ, such as 0.001 or 0.1%")
	flags.BoolVarP(&t.IgnoreAntialias, "ignore-antialias", "A", false, "excuse pixels that look like the smoothing of an edge")
	flags.Var((*boxesValue)(&t.Ignore), "ignore", "excuse a `BOX` of pixels: X,Y,WIDTH,HEIGHT from the top left (repeatable)")
	flags.StringVar(&m.diff, "diff", "", "write the diff picture of two files to `FILE`")
	flags.StringVar(&m.golden.DiffDir, "diff-dir", "", "write NAME.diff.png for each changed picture under `DIR`")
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
	if err := m.resolveOptions(ctx); err != nil {
		return err
	}
	if info, err := inputfile.Stat(m.actual); err == nil && info.IsDir() {
		m.folders = true
		tuner.expectBatch(math.MaxInt)
	}
	report, err := golden.CompareFolders(ctx, m.expected, m.actual, &m.golden)
	m.endProgress()
	if file, ok := errors.AsType[*inputfile.Error](err); ok && file.Path == m.expected && errors.Is(err, fs.ErrNotExist) {
		return errors.New(err.Error() + "; --update would make it a baseline")
	}
	if err := cmp.Or(err, m.printErr); err != nil {
		return err
	}
	switch err := m.writeReports(ctx, report); {
	case err != nil:
		return err
	case report.Failed():
		return statusError
	case report.Differs():
		return statusDifferent
	}
	return nil
}

// resolveOptions checks the flags, and turns them into the options of package golden.
func (m *comparison) resolveOptions(ctx context.Context) (err error) {
	m.fonts.NoSystem = true
	if err := m.resolve(ctx, &m.timeout); err != nil {
		return err
	}
	o := &m.golden
	switch {
	case o.Tolerance.MaxPixels < 0:
		return fmt.Errorf("--max-pixels: %d is less than 0", o.Tolerance.MaxPixels)
	case m.update && m.updateUnedited:
		return errors.New("--update and --update-unedited cannot be used together")
	case m.diff != "" && o.DiffDir != "":
		return errors.New("--diff and --diff-dir cannot be used together")
	case m.update:
		o.Update = golden.UpdateAll
	case m.updateUnedited:
		o.Update = golden.UpdateUnedited
	}
	if m.pair != "" {
		if o.Pair, err = regexp.Compile(m.pair); err != nil {
			return fmt.Errorf("--pair: %w", err)
		}
	}
	if m.diff != "" {
		o.WriteDiff = m.writeDiff
	}
	o.Render, o.Strict, o.Timeout, o.KeepPictures = m.options, m.strict, m.timeout.duration, m.html != ""
	o.OnStart, o.OnProgress, o.OnResult = m.start, m.showProgress, m.print
	return nil
}

// start refuses, before anything is written, reports that would collide.
func (m *comparison) start(inputs []string, pictures int) error {
	switch {
	case m.diff != "" && (m.folders || pictures > 1):
		return errors.New("--diff names the diff of one picture; use --diff-dir")
	case isStandardOutput(m.diff) && isTerminal(m.stdout.file):
		return errBinaryOnTerminal
	}
	owners, checkNotInput := map[string]string{}, inputfile.NewOverwriteCheck(inputs)
	if m.json {
		owners[inputfile.Standard] = "--json"
	}
	if m.golden.Update != golden.UpdateNone {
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
		if err := checkNotInput(o.path); err != nil {
			return err
		}
	}
	tuner.expectBatch(pictures)
	m.startProgress(pictures)
	return nil
}
