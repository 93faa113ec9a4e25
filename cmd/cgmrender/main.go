// Command cgmrender draws, inspects, compares and converts CGM files (ISO/IEC 8632).
// Run it with --help for the commands and flags.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"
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
	// The first signal lets the work unwind and remove its temporary files. A second signal kills the
	// process.
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop)
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is an error like any other

	tuner.start()

	c := &console{stdout: os.Stdout, stderr: os.Stderr}
	err := newRootCommand(c).ExecuteContext(ctx)
	var status exitStatus
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		c.printLine("cgmrender: interrupted")
		return statusInterrupted
	case errors.As(err, &status):
		return status
	}
	c.printLine("cgmrender: " + errorMessage(err))
	return statusUsage
}

func newRootCommand(c *console) *cobra.Command {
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
