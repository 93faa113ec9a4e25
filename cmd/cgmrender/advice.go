package main

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// withAdvice returns a diagnostic whose message also names the flag that would help, if
// there is one. The library knows nothing of flags, so every diagnostic that the command
// shows goes through this function.
func withAdvice(d render.Diagnostic) render.Diagnostic {
	switch d.Kind {
	case cgm.KindMorePictures:
		d.Message += "; --picture chooses"
	case cgm.KindDarkPage:
		d.Message += "; --background chooses"
	case cgm.KindSmallDrawing:
		d.Message += "; --crop would help"
	case cgm.KindOutsideExtent:
		d.Message += "; --overflow shows it"
	case cgm.KindInvisibleInk:
		d.Message += "; --background chooses another"
	case cgm.KindLongPicture:
		d.Message += "; --width or --height alone shows all of it"
	case cgm.KindTextScaled:
		d.Message += "; --text-scale chooses"
	case cgm.KindFontSubstituted:
		d.Message += "; --font-map or --font-dir can supply it"
	case cgm.KindGlyphMissing:
		d.Message += ", or pass --font-dir"
	case cgm.KindSymbolMissing:
		d.Message += "; --symbols can supply it"
	case cgm.KindCellsAveraged:
		d.Message += "; a higher --limit cells=N keeps them all"
	default:
	}
	return d
}
