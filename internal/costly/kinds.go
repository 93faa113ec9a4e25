package costly

import (
	"fmt"
	"strings"
)

// Kind is one way in which a file can multiply its cost.
type Kind struct {
	Name string
	add  func(*metafile)
}

// Kinds returns all the kinds.
func Kinds() []Kind {
	return []Kind{
		{"copies", copies}, {"geometric-patterns", geometricPatterns}, {"pictures", pictures}, {"descriptor", descriptor},
		{"cell-patterns", cellPatterns}, {"hatches", hatches}, {"gradients", gradients}, {"translucency", translucency},
		{"dashes", dashes}, {"wide-lines", wideLines}, {"curves", curves}, {"long-paths", longPaths},
		{"glyphs", glyphs}, {"markers", markers}, {"cells", cells}, {"clips", clips}, {"strings", sharedStrings},
	}
}

// Name returns the names of some kinds, joined.
func Name(kinds []Kind) string {
	var names []string
	for _, kind := range kinds {
		names = append(names, kind.Name)
	}
	return strings.Join(names, "+")
}

// draw adds some primitives so many times at scale 1.
func (m *metafile) draw(times int, primitives string) {
	m.primitives += strings.Repeat(primitives, times*m.scale)
}

func (m *metafile) area() string {
	return m.oneOf("RECT 0 0 999 999;", "CIRCLE 500 500 490;", "POLYGON"+m.points(12, 500)+";")
}

func copies(m *metafile) { m.copyLevels = 1 + m.IntN(5) }

func geometricPatterns(m *metafile) {
	m.pattern = m.oneOf("0 2 2 0", "0 30 30 0", "0 90 90 0", "7 30 30 1", "0 400 400 0")
}

func pictures(m *metafile) {
	m.pictures = 500 * m.scale
	m.pictureDescriptor += m.oneOf("", "SCALEMODE METRIC 0.01;", "SCALEMODE METRIC 2.2;")
}

// descriptor is costly because every picture depends on all of it.
func descriptor(m *metafile) {
	count := 5000 * m.scale
	m.pictures = max(m.pictures, 100*m.scale)
	m.descriptor += m.oneOf(
		"FONTLIST"+strings.Repeat(" 'a'", count)+";",
		"CHARSETLIST"+strings.Repeat(" STD94 'B'", count)+";",
		"MFDESC '"+strings.Repeat("\xe9", 20*count)+"';",
		strings.Repeat("MESSAGE NOACTION 'a';", count),
		"BEGMFDEFAULTS; COLRTABLE 1"+strings.Repeat(" 1 2 3", count)+"; ENDMFDEFAULTS;",
		"BEGMFDEFAULTS;"+strings.Repeat("VDCEXT 0 0 1000 1000;", count)+"ENDMFDEFAULTS;",
	)
}

func cellPatterns(m *metafile) {
	m.attributes += "PATTABLE 1 30 30 255" + strings.Repeat(" 0 0 0 255 0 0 9 99 199", 300) + "; INTSTYLE PAT; PATINDEX 1;" +
		"PATSIZE " + m.oneOf("0 3 3 0", "1 3 3 -1", "0 70 70 0", "20 70 70 -20") + ";"
	m.draw(100, m.area())
}

func hatches(m *metafile) {
	m.pictureDescriptor += "LINEEDGETYPEDEF -2 3 1 1; HATCHSTYLEDEF -1 CROSSHATCH 1 1 -1 1 " +
		m.oneOf("2 1 1 1", "1 1 1 -2", "4 2 1 1 -2 3", "40 400"+strings.Repeat(" 1", 800)) + ";"
	m.attributes += "INTSTYLE HATCH; HATCHINDEX -1;"
	m.draw(10, m.area())
}

func gradients(m *metafile) {
	m.descriptor += m.oneOf("", "", "COLRMODEL 2;")
	m.attributes += "INTSTYLE INTERP; INTERPINT " + m.oneOf(
		"1 900 90 1 1.0 255 0 0 0 0 255",
		"2 500 0 0 400 1 1.0 255 0 0 0 0 255",
		"3 900 0 0 900 0 255 0 0 0 255 0 0 0 255",
		"2 1 0 0 1 500"+numbered(500, " %d")+strings.Repeat(" 0 0 0 9 99 199", 250)+" 0 0 0",
	) + ";"
	m.draw(100, m.area())
}

func translucency(m *metafile) {
	m.attributes = "INTSTYLE SOLID;" + m.attributes + "ESCAPE 45 '12 1 0.5';"
	m.draw(100, m.area())
}

