package fonts

// Properties are the FONT PROPERTIES that guide substitution, numbered as in
// 7.3.21. A zero value is unstated.
type Properties struct {
	// Family is the name of the font family.
	Family string
	// Weight runs from 1 (ultra light) to 9 (ultra bold), and Width from
	// 1 (ultra condensed) to 9 (ultra expanded); 5 is medium. Posture is
	// 1 for upright, and 2 to 5 for the slanted kinds.
	Weight, Posture, Width int
	// DesignGroup is the class, subclass and group of ISO/IEC 9541-1.
	DesignGroup [3]int
}

// A faceSpec holds everything that distinguishes one face from another.
type faceSpec struct {
	class    familyClass
	supplied *suppliedFont // nil for an embedded face
	style
	annexWidths bool // has the widths of annex I.2 even where Arial and similar fonts differ
	byCode      bool // the supplied font has the glyphs of Symbol or Zapf Dingbats at their codes, not at their characters
	slabSerif   bool // is Courier itself, with its light strokes and serifs
}

// choose selects a face by the name, then by the properties, then by words in the name.
func (l *Library) choose(name string, p Properties) (d faceSpec, exact bool) {
	key := foldName(name)
	d, exact, ok := l.byName(key)
	if ok && exact {
		return d, true
	}
	if !ok {
		d = l.byProperties(key, p)
	}
	if isPlaceholderName(key) {
		d.annexWidths, exact = d.supplied == nil, true
	}
	return l.restyle(d, p.applyTo(d.style)), exact
}

func (l *Library) byName(key string) (d faceSpec, exact, ok bool) {
	for stem, want := range stems(key) {
		d, ok = l.mapped[stem]
		if ok {
			if stem != key {
				d = l.restyle(d, d.merge(want))
			}
			return keepSymbolCodes(d, key), true, true
		}
	}
	d, ok = l.suppliedByName(key)
	if ok {
		return keepSymbolCodes(d, key), true, true
	}
	return knownByName(key)
}

// keepSymbolCodes lets a supplied font replace Symbol or Zapf Dingbats, while the codes of strings
// still select Greek characters or ornaments.
func keepSymbolCodes(d faceSpec, key string) faceSpec {
	known, _, ok := knownByName(key)
	switch {
	case !ok || d.supplied == nil:
	case known.class == symbol:
		d.class, d.byCode = symbol, !d.supplied.has('α')
	case known.class == dingbats:
		d.class, d.byCode = dingbats, !d.supplied.has('✁')
	}
	return d
}

func (l *Library) byProperties(key string, p Properties) faceSpec {
	words, family := styleFromName(key), foldName(p.Family)
	if d, _, ok := l.byName(family); ok {
		return l.restyle(d, d.merge(words))
	}
	d := faceSpec{class: classFromName(key + " " + family), style: words}
	// The classes of ISO/IEC 9541-1.
	switch p.DesignGroup[0] {
	case 1, 2, 3: // uncials, inscriptionals, blackletters
		d.class = serif
	case 4: // serifs, of which 4.6.5 is Courier's group
		if p.DesignGroup == [3]int{4, 6, 5} {
			d.class = mono
		} else if d.class != mono {
			d.class = serif
		}
	case 5: // sans serifs
		if d.class != mono {
			d.class = sans
		}
	case 6: // scripts
		d.class, d.italic = serif, true
	case 8: // symbols, of which 8.2 is Symbol's subclass
		if p.DesignGroup[1] == 2 {
			d.class = symbol
		}
	}
	return d
}

// restyle returns the member of d's family that is nearest to a style.
func (l *Library) restyle(d faceSpec, want style) faceSpec {
	want.nonCore = false
	switch {
	case d.supplied == nil:
		d.style = want
	case d.style != want:
		s := l.familyMember(d.supplied.familyKey, want)
		if s == nil {
			s = d.supplied
		}
		class, byCode := d.class, d.byCode
		d = s.spec(want)
		d.class, d.byCode = class, byCode
	}
	return d
}

// applyTo returns s with its weight, posture and width replaced by any that the properties state.
func (p Properties) applyTo(s style) style {
	if p.Weight >= 1 && p.Weight <= 9 {
		s.bold = p.Weight >= 6
	}
	if p.Posture >= 1 && p.Posture <= 5 {
		s.italic = p.Posture >= 2
	}
	if p.Width >= 1 && p.Width <= 9 && p.Width != 5 {
		s.stretch = [...]float64{1: 0.6, 0.7, narrow, 0.9, 1, 1.1, wide, 1.35, 1.5}[p.Width]
	}
	return s
}
