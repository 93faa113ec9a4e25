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

func usualTolerance() tolerance { return tolerance{stray: 40, blockLevels: 18} }

// vectors holds each picture's SVG, as rsvg-convert draws it, against its PNG.
func (s *suite) vectors() (string, []string) {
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
	return tryAll(files, "look the same through rsvg-convert", s.vector)
}

func (s *suite) vector(file string) error {
	const size = "800"
	allowed := usualTolerance()
	if listed(svgExceptions)[filepath.Base(file)] {
		allowed = tolerance{stray: 1200, blockLevels: 24}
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
		var said bytes.Buffer
		cmd := exec.Command("rsvg-convert", "--unlimited")
		cmd.Stdin, cmd.Stderr = bytes.NewReader(svg), &said
		drawn, err := cmd.Output()
		if err != nil {
			return fmt.Errorf("rsvg-convert: %w: %s", err, bytes.TrimSpace(said.Bytes()))
		}
		if err := allowed.comparePNG(want.images[i], drawn); err != nil {
			return fmt.Errorf("image %d of %d: %w", i+1, len(got.images), err)
		}
	}
	return nil
}

// vectorSizes allows the bike set, as SVG, twice the bytes of its binary metafiles.
func (s *suite) vectorSizes() (string, []string) {
	var metafiles, vectors atomic.Int64
	summary, faults := s.each(`^real/s1000d-bike/`, "are written as SVG", func(name string) error {
		info, err := os.Stat(s.path(name))
		if err != nil {
			return err
		}
		r, err := s.render(s.path(name), "-q", "--format", "svg")
		metafiles.Add(info.Size())
		vectors.Add(int64(len(slices.Concat(r.images...))))
		return err
	})
	if vectors.Load() > 2*metafiles.Load() {
		faults = append(faults, fmt.Sprintf("%d bytes become %d, which is more than twice as many", metafiles.Load(), vectors.Load()))
	}
	return fmt.Sprintf("%s, in %.2f times their bytes", summary, float64(vectors.Load())/float64(metafiles.Load())), faults
}
