package cgm

import "testing"

func TestKindsOfTypicalFaults(t *testing.T) {
	for name, c := range map[string]struct {
		data []byte
		want Kind
	}{
		"binary: a short element":            {binaryFile(t, "4184 0001 0002 5042 0002"), KindMalformed},
		"binary: spare bytes":                {binaryFile(t, "5044 0002 0102"), KindMalformed},
		"binary: an impossible precision":    {binaryFile(t, "1082 0007 5042 0002"), KindInvalid},
		"binary: a real that is not finite":  {binaryFile(t, "10A6 0000 0009 0017 5184 7FC00000"), KindInvalid},
		"binary: a fixed-point scale factor": {binaryFile(t, "2026 0001 00004000"), KindNonstandard},
		"binary: nested defaults":            {binaryFile(t, "1186 1180 5042 0002"), KindMisplaced},
		"binary: no END METAFILE":            {unhex(t, "0021 0000 0061 0000 0080 00A0"), KindMisplaced},
		"clear text: a word for a number":    {textFile("CIRCLE 1 2 wide;"), KindMalformed},
		"clear text: a mistyped name":        {textFile("POLYGOM 1 2;"), KindMalformed},
		"clear text: an open quote":          {textFile("MFDESC 'a;\nCLIP ON;"), KindMalformed},
		"clear text: a name in full":         {textFile("POLYLINE 1 2;"), KindNonstandard},
		"clear text: a negative colour":      {textFile("LINECOLR -1;"), KindInvalid},
		"clear text: no terminator":          {textFile("CLIP OFF\nCLIP ON;"), KindMisplaced},
		"character: a short element":         {characterFile(t, "3521"), KindMalformed},
		"character: chain codes":             {characterFile(t, "20 4141 50 4F4F"), KindUnsupported},
		"character: a later version":         {characterFile(t, "3025 41"), KindUnsupported},
	} {
		if got := decode(c.data).diagnostics; len(got) != 1 || got[0].Kind != c.want {
			t.Errorf("%s: got %#v, want one of kind %q", name, got, c.want)
		}
	}
}

func TestTheEncoderReportsConversions(t *testing.T) {
	_, got := encode(t, Binary, metafile(&Unknown{Name: "FANCY"}))
	if len(got) != 1 || got[0].Kind != KindConversion {
		t.Errorf("got %#v", got)
	}
}
