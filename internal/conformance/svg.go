package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"sync/atomic"
)

//go:embed svg-exceptions.txt
var svgExceptions string

func defaultTolerance() tolerance { return tolerance{outliers: 40, blockLevels: 18} }

// svgImages compares each picture's SVG, as rsvg-convert draws it, with its PNG.
func (s *suite) svgImages() (string, []string) {
	if _, err := exec.LookPath("rsvg-convert"); err != nil {
		return "not run", []string{"install rsvg-convert, from librsvg2-bin"}
	}
	var files []string
	cases, err := fs.Glob(os.DirFS(s.testdata), "*/*")
	for _, name := range cases {
		if slices.Contains([]string{".cgm", ".agf", ".arf"}, path.Ext(name)) {
			files = append(files, filepath.Join(s.testdata, name))
		}
	}
	if err != nil || len(files) == 0 {
		return "not run", []string{"there are no cases in " + s.testdata}
	}
	for _, name := range s.corpus {
		files = append(files, s.path(name))
	}
	return checkAll(files, "look the same through rsvg-convert", s.compareSVG)
}

func (s *suite) compareSVG(file string) error {
	const size = "800"
	allowed := defaultTolerance()
	if parseNameList(svgExceptions)[filepath.Base(file)] {
		allowed = tolerance{outliers: 1200, blockLevels: 24}
	}
	want, err := s.render(file, "-q", "--size", size)
	if err != nil && !isDamage(err) {
		return err
	}
	got, err := s.render(file, "-q", "--size", size, "--format", "svg")
	if err != nil && !isDamage(err) {
		return err
	}
	if len(got.images) != len(want.images) {
		return fmt.Errorf("it gives %d SVG files for %d pictures", len(got.images), len(want.images))
	}
	for i, svg := range got.images {
		var stderr bytes.Buffer
		cmd := exec.Command("rsvg-convert", "--unlimited")
		cmd.Stdin, cmd.Stderr = bytes.NewReader(svg), &stderr
		drawn, err := cmd.Output()
		if err != nil {
			return fmt.Errorf("rsvg-convert: %w: %s", err, bytes.TrimSpace(stderr.Bytes()))
		}
		if err := allowed.comparePNG(want.images[i], drawn); err != nil {
			return fmt.Errorf("image %d of %d: %w", i+1, len(got.images), err)
		}
	}
	return nil
}

// svgSizes checks that the bike set, as SVG, takes at most twice the bytes of its binary metafiles.
func (s *suite) svgSizes() (string, []string) {
	var metafiles, svgBytes atomic.Int64
	summary, faults := s.checkMatching(`^real/s1000d-bike/`, "are written as SVG", func(name string) error {
		info, err := os.Stat(s.path(name))
		if err != nil {
			return err
		}
		r, err := s.render(s.path(name), "-q", "--format", "svg")
		metafiles.Add(info.Size())
		svgBytes.Add(int64(len(slices.Concat(r.images...))))
		return err
	})
	if svgBytes.Load() > 2*metafiles.Load() {
		faults = append(faults, fmt.Sprintf("%d bytes become %d, which is more than twice as many", metafiles.Load(), svgBytes.Load()))
	}
	return fmt.Sprintf("%s, in %.2f times their bytes", summary, float64(svgBytes.Load())/float64(metafiles.Load())), faults
}
