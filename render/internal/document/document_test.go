package document

import (
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

// A copy of the descriptor for each size that it has had would take many times its memory.
func TestPicturesShareOneDescriptor(t *testing.T) {
	const pictures = 100
	var d Document
	metafile := "BEGMF '';" + strings.Repeat("MFVERSION 1; BEGPIC ''; BEGPICBODY; ENDPIC;", pictures) + "ENDMF;"
	if err := d.Read(t.Context(), cgm.NewDecoder(strings.NewReader(metafile+metafile))); err != nil || len(d.Pictures) != 2*pictures {
		t.Fatalf("got %d pictures and %v", len(d.Pictures), err)
	}
	for i, p := range d.Pictures {
		if len(p.Inherited) != i%pictures+1 || &p.Inherited[0] != &p.Metafile.Descriptor[0] {
			t.Fatalf("picture %d inherits %d elements, or has its own copy", i, len(p.Inherited))
		}
	}
}
