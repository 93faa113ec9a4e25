package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newRenderCommand(c *console) *cobra.Command {
	b := &batch{console: c}
	var showVersion bool
	cmd := &cobra.Command{
		Use:   "cgmrender INPUT...",
		Short: "Draw CGM files",
		Long: `Draw CGM files (ISO/IEC 8632), AGF plotfiles and PHIGS archives as images or PDF.

An INPUT is a file, a folder to search, or - for standard input. With no size
flag, a picture with a size in millimetres is drawn at 150 dpi, and any other
at 1600 pixels on its longer side.

The exit status is 0 if all went well, 1 if an input failed or was damaged, and
2 for wrong usage.`,
		Example: `  cgmrender drawing.cgm -o drawing.png
  cgmrender drawing.cgm --width 85mm -o figure.pdf
  cgmrender drawing.cgm --dpi 600 --colour mono -o print.tiff
  cgmrender drawing.cgm --crop --width 1200 --background transparent
  cgmrender assembly.arf --view 30,20,perspective
  cgmrender manuals/ --out-dir png/ --skip-existing`,
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if showVersion {
				_, err := fmt.Fprintln(c.stdout.file, versionLine())
				return err
			}
			if err := oneOrMoreInputs(cmd, args); err != nil {
				return err
			}
			return b.run(cmd, args)
		},
	}
	b.addFlags(cmd)
	cmd.Flags().BoolVar(&showVersion, "version", false, "print the version and exit")
	return cmd
}
