// Package render draws CGM files (ISO/IEC 8632), with the same pixels on every machine.
// It reads the binary, clear-text and character encodings, AGF plotfiles and
// PHIGS archives, gzipped or not, and tells them apart by their content.
//
// [Render] takes a reader to a [Drawing], which writes itself as PNG, SVG, PDF, JPEG
// or TIFF, gives an image, or draws into a gg context:
//
//	drawing, err := render.Render(ctx, file, nil)
//	if err != nil {
//		return err
//	}
//	return drawing.WritePNG(ctx, out)
//
// To draw several pictures or sizes from one file, [Read] it once and call
// [File.Render] for each. A picture is then interpreted only once. [Drawing.Tile]
// draws any rectangle of an image. Files and drawings are safe for concurrent use.
//
// Whatever can be drawn is drawn. An error means that there is no picture;
// anything less, even a file that stops half way, is among the drawing's
// Diagnostics. Errors are an [*OptionError], [ErrNoPicture], the context's
// error, the reader's or the writer's, or one of those that package cgm
// declares; or they say that an image does not fit its format.
package render
