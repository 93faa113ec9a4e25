package archive

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// These lists give the names of the elements, without ARF_ and without the 3 of a 3D form.

// drawingNames lists the elements whose loss removes part of the picture.
const drawingNames = `
	LINE LINESETCOLR LINESETDATA MARKER TEXT ANNOTEXTREL CELLARRAY CELLARRAYPLUS CIRCLE CIRCULARARC
	CIRCULARARCCLOSE FILLCIRCLE ELLIPSE ELLIPTICALARC ELLIPTICALARCCLOSE FILLELLIPSE FILLAREA FILLAREASET
	FILLAREASETDATA SETFILLAREASETSDATA TRISETDATA TRISSETDATA TRISTRIPDATA QUADMESHDATA NURBCURVE NURBCURVECOLR
	NUNIBSPCURVE NUNIBSPCURVECOLR NURBSURF NURBSURFDATA NUNIBSPSURF NUNIBSPSURFDATA EXECUTESTRUCT INSTANCESTRUCT
	CONDEXECUTESTRUCT CONDINSTANCESTRUCT BEGSTRUCT`

const otherNames = `
	LINETYPE LINEWIDTH LINECOLR LINECOLRINDEX LINECAP LINEJOIN LINEMITRELIMIT LINETYPEADAPT LINETYPECONT
	LINETYPEOFFSET LINEINDEX EDGETYPE EDGEWIDTH EDGECOLR EDGECOLRINDEX EDGECAP EDGEJOIN EDGEMITRELIMIT
	EDGETYPEADAPT EDGETYPECONT EDGETYPEOFFSET EDGEINDEX LINESHADMETH EDGEFLAG MARKERINDEX MARKERTYPE MARKERSIZE
	MARKERCOLR MARKERCOLRINDEX TEXTINDEX TEXTFONT TEXTPREC CHAREXPAN CHARSPACE TEXTCOLR TEXTCOLRINDEX CHARHEIGHT
	CHARUPVEC TEXTPATH TEXTALIGN ANNOTEXTCHARHEIGHT ANNOTEXTCHARUPVEC ANNOTEXTPATH ANNOTEXTALIGN ANNOSTYLE
	CURVEAPPROXCRIT SURFAPPROXCRIT PARSURFCHAR PARAMSURFCHARAC FACETDISTMODE FACETCULLMODE MODELCLIPIND INTINDEX
	INTSTYLE INSTYLE INTSTYLEINDEX INTCOLR INTCOLRINDEX INTSHADMETH REFLINDEX REFLMODEL REFLPROPS DATAMAPMETH
	DATAMAPPINGMETH TRANSP CONDRET CONDSKIPELEMENTS CONDSKIPLABEL LABEL PUSHSTATE POPSTATE RESMODELCLIPVOL
	CONDFLAGS CONDFLAGSTESTS APPLINT APPLREAL GMODELTRAN LMODELTRAN MODELCLIPVOL INDIVASF ADDNAMESET REMOVENAMESET
	PICKID APPLDATA HLHSRID LIGHTSRCSTATE VIEWINDEX HIGHINDEX HIGHMETH RENDCOLRMODEL PATREFPT PATREFPTANDVEC
	PATSIZE DATAMAPINDEX DATAMAPPINGINDEX BACKDATAMAPINDEX BACKDATAMAPPINGINDEX PARSURFINDEX PARAMSURFINDEX
	TEXTUREPERSPCORR TEXTURERESOURCEOPTHEUR TEXTURESAMPFREQ DEPTHCUEINDEX COLRMAPINDEX COLRMAPPINGINDEX
	ACTIVTEXTURES BACKACTIVTEXTURES ALPHADATASELECINDEX ALPHASOURCESELECT GSE GDP BEGARF ARFDESC ARFVERSION
	ENDSTRUCT ENDARF`

var (
	drawingNameList = sync.OnceValue(func() []string { return strings.Fields(drawingNames) })
	allNames        = sync.OnceValue(func() []string { return strings.Fields(drawingNames + otherNames) })
)

// lossLevel is the level of losing an element.
func lossLevel(name string) cgm.Level {
	if slices.Contains(drawingNameList(), strings.Replace(name, "3", "", 1)) {
		return cgm.Damage
	}
	return cgm.Warning
}

// nearestName returns the name that the first token of a statement seems to be a misspelling
// of, or "".
func nearestName(token []byte) string {
	const prefix, longest = "ARF", 64
	if len(token) > longest {
		return ""
	}
	threeD := bytes.Contains(token, []byte("3"))
	token = bytes.Replace(token, []byte("3"), nil, 1)
	// The prefix may itself be misspelt or missing.
	_, unprefixed, _ := bytes.Cut(token, []byte("_"))
	for _, word := range [...][]byte{unprefixed, token[min(len(prefix), len(token)):], token} {
		i := cleartext.Nearest(word, allNames())
		if i < 0 {
			i = slices.Index(allNames(), cleartext.Abbreviate(bytes.ToUpper(word)))
		}
		if i >= 0 {
			return withDimensions(allNames()[i], threeD)
		}
	}
	return ""
}

// withDimensions puts the 3 into the name of a 3D form.
func withDimensions(name string, threeD bool) string {
	if !threeD {
		return name
	}
	for _, suffix := range [...]string{"DATA", "COLR", "PLUS"} {
		if stem, ok := strings.CutSuffix(name, suffix); ok {
			return stem + "3" + suffix
		}
	}
	return name + "3"
}
