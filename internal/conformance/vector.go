package main

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
)

// comparedSize is the longer side, in pixels, at which vector output is compared with the PNG.
const comparedSize = "800"

func defaultTolerance() tolerance { return tolerance{outliers: 40, blockLevels: 18} }

// toleranceFor gives a wider tolerance to the files in a list of exceptions. For those after the line
// blocksOnlyHeading, only the means of blocks are compared.
func toleranceFor(file, exceptions string) tolerance {
	const blocksOnlyHeading = "# Blocks only"
	wider, blocksOnly, _ := strings.Cut(exceptions, blocksOnlyHeading)
	switch name := filepath.Base(file); {
	case parseNameList(wider)[name]:
		return tolerance{outliers: 1200, blockLevels: 24}
	case parseNameList(blocksOnly)[name]:
		return tolerance{outliers: math.MaxInt, blockLevels: defaultTolerance().blockLevels}
	}
	return defaultTolerance()
}

// checkEveryFile checks our own cases and the corpus.
func (s *suite) checkEveryFile(description string, try func(file string) error) (string, []string) {
	var files []string
	cases, err := fs.Glob(os.DirFS(s.testdata), "*/*")
	for _, name := range cases {
		if slices.Contains([]string{".cgm", ".agf", ".arf"}, filepath.Ext(name)) {
			files = append(files, filepath.Join(s.testdata, name))
		}
	}
	if err != nil || len(files) == 0 {
		return "not run", []string{"there are no cases in " + s.testdata}
	}
	for _, name := range s.corpus {
		files = append(files, s.path(name))
	}
	return checkAll(files, description, try)
}

// bikeSizes checks that the bike set, in a format, takes at most so many times the bytes of its binary metafiles.
func (s *suite) bikeSizes(format string, times int64) (string, []string) {
	var metafiles, written atomic.Int64
	summary, faults := s.checkMatching(`^real/s1000d-bike/`, "are written as "+strings.ToUpper(format), func(name string) error {
		info, err := os.Stat(s.path(name))
		if err != nil {
			return err
		}
		r, err := s.render(s.path(name), "-q", "--format", format)
		metafiles.Add(info.Size())
		written.Add(int64(len(slices.Concat(r.images...))))
		return err
	})
	if written.Load() > times*metafiles.Load() {
		faults = append(faults, fmt.Sprintf("%d bytes become %d, which is more than %d times as many", metafiles.Load(), written.Load(), times))
	}
	return fmt.Sprintf("%s, in %.2f times their bytes", summary, float64(written.Load())/float64(metafiles.Load())), faults
}
