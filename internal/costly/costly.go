// Package costly builds small metafiles that ask for a great deal of work or memory, for tests of the limits.
package costly

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A metafile is the parts of a clear-text file, to which each Kind adds. Its VDC run from 0 to 1000.
type metafile struct {
	*rand.Rand
	scale int // multiplies the length of lists

	descriptor, pictureDescriptor string
	attributes, primitives        string
	structures                    string // follows the primitives in each picture

	copyLevels int    // the primitives are drawn ten to this power times
	pattern    string // if not empty, they are drawn in a geometric pattern with this size
	pictures   int
}

// oneOf picks one of some texts.
func (m *metafile) oneOf(texts ...string) string { return texts[m.IntN(len(texts))] }

// points returns so many points, which lie up to reach from the middle of the page.
func (m *metafile) points(count, reach int) string {
	const different = 60 // More would not compress.
	var some strings.Builder
	for range min(count, different) {
		fmt.Fprint(&some, " ", 500-reach+m.IntN(2*reach), " ", 500-reach+m.IntN(2*reach))
	}
	return strings.Repeat(some.String(), max(count/different, 1))
}

// numbered repeats a format, whose one argument counts from 1.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

// File returns a gzipped metafile that has all of some kinds of cost. The same arguments give the same
// file. At scale 1 it unpacks to some hundreds of kilobytes, and at scale 100 it strains the default limits.
func File(seed uint64, scale int, kinds ...Kind) []byte {
	m := &metafile{Rand: rand.New(rand.NewPCG(seed, 0)), scale: scale, pictures: 1}
	for _, kind := range kinds {
		kind.add(m)
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(m.String())) // A buffer does not fail.
	_ = w.Close()
	return packed.Bytes()
}

func (m *metafile) String() string {
	const modes = "VDCEXT 0 0 1000 1000; COLRMODE DIRECT; LINEWIDTHMODE ABS; EDGEWIDTHMODE ABS; MARKERSIZEMODE ABS;"
	copyOf := func(segment int) string { return fmt.Sprintf("COPYSEG %d 1 0 0 1 0 0 NO;", segment) }
	body := m.attributes + m.primitives
	if m.primitives == "" {
		body += "LINE 0 0 999 999; RECT 1 1 999 999;"
	}
	// Segments stand in the metafile's descriptor, so that all its pictures can draw them.
	segments, last := "", 0
	if m.copyLevels > 0 || m.pattern != "" || m.pictures > 1 {
		segments = "BEGSEG 1;" + body + "ENDSEG;"
		for last = 1; last <= m.copyLevels; last++ {
			segments += fmt.Sprintf("BEGSEG %d; %s ENDSEG;", last+1, strings.Repeat(copyOf(last), 10))
		}
		body = copyOf(last)
	}
	if m.pattern != "" {
		body = fmt.Sprintf("GEOPATDEF 1 %d 0 0 1000 1000; INTSTYLE GEOPAT; PATSIZE %s;", last, m.pattern) + strings.Repeat("RECT 0 0 999 999;", 30)
	}
	picture := "BEGPIC 'p';" + m.pictureDescriptor + "BEGPICBODY;" + body + m.structures + "ENDPIC;\n"
	const longest = 1 << 20 // the text of all the pictures, at scale 1
	return "BEGMF 'costly'; MFVERSION 4; MFELEMLIST 'VERSION4'; FONTLIST 'Helvetica';" +
		"BEGMFDEFAULTS;" + modes + "ENDMFDEFAULTS;" + m.descriptor + segments + "\n" +
		strings.Repeat(picture, min(m.pictures, longest*m.scale/len(picture)+1)) + "ENDMF;\n"
}
