package main

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// A suite is a binary and the material to check it against.
type suite struct {
	bin, checker, shared string
	testdata             string
	corpus               []string // the metafiles, by their paths within corpus/
}

// findCorpus takes every file that is not a known companion, since some metafiles have odd names.
func (s *suite) findCorpus() error {
	companions := []string{".png", ".xml", ".aci", ".xcf", ".html", ".tsv", ".md", ".txt"}
	err := fs.WalkDir(os.DirFS(s.path("")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains(companions, strings.ToLower(path.Ext(name))) {
			s.corpus = append(s.corpus, name)
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("reading %s (SHARED names the folder): %w", s.path(""), err)
	}
	return nil
}

func (s *suite) path(name string) string { return filepath.Join(s.shared, "corpus", name) }

// checkMatching checks the corpus files that match a pattern, in parallel. It returns how many of
// them pass, and the faults of the others.
func (s *suite) checkMatching(pattern, description string, try func(name string) error) (summary string, faults []string) {
	matches := regexp.MustCompile(pattern).MatchString
	names := slices.DeleteFunc(slices.Clone(s.corpus), func(name string) bool { return !matches(name) })
	if len(names) == 0 {
		return "no files", []string{"nothing in the corpus matches " + pattern}
	}
	return checkAll(names, description, try)
}

func checkAll(names []string, description string, try func(name string) error) (summary string, faults []string) {
	errs := make([]error, len(names))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		group.Go(func() error {
			errs[i] = try(name)
			return nil
		})
	}
	_ = group.Wait() // each error is in errs
	for i, err := range errs {
		if err != nil {
			faults = append(faults, names[i]+": "+err.Error())
		}
	}
	return fmt.Sprintf("%d of %d files %s", len(names)-len(faults), len(names), description), faults
}

// command runs the binary, and returns what it prints on standard error.
func (s *suite) command(args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, s.bin, args...)
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil {
		first, _, _ := strings.Cut(stderr.String(), "\n")
		return stderr.String(), fmt.Errorf("%w: %s", err, first)
	}
	return stderr.String(), nil
}

// A rendering is all the pictures of one file.
type rendering struct {
	images   [][]byte
	messages string
}

// render draws every picture of a file. With an error, it returns what was drawn nevertheless.
func (s *suite) render(file string, flags ...string) (r rendering, err error) {
	dir, err := os.MkdirTemp("", "conformance")
	if err != nil {
		return r, err
	}
	defer os.RemoveAll(dir)
	var failure error
	r.messages, failure = s.command(append([]string{file, "--picture", "all", "--jobs", "1", "--out-dir", dir}, flags...)...)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return r, err
	}
	// A shorter name has a lower number.
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return len(a.Name()) - len(b.Name()) })
	for _, entry := range entries {
		image, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return r, err
		}
		r.images = append(r.images, image)
	}
	if failure == nil && len(r.images) == 0 {
		return r, fmt.Errorf("%s gave no image", file)
	}
	return r, failure
}

// parseNameList returns the first word of each line of a list. The rest of a line is
// a reason, and a line that starts with # is a comment.
func parseNameList(list string) map[string]bool {
	names := map[string]bool{}
	for line := range strings.Lines(list) {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(words[0], "#") {
			names[words[0]] = true
		}
	}
	return names
}
