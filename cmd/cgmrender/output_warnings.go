package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// These kinds of diagnostic are about an output file, so only the command gives them.
const (
	kindLargeJPEG      cgm.Kind = "large-jpeg"
	kindWrongExtension cgm.Kind = "wrong-extension"
)

// maxLibjpegSide is JPEG_MAX_DIMENSION of libjpeg. The format itself allows 65,535.
const maxLibjpegSide = 65500

// otherImageExtensions are those of image formats that the command does not write.
var otherImageExtensions = []string{
	".avif", ".bmp", ".dds", ".emf", ".eps", ".exr", ".gif", ".heic", ".heif", ".icns", ".ico", ".j2k", ".jfif", ".jp2", ".jpe", ".jxl",
	".pam", ".pbm", ".pcx", ".pgm", ".pnm", ".ppm", ".ps", ".psd", ".qoi", ".svgz", ".tga", ".webp", ".wmf", ".xbm", ".xpm",
}

// outputWarnings says why other programs may not read an image that has been written.
func (b *batch) outputWarnings(path string, width, height int) []render.Diagnostic {
	var warnings []render.Diagnostic
	warn := func(kind cgm.Kind, message string) {
		warnings = append(warnings, render.Diagnostic{Diagnostic: cgm.Diagnostic{Level: cgm.Warning, Kind: kind, Message: message}, Count: 1})
	}
	if b.format.name == "jpeg" && max(width, height) > maxLibjpegSide {
		warn(kindLargeJPEG, fmt.Sprintf("%s has %dx%d pixels, and most programs read no JPEG with a side over %d", outputName(path), width, height, maxLibjpegSide))
	}
	if extension := filepath.Ext(path); b.formatName == "" && slices.Contains(otherImageExtensions, strings.ToLower(extension)) {
		warn(kindWrongExtension, fmt.Sprintf("%s is written as %s, although its extension is that of another format", path, strings.ToUpper(b.format.name)))
	}
	return warnings
}
