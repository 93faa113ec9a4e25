package main

import "github.com/spf13/cobra"

func newThumbnailCommand(c *console) *cobra.Command {
	b := &batch{console: c}
	b.options.Thumbnail = true
	s := &sheet{batch: b}
	cmd := &cobra.Command{
		Use:   "thumbnail INPUT...",
		Short: "Draw small pictures that are easy to recognise",
		Long: `Draw small pictures that are easy to recognise.

Wide margins are cropped, and lines are weighted so that dense drawings neither
fade nor clot. The longer side is 256 pixels unless a size flag says otherwise.`,
		Example: `  cgmrender thumbnail drawing.cgm -o small.png
  cgmrender thumbnail manuals/ --size 128 --pad --out-dir thumbnails/
  cgmrender thumbnail manuals/ --sheet overview.png`,
		Args: oneOrMoreInputs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if s.path != "" {
				return s.run(cmd.Context(), args)
			}
			if cmd.Flags().Changed("columns") {
				return usageError(cmd, "--columns needs --sheet")
			}
			return b.run(cmd, args)
		},
	}
	cmd.Flags().StringVar(&s.path, "sheet", "", "write one captioned contact sheet of all inputs to `FILE`")
	cmd.Flags().IntVar(&s.columns, "columns", 0, "put `N` thumbnails in each row of the sheet")
	b.addFlags(cmd)
	return cmd
}
