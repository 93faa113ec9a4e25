package render_test

import (
	"bytes"
	"errors"
	"io"
	"testing"
	"time"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/costly"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// BenchmarkCostlyFiles sets the work that is counted beside the time that it takes on one core. The units are
// meant to be about a nanosecond, so a kind of file with far more than that does work that is not counted.
func BenchmarkCostlyFiles(b *testing.B) {
	for _, kind := range costly.Kinds() {
		for _, output := range [...]string{"png", "thumbnail", "svg", "pdf"} {
			b.Run(kind.Name+"/"+output, func(b *testing.B) {
				worst := 0.0
				for b.Loop() {
					for seed := range uint64(4) {
						worst = max(worst, timePerUnit(b, costly.File(seed, 30, kind), output))
					}
				}
				b.ReportMetric(worst, "worst-ns/unit")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// timePerUnit writes all the pictures of a file until its work runs out. Reading is left out, since the Memory limit bounds that.
func timePerUnit(b *testing.B, data []byte, output string) float64 {
	b.Helper()
	const leastWork = 50e6 // A shorter run would mostly time what any picture needs.
	options := &render.Options{Jobs: 1, NoCache: true, Thumbnail: output == "thumbnail", Limits: render.Limits{Expansion: 1 << 21}}
	ctx, budget := work.Share(b.Context())
	file, err := render.Read(ctx, bytes.NewReader(data), options)
	if err != nil {
		b.Fatal(err)
	}
	start := time.Now()
	for options.Picture = 1; options.Picture <= file.Pictures() && !budget.Exhausted(); options.Picture++ {
		drawing, err := file.Render(ctx, options)
		if err == nil && output == "svg" {
			err = drawing.WriteSVG(ctx, io.Discard, nil)
		} else if err == nil && output == "pdf" {
			err = drawing.WritePDF(ctx, io.Discard)
		} else if err == nil {
			err = drawing.WritePNG(ctx, io.Discard)
		}
		if _, limited := errors.AsType[*cgm.LimitError](err); err != nil && !limited {
			b.Fatal(err)
		}
	}
	return float64(time.Since(start)) / max(float64(budget.Spent()), leastWork)
}
