//go:build unix

package main

import (
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/render"
)

// A row is one measurement, which gives a figure for each of its goals.
type row struct {
	name    string
	measure func() ([]figure, error)
	goals   []goal
}

type goal struct {
	description string
	comparison  string
	target      float64
	unit        string
}

const atLeast, atMost = ">=", "<="

func (g goal) metBy(f figure) bool {
	return g.comparison == atLeast && f.value >= g.target || g.comparison == atMost && f.value <= g.target
}

const (
	bike          = "real/s1000d-bike/*"
	corvette      = "real/misc/corvette.cgm"
	denseOutlines = "webcgm/static10/bigcgm04.cgm"
	printSize     = 2048
	printSizeFlag = "--size=2048"
)

func (b *bench) rows() []row {
	return slices.Concat(b.peerRows(), b.releaseRows(), b.printRows(), b.coreRows(), b.memoryRows(), b.growthRows())
}

// peerRows measure the library against cairo and the gg baseline.
func (b *bench) peerRows() []row {
	large, small := render.Options{Size: printSize, Jobs: 1}, render.Options{Thumbnail: true, Jobs: 1}
	speedRow := func(name, description, pattern string) row {
		return row{name, b.againstBaseline(pattern, large), []goal{{description + " at 2048 px, against the baseline", atLeast, 5, "x"}}}
	}
	generatedRow := func(name, description string, in input) row {
		measure := withInput(in, func(path string) ([]figure, error) { return b.compareWithBaseline(large, path) })
		return row{name, measure, []goal{{description + " at 2048 px, against the baseline", atLeast, 5, "x"}}}
	}
	return []row{
		{"bike", b.againstBaseline(bike, large), []goal{
			{"Bike set to PNG at 2048 px, against the baseline", atLeast, 15, "x"},
			{"The size of those files, against the baseline's", atMost, 55, "%"},
		}},
		{"cairo", b.againstCairo, []goal{{"Bike set at 2048 px, drawing alone, against cairo", atLeast, 3, "x"}}},
		{"thumbnails", b.againstBaseline(bike, small), []goal{{"Bike set at 256 px, against the baseline", atLeast, 4, "x"}}},
		{"thumbnails-real", b.againstBaseline("real/*/*.[cC][gG][mM]", small), []goal{{"corpus/real at 256 px, against the baseline", atLeast, 4, "x"}}},
		speedRow("fills", "corvette", corvette),
		speedRow("text", "ata/", "real/ata/*"),
		generatedRow("wiring", "The wiring sheet", b.wiring),
		generatedRow("labels", "large text", b.large("text", 1)),
		speedRow("raster-cells", "CELARY06", "webcgm/static10/CELARY06.cgm"),
		speedRow("raster-clear", "transCellColor", "webcgm/21tests/transCellColor.cgm"),
		speedRow("bigcgm04", "bigcgm04", denseOutlines),
		{"tiles", b.tiles, []goal{{"bigcgm04 at 4096 px in 256 tiles, against whole", atMost, 2, "x"}}},
	}
}

// releaseRows measure the working tree against release 9bc1076.
func (b *bench) releaseRows() []row {
	speed := func(description string, target float64) goal {
		return goal{description + ", against the release", atLeast, target, "x"}
	}
	size := goal{"The size of the output, against the release's", atMost, 70, "%"}
	bikeSet := b.corpus("real/s1000d-bike")
	return []row{
		{"release-thumbs", b.againstRelease(bikeSet, "thumbnail"), []goal{speed("Thumbnails of the bike set", 2.5)}},
		{"release-real", b.againstRelease(b.corpus("real"), "thumbnail"), []goal{speed("Thumbnails of corpus/real", 2.5)}},
		{"release-bike", b.againstRelease(bikeSet, printSizeFlag), []goal{speed("Bike set at 2048 px", 1.3)}},
		{"release-compare", b.compareAgainstRelease(bikeSet), []goal{speed("compare of the unchanged bike set", 1)}},
		{"release-ata", b.againstRelease(b.corpus("real/ata"), printSizeFlag), []goal{speed("ata/ at 2048 px", 2), size}},
		{"release-wiring", b.againstRelease(b.wiring, printSizeFlag), []goal{speed("The wiring sheet at 2048 px", 2), size}},
		{"release-text", b.againstRelease(b.large("text", 1), printSizeFlag), []goal{speed("large text at 2048 px", 3)}},
		{"release-corvette", b.libraryAgainstRelease(b.corpus(corvette)), []goal{speed("corvette at 2048 px, in process", 2.5)}},
		{"release-cad", b.againstRelease(b.large("cad", 1), printSizeFlag), []goal{speed("large cad at 2048 px", 2)}},
		{"release-seismic", b.againstRelease(b.large("seismic", 1), printSizeFlag), []goal{speed("large seismic at 2048 px", 2)}},
		{"release-welllog", b.againstRelease(b.large("welllog", 1), "--width=1772"), []goal{speed("large welllog 1772 px wide", 5)}},
	}
}

