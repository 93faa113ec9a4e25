package main

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/render"
)

// A console prints messages at the levels that the user chose. Messages may come from
// any goroutine, but only the goroutine that started the progress bar may advance or end it.
type console struct {
	stdout, stderr         *stream
	quiet, verbose, strict bool
	allowDamage            bool
	timeout                timeLimit

	mutex    sync.Mutex
	progress *progress
}

func newConsole(stdout, stderr *os.File) *console {
	return &console{stdout: &stream{file: stdout, name: "standard output"}, stderr: &stream{file: stderr, name: "standard error"}}
}

// addFlags adds --timeout, --strict, -q and -v.
func (c *console) addFlags(flags *pflag.FlagSet) {
	flags.Var((*timeoutValue)(&c.timeout.duration), "timeout", "give up on a file after this `TIME`, such as 30s or 2m")
	flags.BoolVar(&c.strict, "strict", false, "count a warning as a failure")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "show only errors and damage")
	flags.BoolVarP(&c.verbose, "verbose", "v", false, "show notes too")
}

// results returns the writer for the lines of text or JSON that follow the work on a file.
func (c *console) results() writerFunc {
	return func(p []byte) (int, error) {
		n, err := c.stdout.within(c.timeout.patience())(p)
		if errors.Is(err, errStalled) {
			c.timeout.noteExpiry()
		}
		return n, err
	}
}

// printLine prints a line on standard error.
func (c *console) printLine(line string) {
	c.withProgressHidden(func() { c.writeStderr(printable(line) + "\n") })
}

// fail reports an error about a file, and returns the exit status for a failure.
func (c *console) fail(name string, err error) error {
	c.printLine(inputfile.DisplayName(name) + ": error: " + errorMessage(err))
	return statusFailed
}

// failUnlessBrokenPipe is like fail, but prints no message for a closed pipe, because text is
// often piped to head or less.
func (c *console) failUnlessBrokenPipe(name string, err error) error {
	if errors.Is(err, syscall.EPIPE) {
		return statusFailed
	}
	return c.fail(name, err)
}

// printDiagnostics prints a file's diagnostics, except those whose levels are hidden.
func (c *console) printDiagnostics(name string, diagnostics []render.Diagnostic) {
	for _, d := range diagnostics {
		if c.shows(d.Level) {
			c.printLine(inputfile.DisplayName(name) + ": " + withAdvice(d).String())
		}
	}
}

func (c *console) shows(level cgm.Level) bool {
	return level == cgm.Damage || c.verbose || level == cgm.Warning && (c.strict || !c.quiet)
}

// fails reports whether a diagnostic of this level makes its file a failure.
func (c *console) fails(level cgm.Level) bool {
	return level == cgm.Damage && !c.allowDamage || level >= cgm.Warning && c.strict
}

// highestLevel returns the highest level among diagnostics, which is Note if there are none.
func highestLevel(diagnostics []render.Diagnostic) cgm.Level {
	level := cgm.Note
	for _, d := range diagnostics {
		level = max(level, d.Level)
	}
	return level
}

// errorMessage returns the text of an error, with the names of flags in place of the library's
// fields.
func errorMessage(err error) string {
	if file, ok := errors.AsType[*inputfile.Error](err); ok {
		return inputfile.DisplayName(file.Path) + ": " + errorMessage(file.Err)
	}
	if option, ok := errors.AsType[*render.OptionError](err); ok {
		return "--" + flagName(option.Option) + ": " + option.Message
	}
	if limit, ok := errors.AsType[*cgm.LimitError](err); ok {
		name := flagName(limit.Limit)
		if name == "pixels" {
			return "the image would exceed the pixels limit of " + strconv.FormatInt(limit.Max, 10) +
				"; choose a smaller --size or --dpi, or raise it with --limit pixels=N"
		}
		message := "the file exceeds the " + name + " limit of " + strconv.FormatInt(limit.Max, 10) + "; raise it with --limit " + name + "=N"
		if limit.Position == (cgm.Position{}) {
			return message // The cost of all its pictures together has no one place.
		}
		return limit.Position.String() + ": " + message
	}
	if stop.IsTimeout(err) {
		return err.Error() + "; --timeout allows longer"
	}
	return err.Error()
}

// flagName turns the name of a field, such as MinLineWidth, into that of its flag.
func flagName(field string) string {
	var name strings.Builder
	afterLower := false
	for _, r := range field {
		if afterLower && unicode.IsUpper(r) {
			name.WriteByte('-')
		}
		afterLower = unicode.IsLower(r)
		name.WriteRune(unicode.ToLower(r))
	}
	return name.String()
}

// pluralise returns "1 file" or "2 files".
func pluralise(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
