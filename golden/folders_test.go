package golden_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

// folderOf makes a folder from names and contents by turns.
func folderOf(t *testing.T, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestCompareFoldersReportsEveryPicture(t *testing.T) {
	old := folderOf(t, "a-1.cgm", metafile("TEXT 70 70 FINAL 'x';"), "b.cgm", metafile(""), "c.cgm", metafile(""))
	now := folderOf(t, "a-2.cgm", metafile("TEXT 70 70 FINAL 'y';"), "b.cgm", metafile(""), "c.cgm", "plain words")
	var calls []string
	report, err := golden.CompareFolders(t.Context(), old, now, &golden.FolderOptions{
		Render: render.Options{Size: 400}, Pair: regexp.MustCompile(`(.*)-\d`), KeepPictures: true,
		OnStart: func(paths []string, pictures int) error {
			if len(paths) != 6 || pictures != 3 {
				t.Errorf("got %q and %d pictures", paths, pictures)
			}
			return nil
		},
		OnResult: func(r *golden.Result) { calls = append(calls, r.Name) },
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := report.String() + " " + strings.Join(calls, " "); got != "3 pictures: 1 changed, 1 failed, 1 same a-2 b c" || !report.Differs() || !report.Failed() {
		t.Errorf("got %q", got)
	}
	if details := report.Results[0].Details(); len(details) != 1 || !strings.HasSuffix(details[0], `: "x" became "y"`) {
		t.Errorf("got %q", details)
	}
	if err := report.Results[2].Err; !errors.Is(err, cgm.ErrNotCGM) {
		t.Errorf("got %v", err)
	}
	var page, junit bytes.Buffer
	if err := errors.Join(report.WriteHTML(&page), report.WriteJUnit(&junit)); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(page.String(), `"diff":"iVBOR`) || !strings.Contains(junit.String(), `tests="3" failures="1" errors="1"`) {
		t.Errorf("the page has no diff, or the counts are wrong in %s", &junit)
	}
}

func TestCompareFoldersWritesNothingOnceItIsStopped(t *testing.T) {
	drawings, baseline := folderOf(t, "a.cgm", metafile("")), filepath.Join(t.TempDir(), "baseline")
	refusal := errors.New("no")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, c := range []struct {
		start func() error
		want  error
	}{
		{func() error { return refusal }, refusal},
		{func() error { cancel(); return nil }, context.Canceled},
	} {
		_, err := golden.CompareFolders(ctx, baseline, drawings, &golden.FolderOptions{Update: golden.UpdateAll, OnStart: func([]string, int) error { return c.start() }})
		if _, missing := os.Stat(baseline); !errors.Is(err, c.want) || missing == nil {
			t.Errorf("got %v, want %v and no baseline", err, c.want)
		}
	}
}

func TestCompareFoldersChecksItsOptions(t *testing.T) {
	dir := folderOf(t, "a.cgm", metafile(""))
	if report, err := golden.CompareFolders(t.Context(), dir, dir, nil); err != nil || report.String() != "1 picture: 1 same" {
		t.Errorf("with no options: got %v, %v", report, err)
	}
	for i, options := range []golden.FolderOptions{
		{Update: 7}, {Update: golden.UpdateAll}, {Timeout: -1}, {Pair: regexp.MustCompile("a")},
		{Tolerance: golden.Tolerance{Threshold: 2}}, {Render: render.Options{Rotate: 45}},
	} {
		if _, err := golden.CompareFolders(t.Context(), dir, dir, &options); err == nil {
			t.Errorf("options %d were accepted", i)
		}
	}
}