func (b *bench) printRows() []row {
	log := b.large("welllog", 1)
	return []row{
		{"print-pdf", b.pdfAgainstSVG(b.corpus("real/s1000d-bike")), []goal{{"Time for the bike set as PDF, against SVG", atMost, 2, "x"}}},
		{"print-tiff", b.memoryOf(log, "--format=tiff"), []goal{{"Memory for large welllog as TIFF at true scale", atMost, 100, " MB"}}},
		{"print-split", b.memoryOf(log, "--format=pdf", "--paper=A4", "--split", "--width=190mm"), []goal{{"Memory for the same as a PDF on A4", atMost, 200, " MB"}}},
	}
}

// coreRows are timed by the clock.
func (b *bench) coreRows() []row {
	return []row{
		{"cores-batch", b.coresOnBatch, []goal{{"Two cores against one, on a batch", atLeast, 1.8, "x"}}},
		{"cores-one", b.coresOnPicture, []goal{{"Two cores against one, on one 8000 px picture", atLeast, 1.6, "x"}}},
		{"cores-start", b.coresOnProcess, []goal{{"The same, with the start of the process", atLeast, 1.6, "x"}}},
		{"cores-seismic", b.coresOnFile(b.large("seismic", 1)), []goal{{"Two cores against one, on large seismic as a whole process", atLeast, 1.7, "x"}}},
		{"start", b.startUp, []goal{{"One thumbnail's process, against an empty program", atMost, 5, "x"}}},
	}
}

func (b *bench) memoryRows() []row {
	forFile := func(description string) goal {
		return goal{"Memory for " + description + ", against 40 MB + 4 x file", atMost, 100, "%"}
	}
	return []row{
		{"huge", b.hugePicture, []goal{{"Memory for a picture of 20,000 px", atMost, 200, " MB"}}},
		{"batch", b.longBatch, []goal{{"Memory for 10,000 files, against 1,000", atMost, 1.5, "x"}}},
		{"scan", b.scanThumbnail, []goal{{"Memory for a thumbnail of a 20,000 px T.6 scan", atMost, 100, " MB"}}},
		{"memory-cad", b.memoryForFile(b.large("cad", 1)), []goal{forFile("large cad")}},
		{"memory-seismic", b.memoryForFile(b.large("seismic", 1)), []goal{forFile("large seismic")}},
		{"cad-10", b.memoryWithinLimits(b.large("cad", 10)), []goal{{"Memory for cad at scale 10, drawn with the default limits", atMost, 1000, " MB"}}},
	}
}

func (b *bench) growthRows() []row {
	kindRow := func(kind string, args ...string) row {
		description := "Time for ten times the " + kind + ", " + strings.Join(args, " ")
		return row{"growth-" + kind, b.growth(kind, args...), []goal{{description, atMost, 12, "x"}}}
	}
	return []row{
		{"growth", b.scaling, []goal{
			{"Time for 1,000,000 primitives, against 100,000", atMost, 12, "x"},
			{"Memory for the same", atMost, 12, "x"},
		}},
		kindRow("cad", printSizeFlag),
		kindRow("hotspots", printSizeFlag),
		kindRow("map", printSizeFlag),
		kindRow("pictures", "--size=256", "--picture=all"),
		kindRow("seismic", printSizeFlag),
		kindRow("text", printSizeFlag),
		// A log's image grows with its length, and at this width the longer has 65 million pixels.
		kindRow("welllog", "--width=256"),
	}
}
