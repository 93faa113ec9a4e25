package fonts

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
)

// Options says which fonts a [Library] may use besides the embedded ones.
type Options struct {
	// Dirs are folders, searched with their subfolders for TTF, OTF and TTC
	// files. Files that cannot be read are skipped.
	Dirs []string
	// Map takes a font name in a metafile to the name of a face, or to the
	// path of a font file.
	Map map[string]string
	// NoSystem keeps installed fonts from being searched for missing characters.
	NoSystem bool
}

// Library matches font names to faces. It is safe for concurrent use, and keeps
// its faces and their glyphs, so one library should serve many metafiles.
type Library struct {
	mutex    sync.Mutex
	parsed   [embeddedFonts]*typeface
	supplied []*suppliedFont
	mapped   map[string]faceSpec // by folded name
	system   systemFonts
	faces    map[faceSpec]*Face
	matches  map[request]match
	glyphs   int // kept by all the faces, beyond Latin-1

	searchesSystem bool
}

type request struct {
	name       string
	properties Properties
}

type match struct {
	face  *Face
	exact bool
}

// maxMatches limits how many matches a library caches, however many metafiles it serves.
const maxMatches = 4096

// NewLibrary returns a library. It fails if a folder or a mapped file cannot be
// read, or if a mapped face is unknown.
func NewLibrary(o Options) (*Library, error) {
	l := &Library{mapped: map[string]faceSpec{}, faces: map[faceSpec]*Face{}, matches: map[request]match{}}
	if !o.NoSystem {
		l.system.dirs, l.searchesSystem = systemDirs, true
	}
	for _, dir := range o.Dirs {
		if err := l.addFontDir(dir); err != nil {
			return nil, fmt.Errorf("font folder %q: %w", dir, err)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Map)) {
		d, err := l.mapTarget(o.Map[name])
		if err != nil {
			return nil, fmt.Errorf("font map %q: %w", name+"="+o.Map[name], err)
		}
		l.mapped[foldName(name)] = d
	}
	return l, nil
}

// String lists what the library has besides the embedded fonts, without any path: each entry of its
// map, each supplied face with the size of its file, and whether it searches the installed fonts.
func (l *Library) String() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(l.mapped)) {
		d := l.mapped[name]
		face := d.core().name
		if d.supplied != nil {
			face = d.supplied.fullName
		}
		parts = append(parts, name+"="+face)
	}
	for _, s := range l.supplied {
		parts = append(parts, fmt.Sprintf("%s (%d bytes)", s.fullName, s.file.size))
	}
	if l.searchesSystem {
		parts = append(parts, "the installed fonts")
	}
	return strings.Join(parts, ", ")
}

// Match returns the face for a FONT LIST name, already decoded, and its FONT
// PROPERTIES. The face is never nil, and the empty name gives Helvetica.
// Exact is false if the face is a substitute whose widths may differ.
func (l *Library) Match(name string, p Properties) (face *Face, exact bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	m, ok := l.matches[request{name, p}]
	if !ok {
		d, exact := l.choose(name, p)
		m = match{l.face(d), exact}
		if len(l.matches) >= maxMatches {
			clear(l.matches)
		}
		l.matches[request{name, p}] = m
	}
	return m.face, m.exact
}

func (l *Library) face(d faceSpec) *Face {
	if f := l.faces[d]; f != nil {
		return f
	}
	core := d.core()
	f := &Face{
		Name: core.name, Family: d.class.css(),
		Bold: d.bold, Italic: d.italic, Symbol: d.class == symbol,
		Top: bodyTop, Bottom: bodyBottom, Em: 1000 / core.capHeight, Stretch: d.stretch,
		MinusSign: d.annexWidths && (d.class == sans || d.class == serif),
		library:   l, spec: d, pictorial: d.class == dingbats,
	}
	if s := d.supplied; s != nil {
		f.Name, f.Family, f.Em = s.fullName, s.css()+f.Family, 1/s.capHeight()
		f.Top, f.Bottom = s.bodyExtent()
		f.pictorial = f.pictorial || !f.Symbol && s.hasSymbolCmap()
	}
	l.faces[d] = f
	return f
}

// fallbacks yields the fonts to try for a character that a face lacks.
func (l *Library) fallbacks(d faceSpec) iter.Seq[*typeface] {
	return func(yield func(*typeface) bool) {
		order := []embeddedFont{d.embeddedFont(), dejaVuSans, stixMath}
		if d.class == serif || d.class == symbol {
			order[1], order[2] = order[2], order[1]
		}
		for _, e := range order {
			if !yield(l.embedded(e)) {
				return
			}
		}
		// Upright fonts come first, because they can be slanted. Within each posture, the requested
		// weight comes first.
		for _, rank := range [][2]bool{{d.bold, false}, {!d.bold, false}, {d.bold, true}, {!d.bold, true}} {
			for _, s := range l.supplied {
				if [2]bool{s.bold, s.italic} == rank && !yield(s.typeface) {
					return
				}
			}
		}
		l.system.each(yield)
	}
}
