package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os/exec"
)

//go:embed svg-exceptions.txt
var svgExceptions string

// svgImages compares each picture's SVG, as rsvg-convert draws it, with its PNG.
func (s *suite) svgImages() (string, []string) {
	if _, err := exec.LookPath("rsvg-convert"); err != nil {
		return "not run", []string{"install rsvg-convert, from librsvg2-bin"}
	}
	return s.checkEveryFile("look the same through rsvg-convert", s.compareSVG)
}

func (s *suite) compareSVG(file string) error {
	allowed := toleranceFor(file, svgExceptions)
	want, err := s.render(file, "-q", "--size", comparedSize)
	if err != nil && !isDamage(err) {
		return err
	}
	got, err := s.render(file, "-q", "--size", comparedSize, "--format", "svg")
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
func (s *suite) svgSizes() (string, []string) { return s.bikeSizes("svg", 2) }
