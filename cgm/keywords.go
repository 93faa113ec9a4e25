package cgm

import "sync"

// keywords are the clear-text names of an enumeration's values, in order.
type keywords []string

var (
	actionWords              = keywords{"NOACTION", "ACTION"}
	answerWords              = keywords{"NO", "YES"}
	characterSetWords        = keywords{"STD94", "STD96", "STD94MULTIBYTE", "STD96MULTIBYTE", "COMPLETECODE"}
	clipInheritanceWords     = keywords{"STLIST", "INTERSECTION"}
	clipWords                = keywords{"LOCUS", "SHAPE", "LOCUSTHENSHAPE"}
	closureWords             = keywords{"PIE", "CHORD"}
	codingWords              = keywords{"BASIC7BIT", "BASIC8BIT", "EXTD7BIT", "EXTD8BIT"}
	colourModeWords          = keywords{"INDEXED", "DIRECT"}
	edgeFlagWords            = keywords{"INVIS", "VIS", "CLOSEINVIS", "CLOSEVIS"}
	elementSetWords          = keywords{"DRAWINGSET", "DRAWINGPLUS", "VERSION2", "EXTDPRIM", "VERSION2GKSM", "VERSION3", "VERSION4"}
	filterSettingWords       = keywords{"STLIST", "SEG"}
	finalWords               = keywords{"NOTFINAL", "FINAL"}
	hatchWords               = keywords{"PARALLEL", "CROSSHATCH"}
	highlightWords           = keywords{"NORMAL", "HIGHL"}
	horizontalPlacementWords = keywords{"LEFT", "CTR", "RIGHT"}
	horizontalWords          = keywords{"NORMHORIZ", "LEFT", "CTR", "RIGHT", "CONTHORIZ"}
	interiorWords            = keywords{"HOLLOW", "SOLID", "PAT", "HATCH", "EMPTY", "GEOPAT", "INTERP"}
	isotropyWords            = keywords{"NOTFORCED", "FORCED"}
	locationWords            = keywords{"UI8", "UI16", "UI32"}
	pathWords                = keywords{"RIGHT", "LEFT", "UP", "DOWN"}
	precisionWords           = keywords{"STRING", "CHAR", "STROKE"}
	scalingWords             = keywords{"ABSTRACT", "METRIC"}
	sizeModeWords            = keywords{"ABS", "SCALED", "FRACTIONAL", "MM"}
	sourceWords              = keywords{"INDIV", "BUNDLED"}
	structureWords           = keywords{"STLIST", "APS"}
	switchWords              = keywords{"OFF", "ON"}
	symbolScaleWords         = keywords{"HEIGHT", "WIDTH", "BOTH"}
	textPathModeWords        = keywords{"OFF", "NONAXIS", "AXIS"}
	vdcTypeWords             = keywords{"INTEGER", "REAL"}
	verticalPlacementWords   = keywords{"BOTTOM", "CTR", "TOP"}
	verticalWords            = keywords{"NORMVERT", "TOP", "CAP", "HALF", "BASE", "BOTTOM", "CONTVERT"}
	viewportWords            = keywords{"FRACTION", "MM", "PHYDEVCOORD"}

	aspectWords = keywords{
		"LINETYPE", "LINEWIDTH", "LINECOLR", "MARKERTYPE", "MARKERSIZE", "MARKERCOLR",
		"TEXTFONTINDEX", "TEXTPREC", "CHAREXPAN", "CHARSPACE", "TEXTCOLR",
		"INTSTYLE", "FILLCOLR", "HATCHINDEX", "PATINDEX", "EDGETYPE", "EDGEWIDTH", "EDGECOLR",
	}
	aspectGroupWords = keywords{"ALL", "ALLLINE", "ALLMARKER", "ALLTEXT", "ALLFILL", "ALLEDGE"}

	filterWords = keywords{
		"LINEINDEX", "LINETYPE", "LINEWIDTH", "LINECOLR", "LINECLIPMODE",
		"MARKERINDEX", "MARKERTYPE", "MARKERSIZE", "MARKERCOLR", "MARKERCLIPMODE",
		"TEXTINDEX", "TEXTFONTINDEX", "TEXTPREC", "CHAREXPAN", "CHARSPACE", "TEXTCOLR",
		"CHARHEIGHT", "CHARORI", "TEXTPATH", "TEXTALIGN",
		"FILLINDEX", "INTSTYLE", "FILLCOLR", "HATCHINDEX", "PATINDEX",
		"EDGEINDEX", "EDGETYPE", "EDGEWIDTH", "EDGECOLR", "EDGEVIS", "EDGECLIPMODE",
		"FILLREFPT", "PATSIZE", "AUXCOLR", "TRANSPARENCY",
		"LINEATTR", "MARKERATTR", "TEXTPRESANDPLACEMATTR", "TEXTPLACEMANDORIATTR",
		"FILLATTR", "EDGEATTR", "PATATTR", "OUTPUTCTRL", "PICKID", "ALLATTRCTRL", "ALLINH",
		"LINETYPEASF", "LINEWIDTHASF", "LINECOLRASF", "MARKERTYPEASF", "MARKERSIZEASF", "MARKERCOLRASF",
		"TEXTFONTINDEXASF", "TEXTPRECASF", "CHAREXPANASF", "CHARSPACEASF", "TEXTCOLRASF",
		"INTSTYLEASF", "FILLCOLRASF", "HATCHINDEXASF", "PATINDEXASF",
		"EDGETYPEASF", "EDGEWIDTHASF", "EDGECOLRASF",
		"ALLLINE", "ALLMARKER", "ALLTEXT", "ALLFILL", "ALLEDGE", "ALL",
		"MITRELIMIT", "LINECAP", "LINEJOIN", "LINETYPECONT", "LINETYPEINITOFFSET",
		"TEXTSCORETYPE", "RESTRTEXTTYPE", "INTERPINT",
		"EDGECAP", "EDGEJOIN", "EDGETYPECONT", "EDGETYPEINITOFFSET",
		"SYMBOLLIBINDEX", "SYMBOLCOLR", "SYMBOLSIZE", "SYMBOLORI", "SYMBOLATTR",
	}
)

