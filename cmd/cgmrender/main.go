// Command cgmrender draws, inspects, compares and converts CGM files (ISO/IEC 8632).
// Run it with --help for the commands and flags.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/stop"
)

// An exitStatus is an error that ends the program with no message, because the command has
// already printed one. Any other error of a command is printed, and gives statusUsage.
type exitStatus int

const (
	statusFailed      exitStatus = 1
	statusUsage       exitStatus = 2
	statusInterrupted exitStatus = 130
)

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

func main() { os.Exit(int(run())) }

func run() exitStatus {
	// Signals stay caught until the exit, so that none cuts short a copy over an old file.
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, _ := signal.NotifyContext(context.Background(), signals...)
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is an error like any other

	tuner.start()

	// Work that has not ended soon after a signal or a timeout is left running until the exit.
	defer atomicfile.Shutdown()
	c := newConsole(os.Stdout, os.Stderr)
	err := awaitError(ctx, stop.Grace, func() error { return newRootCommand(c).ExecuteContext(ctx) })
	status := statusUsage
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		status, err = statusInterrupted, errors.New("interrupted")
	case errors.As(err, &status):
		return status
	}
	// Standard error may have stalled, and must not keep a signal from ending the program.
	_ = awaitError(ctx, stop.Grace, func() error {
		c.printLine("cgmrender: " + errorMessage(err))
		return nil
	})
	return status
}

func newRootCommand(c *console) *cobra.Command {
	cobra.MousetrapHelpText = "" // It would refuse to run when Windows Explorer opens a file with the command.
	root := newRenderCommand(c)
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(flagError)

	root.AddCommand(newThumbnailCommand(c))
	root.AddCommand(newCompareCommand(c))
	root.AddCommand(newInfoCommand(c))
	root.AddCommand(newDumpCommand(c))
	root.AddCommand(newConvertCommand(c))

	for _, cmd := range append(root.Commands(), root) {
		cmd.Flags().SortFlags = false
		completeFlags(cmd)
		if runtime.GOOS == "windows" {
			acceptWildcards(cmd)
		}
	}
	return root
}

// usageError points to a command's help.
func usageError(cmd *cobra.Command, message string) error {
	return errors.New(message + "; see '" + cmd.CommandPath() + " --help'")
}

// oneFile accepts the arguments of a command that reads a single file.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usageError(cmd, "name one file, or - for standard input")
	}
	return nil
}
