package content

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

func contentOf(strings []render.String, structures ...render.Structure) *Content {
	c := &Content{Extent: [4]float64{0, 0, 1, 1}, Frame: Frame{Width: 9, Height: 9, FromVDC: [6]float64{9, 0, 0, 9}}, Strings: strings}
	for _, s := range structures {
		c.Structures = append(c.Structures, Structure{Structure: s})
	}
	return c
}

func boxAt(x float64) [4]float64 { return [4]float64{x, 10, x + 10, 20} }

func stringAt(text string, x float64) render.String {
	return render.String{Text: text, Bounds: boxAt(x)}
}

func run(ctx context.Context, old, now *Content) (*Differences, error) {
	return (&Comparison{Old: old, New: now, FromOld: geom.Identity(), FromNew: geom.Identity()}).Run(ctx)
}

func wantMessages(t *testing.T, old, now *Content, want ...string) {
	t.Helper()
	found, err := run(t.Context(), old, now)
	var got []string
	for _, c := range found.Changes {
		got = append(got, c.Message)
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func TestStringsArePairedByTextAndPlace(t *testing.T) {
	type list = []render.String
	old := contentOf(list{stringAt("1", 0), stringAt("1", 100), stringAt("2", 200)})
	for _, c := range []struct {
		now  list
		want []string
	}{
		{list{stringAt("2", 201), stringAt("1", 100), stringAt("1", 0)}, nil},
		{list{stringAt("1", 100), stringAt("2", 200)}, []string{`"1" was removed`}},
		{list{stringAt("1", 0), stringAt("2", 100), stringAt("1", 200)}, []string{`"1" became "2"`, `"2" became "1"`}},
		{list{stringAt("1", 0), stringAt("1", 100), stringAt("2", 500), stringAt("3", 300)}, []string{`"3" was added`, `"2" moved`}},
	} {
		wantMessages(t, old, contentOf(c.now), c.want...)
	}
}

func TestALongStringIsShownWhereItDiffers(t *testing.T) {
	start := strings.Repeat("é", 500)
	shown := "…" + strings.Repeat("é", 10)
	wantMessages(t, contentOf([]render.String{stringAt(start+"a", 0)}), contentOf([]render.String{stringAt(start+"b", 0)}), `"`+shown+`a" became "`+shown+`b"`)
}

func TestWhatAChildInheritsIsReportedForItsParent(t *testing.T) {
	old := contentOf(nil, render.Structure{ID: "l", Type: "layer", Layer: "Parts"}, render.Structure{ID: "a", Parent: "l"})
	now := contentOf(nil, render.Structure{ID: "m", Type: "layer", Layer: "Parts", Hidden: true}, render.Structure{ID: "a", Parent: "m", Hidden: true})
	wantMessages(t, old, now, `layer id "l" became "m"`, `layer m: visibility "on" became "off"`)
}

func TestHotspotsThatSwapTheirInkHaveOtherRegions(t *testing.T) {
	old := contentOf(nil, render.Structure{ID: "a", Bounds: boxAt(0)}, render.Structure{ID: "b", Bounds: boxAt(50)})
	now := contentOf(nil, render.Structure{ID: "b", Bounds: boxAt(0)}, render.Structure{ID: "a", Bounds: boxAt(50)})
	wantMessages(t, old, now, "hotspot a: region 0,10,10,10 became 50,10,10,10", "hotspot b: region 50,10,10,10 became 0,10,10,10")
}

func TestListsThatAreTooLongToStoreStillShowAChange(t *testing.T) {
	long := strings.Repeat("x", 1<<20)
	build := func(last string) *Content {
		return contentOf(append(slices.Repeat([]render.String{stringAt(long, 0)}, 8), stringAt(last, 0)),
			append(slices.Repeat([]render.Structure{{ID: "a", Tip: long}}, 8), render.Structure{ID: last})...)
	}
	text, err := build("a").Encode(t.Context())
	if err != nil || len(text) > 1000 {
		t.Fatalf("got %d bytes and %v", len(text), err)
	}
	stored, err := Decode(t.Context(), text, 9, 9)
	if err != nil {
		t.Fatal(err)
	}
	wantMessages(t, stored, build("a"))
	wantMessages(t, stored, build("b"), "the strings differ, but are too many for a baseline to list", "the structures differ, but are too many for a baseline to list")
}

func TestARecordOfVeryManyObjectsIsNotDecoded(t *testing.T) {
	text := `{"structures":[` + strings.Repeat("{},", mostObjects) + "{}]}"
	if _, err := Decode(t.Context(), []byte(text), 9, 9); err == nil || err.Error() != "it is too long" {
		t.Errorf("got %v", err)
	}
}

func TestVeryManyChangesAreCountedAndTheirWorkIsBounded(t *testing.T) {
	const count = 20_000
	var old, now []render.String
	for i := range count {
		old, now = append(old, stringAt("a"+strconv.Itoa(i), float64(-50*i-50))), append(now, stringAt("b"+strconv.Itoa(i), float64(50*i+50)))
	}
	ctx, budget := work.Share(t.Context())
	found, err := run(ctx, contentOf(old), contentOf(now))
	if err != nil || len(found.Changes) != mostChanges || found.Unlisted != 2*count-mostChanges || budget.Spent() > 1e9 {
		t.Errorf("got %d changes, %d more, %d units of work and %v", len(found.Changes), found.Unlisted, budget.Spent(), err)
	}
	budget.SizeFor(1, 0)
	if _, err := run(ctx, contentOf(old), contentOf(now)); !errors.As(err, new(*cgm.LimitError)) {
		t.Errorf("with no work left: got %v", err)
	}
}

func FuzzStoredContent(f *testing.F) {
	sample := contentOf([]render.String{stringAt("a", 0)}, render.Structure{ID: "a", Bounds: boxAt(0), Links: []render.Link{{URI: "b"}}}, render.Structure{ID: "b", Parent: "a"})
	sample.Structures[0].Region = [][2]float64{{0, 0}, {1, 1}}
	text, err := sample.Encode(f.Context())
	if err != nil {
		f.Fatal(err)
	}
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Decode(t.Context(), text, 9, 9)
		if err != nil {
			return
		}
		found, err := run(t.Context(), c, sample)
		if err != nil {
			t.Fatal(err)
		}
		for _, change := range found.Changes {
			if strings.ContainsFunc(change.Message, func(r rune) bool { return !strconv.IsPrint(r) }) || len(change.Message) > 4000 {
				t.Errorf("got the message %q", change.Message)
			}
		}
	})
}
