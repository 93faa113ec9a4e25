package main

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

// advice names the flag that would help with each kind of diagnostic that has one.
var advice = map[cgm.Kind]string{
	cgm.KindMorePictures:        "; --picture chooses",
	cgm.KindDarkPage:            "; --background chooses",
	cgm.KindSmallDrawing:        "; --crop would help",
	cgm.KindOutsideExtent:       "; --overflow shows it",
	cgm.KindInvisibleInk:        "; --background chooses another",
	cgm.KindLongPicture:         "; --width or --height alone shows all of it",
	cgm.KindTextScaled:          "; --text-scale chooses",
	cgm.KindFontSubstituted:     "; --font-map or --font-dir can supply it",
	cgm.KindGlyphMissing:        ", or pass --font-dir",
	cgm.KindSymbolMissing:       "; --symbols can supply it",
	cgm.KindCellsAveraged:       "; a higher --limit cells=N keeps them all",
	cgm.KindImplausibleSize:     "; give a size such as --width 85mm, or a --dpi at which it can be drawn",
	cgm.KindWiderThanPaper:      "; a smaller --width or --height, or a larger --paper, avoids that",
	golden.KindStructuresDiffer: "; --structures makes that a change",
	kindLargeJPEG:               "; a smaller --size, or another --format, avoids that",
	kindWrongExtension:          "; --format chooses",
}

// withAdvice returns a diagnostic whose message ends with its advice. The library knows
// nothing of flags, so every diagnostic that the command shows goes through this function.
func withAdvice(d render.Diagnostic) render.Diagnostic {
	d.Message += advice[d.Kind]
	return d
}
