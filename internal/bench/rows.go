//go:build unix

package main

import "github.com/cgmrender/cgmrender/render"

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

const (
	bike          = "real/s1000d-bike/*"
	denseOutlines = "webcgm/static10/bigcgm04.cgm"
	printSize     = 2048
)

func (b *bench) rows() []row {
	large, small := render.Options{Size: printSize, Jobs: 1}, render.Options{Thumbnail: true, Jobs: 1}
	speedRow := func(name, description, pattern string) row {
		return row{name, b.againstBaseline(pattern, large), []goal{{description + " at 2048 px, against the baseline", atLeast, 5, "x"}}}
	}
	return []row{
		{"bike", b.againstBaseline(bike, large), []goal{
			{"Bike set to PNG at 2048 px, against the baseline", atLeast, 15, "x"},
			{"The size of those files, against the baseline's", atMost, 55, "%"},
		}},
		{"cairo", b.againstCairo, []goal{{"Bike set at 2048 px, drawing alone, against cairo", atLeast, 3, "x"}}},
		{"thumbnails", b.againstBaseline(bike, small), []goal{{"Bike set at 256 px, against the baseline", atLeast, 4, "x"}}},
		speedRow("fills", "corvette", "real/misc/corvette.cgm"),
		speedRow("text", "ata/", "real/ata/*"),
		speedRow("raster-cells", "CELARY06", "webcgm/static10/CELARY06.cgm"),
		speedRow("raster-clear", "transCellColor", "webcgm/21tests/transCellColor.cgm"),
		speedRow("bigcgm04", "bigcgm04", denseOutlines),
		{"tiles", b.tiles, []goal{{"bigcgm04 at 4096 px in 256 tiles, against whole", atMost, 2, "x"}}},
		{"cores-batch", b.coresOnBatch, []goal{{"Two cores against one, on a batch", atLeast, 1.8, "x"}}},
		{"cores-one", b.coresOnPicture, []goal{{"Two cores against one, on one 8000 px picture", atLeast, 1.6, "x"}}},
		{"cores-start", b.coresOnProcess, []goal{{"The same, with the start of the process", atLeast, 1.6, "x"}}},
		{"start", b.startUp, []goal{{"One thumbnail's process, against an empty program", atMost, 5, "x"}}},
		{"huge", b.hugePicture, []goal{{"Memory for a picture of 20,000 px", atMost, 200, " MB"}}},
		{"growth", b.scaling, []goal{
			{"Time for 1,000,000 primitives, against 100,000", atMost, 12, "x"},
			{"Memory for the same", atMost, 12, "x"},
		}},
		{"batch", b.longBatch, []goal{{"Memory for 10,000 files, against 1,000", atMost, 1.5, "x"}}},
		{"scan", b.scanThumbnail, []goal{{"Memory for a thumbnail of a 20,000 px T.6 scan", atMost, 100, " MB"}}},
	}
}
