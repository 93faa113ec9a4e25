package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

//go:embed damaged.txt
var damagedFiles string

// isDamage reports whether an error is the status that the command gives to a damaged file.
func isDamage(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == 1
}

func (s *suite) statuses() (string, []string) {
	damaged := parseNameList(damagedFiles)
	return s.checkMatching("", fmt.Sprintf("give the right status, %d of them as damaged", len(damaged)), func(name string) error {
		_, err := s.render(s.path(name), "-q")
		switch {
		case damaged[name] && err == nil:
			return errors.New("it is listed in damaged.txt, but gives status 0")
		case damaged[name] && isDamage(err):
			return nil
		}
		return err
	})
}

// complete allows only the warnings that are known to leave nothing out.
func (s *suite) complete() (string, []string) {
	harmless := regexp.MustCompile(`font ".*" is drawn as |--crop would help|the scale factor is ignored`)
	return s.checkMatching(`^real/(s1000d-bike/|clip-art/|misc/corvette)`, "have every element drawn", func(name string) error {
		r, err := s.render(s.path(name), "--size", "512")
		for line := range strings.Lines(r.messages) {
			if !harmless.MatchString(line) {
				return errors.New(strings.TrimSpace(line))
			}
		}
		return err
	})
}

// conversions compares the bytes of PNG files, which are equal if the pixels are.
func (s *suite) conversions() (string, []string) {
	damaged := parseNameList(damagedFiles)
	return s.checkMatching("", "keep every pixel as text and then as binary", func(name string) error {
		failed := func(err error) bool { return err != nil && (!damaged[name] || !isDamage(err)) }
		dir, err := os.MkdirTemp("", "conformance")
		if err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		from := s.path(name)
		want, err := s.render(from, "-q")
		if failed(err) {
			return err
		}
		for _, encoding := range [...]string{"text", "binary"} {
			to := filepath.Join(dir, encoding+".cgm")
			if _, err := s.command("convert", from, "--encoding", encoding, "-o", to, "-q"); failed(err) {
				return fmt.Errorf("to %s: %w", encoding, err)
			}
			got, err := s.render(to, "-q")
			if failed(err) {
				return fmt.Errorf("as %s: %w", encoding, err)
			}
			if !slices.EqualFunc(got.images, want.images, bytes.Equal) {
				return fmt.Errorf("as %s it gives other pixels", encoding)
			}
			from = to
		}
		return nil
	})
}

// cjk also draws without the system's fonts, to show that the warning it looks for is still the one given.
func (s *suite) cjk() (string, []string) {
	const missing = "no font has"
	return s.checkMatching(`chinese|japanese`, "find their glyphs in the system's fonts", func(name string) error {
		without, err := s.render(s.path(name), "--no-system-fonts")
		if err != nil {
			return err
		}
		with, err := s.render(s.path(name))
		switch {
		case err != nil:
			return err
		case strings.Contains(with.messages, missing):
			return fmt.Errorf("is fonts-wqy-microhei installed? %s", strings.TrimSpace(with.messages))
		case !strings.Contains(without.messages, missing) || slices.EqualFunc(with.images, without.images, bytes.Equal):
			return errors.New("it misses nothing even with --no-system-fonts")
		}
		return nil
	})
}
