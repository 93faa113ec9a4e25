package main

import (
	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/inputfile"
)

func newDumpCommand(c *console) *cobra.Command {
	t := &transcoder{console: c, encoding: cgm.ClearText}
	cmd := &cobra.Command{
		Use:   "dump FILE",
		Short: "Print the elements as clear-text CGM",
		Long: `Print the elements of a metafile as clear-text CGM.

On a terminal, control characters in strings are shown as escapes. In a file or
a pipe they are written as they are, so that the dump is the same metafile.`,
		Example: `  cgmrender dump drawing.cgm | less
  cgmrender dump drawing.cgm | grep -i fontlist`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return t.run(cmd.Context(), args[0]) },
	}
	cmd.Flags().StringVarP(&t.output, "output", "o", inputfile.Standard, "write to `FILE`")
	t.readFlags.addFlags(cmd.Flags())
	c.addFlags(cmd.Flags())
	return cmd
}
