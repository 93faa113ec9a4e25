package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/longplot"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A batch draws each input to a file of its own, or all of them to one PDF.
type batch struct {
	*console
	renderFlags
	formatFlags
	sheets                            paperFlags
	output, outDir, formatName        string
	skipExisting, skipUnchanged, json bool
	search                            search

	format        format
	checkNotInput inputfile.OverwriteCheck
}

func (b *batch) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&b.output, "output", "o", "", "write one input, or a PDF of several, to `FILE`, or with - to standard output")
	flags.StringVar(&b.outDir, "out-dir", "", "write NAME.png for each input under `DIR` (default: the current folder)")
	flags.StringVar(&b.formatName, "format", "", "write this `FORMAT`: "+strings.Join(formatNames(), ", ")+" (default: by extension, or png)")
	flags.IntVar(&b.quality, "quality", 90, "the quality of JPEG output, `N` from 1 to 100")
	flags.StringVar(&b.svgText, "svg-text", "outlines", "write the text of SVG output in this `FORM`: outlines or text")
	flags.BoolVar(&b.skipExisting, "skip-existing", false, "leave outputs that exist, to resume a run")
	flags.BoolVar(&b.skipUnchanged, "skip-unchanged", false, "leave outputs that are not older than their inputs")
	b.search.addFlags(flags)
	b.addPictureFlag(flags, "draw picture `N`, or all as NAME-1.png and so on or as pages of a PDF (default: the first)")
	b.renderFlags.addFlags(flags)
	b.sheets.addFlags(flags, &b.options)
	b.addSystemFontsFlag(flags)
	flags.BoolVar(&b.json, "json", false, "print a line of JSON for each input")
	flags.BoolVar(&b.allowDamage, "allow-damage", false, "count a damaged file as a success if its image is written")
	b.console.addFlags(flags)
}

func (b *batch) run(cmd *cobra.Command, args []string) (err error) {
	ctx := cmd.Context()
	if b.options.Paper, err = b.sheets.chosenPaper(); err != nil {
		return err
	}
	if err := b.resolve(ctx, &b.timeout); err != nil {
		return err
	}
	inputs := b.search.findInputs(ctx, args, &b.timeout, b.limits.Limits)
	if err := b.check(len(inputs)); err != nil {
		return err
	}
	if b.format.encode == nil {
		b.liftLimitsOnPainting()
	}
	b.checkNotInput = inputfile.NewOverwriteCheck(inputfile.Paths(inputs))
	var workers int
	tuner.expectBatch(len(inputs))
	workers, b.options.Jobs = parallel.DivideJobs(b.options.Jobs, len(inputs))
	if b.isBook(len(inputs)) {
		return b.writeBook(ctx, inputs, workers)
	}
	b.rejectDuplicateOutputs(inputs)
	t := b.newBatchReporter(len(inputs), b.json, &b.search)
	parallel.InOrder(ctx, len(inputs), workers, func(i int) *result { return b.draw(ctx, inputs[i]) }, t.add)
	return t.finish(ctx)
}

// check refuses flags that do not go together, and chooses the format.
func (b *batch) check(inputs int) (err error) {
	if b.format, err = chooseFormat(b.formatName, b.output, b.options.Thumbnail); err != nil {
		return err
	}
	switch toDescriptor := isDescriptor(b.output); {
	case b.skipExisting && b.skipUnchanged:
		return errors.New("--skip-existing and --skip-unchanged cannot be used together")
	case b.output != "" && b.outDir != "":
		return errors.New("-o and --out-dir cannot be used together")
	case b.output != "" && inputs > 1 && !b.format.hasPages():
		return fmt.Errorf("-o names one output, but there are %d inputs; use --out-dir, or name a PDF", inputs)
	case b.isBook(inputs) && (b.skipExisting || b.skipUnchanged):
		return errors.New("a PDF of several inputs is written whole, so it cannot be used with --skip-existing or --skip-unchanged")
	case b.output != "" && !toDescriptor && isFolder(b.output):
		return fmt.Errorf("-o: %s is a folder; use --out-dir", b.output)
	case toDescriptor && b.allPictures && !b.format.hasPages():
		return errors.New("--picture all writes numbered files, so it cannot go to " + outputName(b.output))
	case toDescriptor && b.options.Split && !b.format.hasPages():
		return errors.New("--split writes numbered files, so it cannot go to " + outputName(b.output))
	}
	return b.checkOutput(b.output)
}

