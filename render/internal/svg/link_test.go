package svg

import (
	"bytes"
	"encoding/xml"
	"testing"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func newJob(t *testing.T) *job.Job {
	return &job.Job{Context: t.Context(), Limits: job.Limits{Expansion: 1 << 20}}
}

// link writes a hotspot with links, and returns its anchor's address and target.
func link(t *testing.T, links ...scene.Link) (address, target string) {
	t.Helper()
	var region geom.Path
	region.Rectangle(geom.Pt(1, 1), geom.Pt(5, 5))
	s := &layout.Picture{Width: 10, Height: 10, Structures: []*layout.Structure{
		{Attributes: scene.Attributes{ID: "a b", Names: []string{"pump"}, Links: links}, Region: region, View: geom.NoRect(), Bounds: geom.NoRect()},
	}}
	var out bytes.Buffer
	if err := Write(newJob(t), &out, s, Options{}); err != nil {
		t.Fatal(err)
	}
	var root struct {
		Anchor struct {
			Href   string `xml:"href,attr"`
			Target string `xml:"target,attr"`
		} `xml:"g>g>a"`
	}
	if err := xml.Unmarshal(out.Bytes(), &root); err != nil {
		t.Fatal(err)
	}
	return root.Anchor.Href, root.Anchor.Target
}

func TestUnsafeLinksAreDropped(t *testing.T) {
	for _, uri := range []string{
		"javascript:alert(1)", "JaVaScRiPt:alert(1)", "  javascript:alert(1)", "java\tscript:alert(1)", "java\nscript:alert(1)",
		"\x01javascript:alert(1)", "\x00javascript:alert(1)", "\u00a0javascript:alert(1)", "javascript :alert(1)", "\ufeffjavascript:x",
		"javascript:x.cgm#id(a)", "javascript://https://x", "data:text/html,<script>", "DATA:,x", "vbscript:x", "blob:x", "view-source:http://x",
		"file:///etc/passwd", `C:\manual\a.cgm`, "//example.invalid/a", `\\example.invalid\a`, `/\example.invalid`, "/\t/example.invalid",
		"http\u017f://example.invalid", "ma\u0130lto:x", ":x", "",
	} {
		if got, _ := link(t, scene.Link{URI: uri}); got != "" {
			t.Errorf("%q became %q", uri, got)
		}
	}
	if got, _ := link(t, scene.Link{URI: "javascript:x"}, scene.Link{URI: "b.html"}, scene.Link{URI: "c.html"}); got != "b.html" {
		t.Errorf("of several links, the anchor has %q", got)
	}
}

func TestLinks(t *testing.T) {
	for _, c := range []struct{ uri, behaviour, address, target string }{
		{"HTTPS://example.invalid/a.cgm?x=1&y=2", "_blank", "HTTPS://example.invalid/a.cgm?x=1&y=2", "_blank"},
		{" mailto:a@example.invalid\n", "", "mailto:a@example.invalid", ""},
		{"../parts/a b.html#c:d", "_replace", "../parts/a%20b.html#c:d", "_self"},
		{"javascript&#58;x", "", "javascript&#58;x", ""}, // a relative address, since the ampersand stays one
		{"#a%20b", "", "#view-a_20_b", ""},
		{"#id(a b,view_context)", "", "#view-a_20_b", ""},
		{"#id(a b,full+newHighlight)", "", "#a_20_b", ""},
		{"#name(pump,highlight)", "", "#a_20_b", ""},
		{"#id(absent)", "", "", ""},
		{"next.CGM", "", "next.svg", ""},
		{"next.cgm#pictseqno(1,_blank)", "", "next.svg", "_blank"},
		{"next.cgm#pictseqno(3).id(x,zoom+newHighlight)", "", "next-3.svg#view-x", ""},
		{`sub\next.cgm#pictid(p,_top).id(x,highlight)`, "", "sub/next.svg#x", "_top"},
	} {
		if address, target := link(t, scene.Link{URI: c.uri, Behaviour: c.behaviour}); address != c.address || target != c.target {
			t.Errorf("%q became %q in %q, want %q in %q", c.uri, address, target, c.address, c.target)
		}
	}
}

func TestEscapeLeavesOnlyWhatXMLAllows(t *testing.T) {
	const in, want = "\x00\x1b\u0085\ufffe\uffff\xed\xa0<&>\"\n日", "\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd&lt;&amp;&gt;&#34;&#10;日"
	if got := escape(in); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
