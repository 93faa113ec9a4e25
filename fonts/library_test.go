package fonts

import "testing"

func TestGlyphCacheIsClearedWhenFull(t *testing.T) {
	l, err := NewLibrary(Options{NoSystem: true})
	if err != nil {
		t.Fatal(err)
	}
	face, _ := l.Match("", Properties{})
	first := face.Glyph('α')
	l.glyphs = maxGlyphs
	face.Glyph('β')
	if face.cached('α') != nil || face.cached('β') == nil {
		t.Error("want only the newest glyph to be kept")
	}
	if again := face.Glyph('α'); again.Bounds != first.Bounds {
		t.Errorf("drawn again, its bounds are %v, want %v", again.Bounds, first.Bounds)
	}
}