// checkOutput refuses what cannot be written to a path in the chosen format.
func (b *batch) checkOutput(path string) error {
	switch toStdout := isStandardOutput(path); {
	case b.quality < 1 || b.quality > 100:
		return fmt.Errorf("--quality: %d is not from 1 to 100", b.quality)
	case b.svgText != "outlines" && b.svgText != "text":
		return fmt.Errorf("--svg-text: %q is not one of outlines, text", b.svgText)
	case toStdout && b.json:
		return errors.New("--json and the image cannot share standard output")
	case toStdout && !b.format.text && isTerminal(b.stdout.file):
		return errBinaryOnTerminal
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

// outputPath returns where a page of a picture of an input goes.
func (b *batch) outputPath(in inputfile.File, picture, page int) string {
	path := b.output
	if path == "" {
		path = filepath.Join(b.outDir, inputfile.Stem(in.Name, inputfile.MetafileExtensions)+b.format.extensions[0])
	}
	if b.allPictures && !b.format.hasPages() {
		path = numberedPath(path, picture)
	}
	if b.options.Split && !b.format.hasPages() {
		path = numberedPath(path, page)
	}
	return path
}

// numberedPath turns NAME.png into NAME-1.png.
func numberedPath(path string, n int) string {
	extension := filepath.Ext(path)
	return strings.TrimSuffix(path, extension) + "-" + strconv.Itoa(n) + extension
}

// rejectDuplicateOutputs gives an error to each input that has the same output path as an earlier
// one. It runs before any drawing, so that the outcome does not depend on the workers.
func (b *batch) rejectDuplicateOutputs(inputs []inputfile.File) {
	owners := make(map[string]string, len(inputs))
	for i, in := range inputs {
		path := b.outputPath(in, 1, 1)
		key := path
		if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
			key = strings.ToLower(key)
		}
		switch owner, taken := owners[key]; {
		case in.Err != nil:
		case taken:
			inputs[i].Err = fmt.Errorf("not drawn, because %s is already the output of %s", path, inputfile.DisplayName(owner))
		default:
			owners[key] = in.Path
		}
	}
}

// draw writes the chosen pictures of one input.
func (b *batch) draw(ctx context.Context, in inputfile.File) *result {
	// With one output, the input need not be read to know that it is to be skipped.
	hasOneOutput := b.format.hasPages() || !b.allPictures && !b.options.Split
	if r := (&result{input: in.Path}); in.Err == nil && hasOneOutput && b.skip(r, b.outputPath(in, 1, 1), max(b.options.Picture, 1)) {
		return r
	}
	if b.format.hasPages() {
		return b.drawPDF(ctx, in)
	}
	return b.resultOf(ctx, in, func(ctx context.Context, r *result, file *render.File, options *render.Options) error {
		number := max(options.Picture, 1)
		if b.allPictures && !options.Split && b.skip(r, b.outputPath(in, number, 1), number) {
			return nil
		}
		if err := b.checkNotInput(b.outputPath(in, number, 1)); err != nil {
			return err
		}
		fits := func(width, height int) bool { return b.format.name != "jpeg" || fitsJPEG(width, height) }
		drawing, err := longplot.Render(ctx, file, options, fits, "JPEG")
		if err != nil {
			return err
		}
		r.addDiagnostics(drawing.Diagnostics)
		if !options.Split {
			return b.writeImage(ctx, r, b.outputPath(in, number, 1), drawing)
		}
		for page := 1; page <= drawing.Pages() && err == nil; page++ {
			path := b.outputPath(in, number, page)
			if !b.skip(r, path, number) {
				err = b.writePage(ctx, r, path, drawing, page)
			}
			if err == nil {
				r.outputs[len(r.outputs)-1].Page = page
			}
		}
		return err
	})
}

func (b *batch) writePage(ctx context.Context, r *result, path string, whole *render.Drawing, number int) error {
	if err := cmp.Or(b.checkNotInput(path), work.Shared(ctx).Take(outputWork)); err != nil {
		return err
	}
	page, err := whole.Page(ctx, number)
	if err != nil {
		return err
	}
	return b.writeImage(ctx, r, path, page)
}

func (b *batch) writeImage(ctx context.Context, r *result, path string, drawing *render.Drawing) error {
	if (b.allPictures || b.options.Split) && b.format.encode != nil {
		work.Shared(ctx).AllowPicture(drawing.Size())
	}
	err := b.writeOutput(ctx, path, func(w io.Writer) error { return b.format.write(ctx, w, drawing, &b.formatFlags) })
	if err == nil {
		output := outputOf(path, drawing)
		r.addDiagnostics(b.outputWarnings(path, output.Width, output.Height))
		r.outputs = append(r.outputs, output)
	}
	return err
}

// outputWork is the work of making a file, and of reporting it.
const outputWork = 300_000

// resultOf calls use for the chosen pictures of an input under --timeout, and returns the result
// that it has added to.
func (b *batch) resultOf(ctx context.Context, in inputfile.File, use func(context.Context, *result, *render.File, *render.Options) error) *result {
	return b.underTimeout(ctx, in, func(ctx context.Context, r *result) error {
		return b.eachPicture(ctx, in.Path, func(file *render.File, options *render.Options) error { return use(ctx, r, file, options) })
	})
}

// underTimeout gives all the work on an input one --timeout and one budget.
func (b *batch) underTimeout(ctx context.Context, in inputfile.File, do func(context.Context, *result) error) *result {
	if in.Err != nil {
		return &result{input: in.Path, err: in.Err}
	}
	r, err := withTimeout(ctx, &b.timeout, func(ctx context.Context) (result, error) {
		r := result{input: in.Path}
		ctx, _ = work.Share(ctx)
		err := do(ctx, &r)
		return r, err
	})
	r.input, r.err = in.Path, err
	return &r
}

// eachPicture reads a file, and calls use with the options for each picture that
// --picture chooses. A picture that fails does not stop the others unless it has
// used up the file's work, and the first error is returned.
func (f *renderFlags) eachPicture(ctx context.Context, path string, use func(*render.File, *render.Options) error) error {
	options := f.options
	file, err := readMetafile(ctx, path, &options)
	if err != nil {
		return err
	}
	if !f.allPictures || file.Pictures() == 0 {
		return use(file, &options)
	}
	for options.Picture = 1; options.Picture <= file.Pictures(); options.Picture++ {
		if stopped := cmp.Or(ctx.Err(), work.Shared(ctx).Take(outputWork)); stopped != nil {
			return cmp.Or(err, stopped)
		}
		err = cmp.Or(err, use(file, &options))
	}
	return err
}
