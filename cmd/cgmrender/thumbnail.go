package main

import "github.com/spf13/cobra"

func newThumbnailCommand(c *console) *cobra.Command {
	b := &batch{console: c}
	b.options.Thumbnail = true
	cmd := &cobra.Command{
		Use:   "thumbnail INPUT...",
		Short: "Draw small pictures that are easy to recognise",
		Long: `Draw small pictures that are easy to recognise.

Wide margins are cropped, and lines are weighted so that dense drawings neither
fade nor clot. The longer side is 256 pixels unless a size flag says otherwise.`,
		Example: `  cgmrender thumbnail drawing.cgm -o small.png
  cgmrender thumbnail manuals/ --size 128 --pad --out-dir thumbnails/
  cgmrender thumbnail manuals/ --sheet overview.png`,
		Args: someInputs,
		RunE: b.run,
	}
	b.addFlags(cmd)
	return cmd
}