func dashes(m *metafile) {
	m.pictureDescriptor += "LINEEDGETYPEDEF -1 " + m.oneOf("1 1 1", "3 1 1", "900"+strings.Repeat(" 1", 1000)) + ";"
	m.attributes += "LINETYPE -1; EDGETYPE -1; EDGEVIS ON;" + m.oneOf("", "LINECAP 5 3;", "LINETYPECONT 4;", "LINEWIDTH 9; LINECAP 3 3;")
	m.draw(10, "LINE"+m.points(120, 500)+";")
}

func wideLines(m *metafile) {
	m.attributes += "EDGEVIS ON; EDGEWIDTH 200; LINEWIDTH " + m.oneOf("5", "30", "900") + "; LINEJOIN " + m.oneOf("2", "3", "4") + ";"
	m.draw(10, "LINE"+m.points(240, 500)+";")
}

func curves(m *metafile) {
	m.primitives += m.oneOf(
		"POLYBEZIER 1"+m.points(6000*m.scale, 900)+";",
		"BEGFIGURE;"+strings.Repeat("CIRCLE 500 500 450;", 2000*m.scale)+"ENDFIGURE;",
		"BEGCOMPOLINE;"+strings.Repeat("ELLIPARC 500 500 900 600 400 900 1 0 0 -1;", 1000*m.scale)+"ENDCOMPOLINE;",
		strings.Repeat("NUB 24 60"+m.points(60, 500)+numbered(84, " %d")+" 24 61;", 10*m.scale),
	)
}

func longPaths(m *metafile) {
	list := m.oneOf("LINE", "INTSTYLE SOLID; POLYGON", "DISJTLINE") + m.points(10_000*m.scale, []int{2, 20, 500}[m.IntN(3)]) + ";"
	m.primitives += strings.Repeat(list, 1+m.IntN(12))
}

func glyphs(m *metafile) {
	m.attributes += "CHARHEIGHT " + m.oneOf("4", "30", "90", "700") + "; CHARSPACE -1.0;"
	m.draw(10, "TEXT 100 200 FINAL '"+strings.Repeat("@&", 100)+"';")
}

func markers(m *metafile) {
	m.attributes += "MARKERTYPE " + m.oneOf("3", "4", "5") + "; MARKERSIZE " + m.oneOf("5", "100", "900") + ";"
	m.draw(10, "MARKER"+m.points(1200, 400)+";")
}

func cells(m *metafile) {
	const tile = "BEGTILEARRAY 0 1000 0 270 1 1 %[1]d %[1]d %[2]d %[2]d 0 0 %[1]d %[1]d; %[3]s; ENDTILEARRAY;"
	m.draw(10, m.oneOf(
		"CELLARRAY 0 0 999 999 999 0 40 30 255"+strings.Repeat(" 0 0 0 255 0 0 9 99 199", 400)+";",
		"CELLARRAY 0 500 999 500 500 0 40 30 255"+strings.Repeat(" 0 0 0 255 0 0 9 99 199", 400)+";",
		fmt.Sprintf(tile, 2000, 2, "BITONALTILE 1 0 0 0 0 9 9 9 ''"),
		fmt.Sprintf(tile, 8000, 8, "TILE 6 0 255 '6 1 32' 7FFFFFFF020304"),
	))
}

func clips(m *metafile) {
	region := "BEGPROTREGION %[1]d;" + m.oneOf("CIRCLE 500 500 9;", "POLYGON"+m.points(600, 500)+";") + "ENDPROTREGION; PROTREGION %[1]d 3;"
	m.attributes += m.oneOf("", "LINECLIPMODE LOCUS;") + numbered(1+m.IntN(40), region)
	m.draw(20, "CLIPRECT 0 0 998 998; LINE 0 0 999 999; CLIPRECT 1 1 999 999; RECT 0 0 999 999;")
}

// sharedStrings gives one structure long strings, and has many others inherit them, link to it or be parts of it.
func sharedStrings(m *metafile) {
	long := strings.Repeat(m.oneOf("a", "\xe9", "<"), []int{1000, 60_000}[m.IntN(2)])
	attribute := func(name, values string) string { return "APSATTR '" + name + "' '14 " + values + "';" }
	begin := "BEGAPS '" + long + "' 'grobject' STLIST;" + attribute("name", `1 "n"`) + attribute("screentip", `1 "`+long+`"`) +
		attribute("linkuri", `3 "`+long+`" "" ""`) + "BEGAPSBODY;"
	child := "BEGAPS '' 'grobject' STLIST;" + m.oneOf("", attribute("linkuri", `3 "#name(n)" "" ""`)) + "BEGAPSBODY; LINE 1 1 9 9; ENDAPS; LINE 1 1 9 9;"
	m.structures += begin + strings.Repeat(child, 3000*m.scale) + "ENDAPS;"
}
