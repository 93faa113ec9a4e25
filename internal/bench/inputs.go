//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// An input gives the path of a file or a folder. It makes the file if need be, so that a row that
// is not wanted costs nothing.
type input func() (string, error)

// corpus returns a file or a folder of the corpus.
func (b *bench) corpus(name string) input {
	return func() (string, error) {
		paths, err := b.files(name)
		if err != nil {
			return "", err
		}
		return paths[0], nil
	}
}

func (b *bench) wiring() (string, error) { return b.generate("wiring", wiringSheet()) }

// large returns a drawing from the generator of large files.
func (b *bench) large(kind string, scale float64) input {
	return func() (string, error) {
		path := filepath.Join(b.scratch, fmt.Sprintf("%s-%g.cgm", kind, scale))
		cmd := exec.Command(b.generator, kind, fmt.Sprint(scale), path)
		cmd.Stderr = os.Stderr
		return path, cmd.Run()
	}
}

// withInput returns the measurement of a row, which starts by getting its input.
func withInput(in input, measure func(path string) ([]figure, error)) func() ([]figure, error) {
	return func() ([]figure, error) {
		path, err := in()
		if err != nil {
			return nil, err
		}
		return measure(path)
	}
}