// aspectGroups gives the first and last aspect of each of aspectGroupWords.
var aspectGroups = [...][2]Aspect{
	{AspectLineType, AspectEdgeColour},
	{AspectLineType, AspectLineColour},
	{AspectMarkerType, AspectMarkerColour},
	{AspectTextFontIndex, AspectTextColour},
	{AspectInteriorStyle, AspectPatternIndex},
	{AspectEdgeType, AspectEdgeColour},
}

// endDefaults closes a defaults replacement in clear text.
const endDefaults = "ENDMFDEFAULTS"

// variants pairs spellings that Part 4 prints against its own rules of
// abbreviation with the regular ones.
var variants = [...][2]string{
	{"SYMBOLINDEX", "SYMBOLLIBINDEX"},
	{"TEXPRESANDPLACEMATTR", "TEXTPRESANDPLACEMATTR"},
	{"INTERPOLATEDINTERIOR", "INTERPINT"},
	{"RESTRTXTTYPE", "RESTRTEXTTYPE"},
	{"CHAREXPNASF", "CHAREXPANASF"},
	{"EDGECLR", "EDGECOLR"},
	{"EDGECLRASF", "EDGECOLRASF"},
}

// find returns the value that an upper-case word names, or -1.
func (k keywords) find(word []byte) int {
	for i, w := range k {
		if w == string(word) {
			return i
		}
	}
	for _, v := range variants {
		if v[0] == string(word) {
			return k.find([]byte(v[1]))
		}
	}
	return -1
}

// An opcode is what an element name in clear text stands for. That of
// endDefaults has the zero code.
type opcode struct {
	code        Code
	incremental bool // each point is a step from the one before
	speltOut    bool // the name is not the keyword, but abbreviates to it
}

var opcodes = sync.OnceValue(func() map[string]opcode {
	m := map[string]opcode{endDefaults: {}}
	for _, code := range Codes() {
		m[code.entry().keyword] = opcode{code: code}
	}
	for _, word := range [...]string{"LINE", "DISJTLINE", "MARKER", "POLYGON", "POLYGONSET", "SYMBOL"} {
		m["INCR"+word] = opcode{code: m[word].code, incremental: true}
	}
	for _, v := range variants {
		if op, ok := m[v[1]]; ok {
			m[v[0]] = op
		}
	}
	return m
})
