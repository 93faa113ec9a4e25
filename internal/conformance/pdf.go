package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

//go:embed pdf-exceptions.txt
var pdfExceptions string

// oversampling is how many times finer than the PNG a viewer draws a page, before that is averaged.
// Both viewers move thin lines and the sides of images to whole pixels.
const oversampling = 3

// pdfFiles checks the syntax of each file's PDF, its pages in two viewers, and its text.
func (s *suite) pdfFiles() (string, []string) {
	for _, tool := range [...]string{"qpdf", "mutool", "pdftoppm", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			return "not run", []string{"install " + tool + ", from qpdf, mupdf-tools or poppler-utils"}
		}
	}
	return s.checkEveryFile("pass qpdf, look the same in MuPDF and Poppler, and have their text", s.checkPDF)
}

// pdfSizes checks that the bike set, as PDF, is no larger than its binary metafiles.
func (s *suite) pdfSizes() (string, []string) { return s.bikeSizes("pdf", 1) }

func (s *suite) checkPDF(file string) error {
	outputs := map[string][][]byte{}
	for _, format := range [...]string{"png", "svg", "pdf"} {
		// At this resolution a pixel is a point.
		r, err := s.render(file, "-q", "--size", comparedSize, "--dpi", "72", "--format", format)
		if err != nil && !isDamage(err) {
			return err
		}
		outputs[format] = r.images
	}
	if len(outputs["pdf"]) == 0 && len(outputs["png"]) == 0 {
		return nil
	}
	document, err := os.CreateTemp("", "conformance*.pdf")
	if err != nil {
		return err
	}
	path := document.Name()
	defer os.Remove(path)
	_, err = document.Write(slices.Concat(outputs["pdf"]...))
	if err := cmp.Or(err, document.Close()); err != nil {
		return err
	}
	if _, err := runTool("qpdf", "--check", path); err != nil {
		return err
	}
	dpi := strconv.Itoa(72 * oversampling)
	return errors.Join(
		comparePages(file, outputs["png"], "mutool", "draw", "-q", "-N", "-r", dpi, "-F", "ppm", "-o", "-", path),
		comparePages(file, outputs["png"], "pdftoppm", "-r", dpi, path),
		findStrings(file, path, outputs["svg"]))
}

// runTool returns what a program prints. Any complaint is an error.
func runTool(name string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	complaints := strings.TrimSpace(strings.ReplaceAll(stderr.String(), "warning: ICC support is not available", ""))
	if err != nil || complaints != "" {
		return nil, fmt.Errorf("%s: %w", name, errors.Join(err, fmt.Errorf("%.200s", complaints)))
	}
	return output, nil
}

// comparePages runs a viewer that prints each page as a PPM image.
func comparePages(file string, images [][]byte, viewer string, args ...string) error {
	pages, err := runTool(viewer, args...)
	if err != nil {
		return err
	}
	allowed, rest := toleranceFor(file, pdfExceptions), bytes.NewBuffer(pages)
	for i, data := range images {
		want, err := decodePNG(data, color.White)
		if err != nil {
			return err
		}
		got, err := readAveraged(rest, want.Rect)
		if err == nil {
			err = allowed.compare(want, got)
		}
		if err != nil {
			return fmt.Errorf("%s, page %d: %w", viewer, i+1, err)
		}
	}
	if rest.Len() > 0 {
		return fmt.Errorf("%s draws more pages than there are pictures", viewer)
	}
	return nil
}

// readAveraged reads a PPM image that has been oversampled. A viewer may round its size up by a pixel.
func readAveraged(from *bytes.Buffer, bounds image.Rectangle) (*image.RGBA, error) {
	var size image.Point
	if _, err := fmt.Fscanf(from, "P6\n%d %d\n255\n", &size.X, &size.Y); err != nil {
		return nil, fmt.Errorf("reading the page: %w", err)
	}
	samples := from.Next(3 * size.X * size.Y)
	if extra := size.Sub(bounds.Max.Mul(oversampling)); !extra.In(image.Rect(0, 0, 2, 2)) || len(samples) < 3*size.X*size.Y {
		return nil, fmt.Errorf("its size is %v, not %d times %v", size, oversampling, bounds.Max)
	}
	img := image.NewRGBA(bounds)
	for i := 0; i < len(img.Pix); i += 4 {
		x, y := i%img.Stride/4*oversampling, i/img.Stride*oversampling
		var sums [3]int
		for row := range oversampling {
			for block := samples[3*((y+row)*size.X+x):][:3*oversampling]; len(block) > 0; block = block[3:] {
				sums[0], sums[1], sums[2] = sums[0]+int(block[0]), sums[1]+int(block[1]), sums[2]+int(block[2])
			}
		}
		const count = oversampling * oversampling
		*(*[4]uint8)(img.Pix[i:]) = [4]uint8{uint8((sums[0] + count/2) / count), uint8((sums[1] + count/2) / count), uint8((sums[2] + count/2) / count), 255}
	}
	return img, nil
}
