//go:build unix

// Library draws a file to PNG again and again in one process, and prints the milliseconds of
// processor time that each picture takes. The benchmark builds it against the working tree and
// against a release, so it may use only the released API.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/cgmrender/cgmrender/render"
)

func main() {
	options := render.Options{Jobs: 1}
	flag.IntVar(&options.Size, "size", 0, "the longer side of the image, in pixels")
	flag.Parse()
	milliseconds, err := timePicture(flag.Arg(0), &options)
	if err != nil {
		fmt.Fprintln(os.Stderr, "library:", err)
		os.Exit(1)
	}
	fmt.Println(milliseconds)
}

func timePicture(path string, options *render.Options) (float64, error) {
	// The first pictures load the fonts and grow the heap, which a program pays for only once.
	const untimed, timed = 3, 10
	data, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	var before, after syscall.Rusage
	err = errors.Join(draw(data, options, untimed), syscall.Getrusage(syscall.RUSAGE_SELF, &before),
		draw(data, options, timed), syscall.Getrusage(syscall.RUSAGE_SELF, &after))
	return float64(after.Utime.Nano()+after.Stime.Nano()-before.Utime.Nano()-before.Stime.Nano()) / 1e6 / timed, err
}

func draw(data []byte, options *render.Options, times int) error {
	for range times {
		d, err := render.Render(context.Background(), bytes.NewReader(data), options)
		if err != nil {
			return err
		}
		if err := d.WritePNG(context.Background(), io.Discard); err != nil {
			return err
		}
	}
	return nil
}
