package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/cgmrender/cgmrender/cgm"
)

func newConvertCommand(c *console) *cobra.Command {
	t := &transcoder{console: c}
	var encoding string
	cmd := &cobra.Command{
		Use:   "convert FILE --encoding text|binary -o OUT",
		Short: "Write a metafile in another encoding",
		Long: `Write a metafile in the binary or the clear-text encoding. An AGF plotfile or a
PHIGS archive is translated to CGM.

No value is rounded, and private elements and data records are kept. Whatever
cannot be carried over is reported. An output named .cgz or .gz is gzipped.`,
		Example: `  cgmrender convert drawing.cgm --encoding text -o editable.cgm
  cgmrender convert editable.cgm --encoding binary -o drawing.cgz`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			if _, image := formatOf(filepath.Ext(t.output)); image && encoding == "" {
				return errors.New("convert writes CGM; to draw an image, leave out the word convert")
			}
			switch encoding {
			case "text":
				t.encoding = cgm.ClearText
			case "binary":
				t.encoding = cgm.Binary
			case "":
				return usageError(cmd, "choose --encoding text or --encoding binary")
			default:
				return fmt.Errorf("--encoding: %q is neither text nor binary", encoding)
			}
			if t.output == "" {
				return usageError(cmd, "name the output with -o")
			}
			return t.run(cmd.Context(), args[0])
		},
	}
	cmd.Flags().StringVar(&encoding, "encoding", "", "the `ENCODING` to write: text or binary")
	cmd.Flags().StringVarP(&t.output, "output", "o", "", "write to `FILE`, or with - to standard output")
	t.readFlags.addFlags(cmd.Flags())
	c.addFlags(cmd.Flags())
	return cmd
}
