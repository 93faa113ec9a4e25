package atomicfile

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func writing(content string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return errors.Join(err, result)
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "folder", "file")
	if err := Write(t.Context(), path, writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), path, writing(string(make([]byte, 1<<20)), io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
	content, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(content) != "old" || len(entries) != 1 {
		t.Errorf("the file has %d bytes, and the folder holds %v", len(content), entries)
	}
}

func TestLinkAndPermissionsAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need privileges")
	}
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("file", nil, 0o600), os.Symlink("file", "link"), Write(t.Context(), "link", writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	content, _ := os.ReadFile("file")
	if info, err := os.Stat("file"); err != nil || info.Mode().Perm() != 0o600 || string(content) != "new" {
		t.Errorf("got %q, %v, %v", content, info, err)
	}
}

func wantOnly(t *testing.T, content string, names ...string) {
	t.Helper()
	if entries, err := os.ReadDir("."); len(entries) != len(names) {
		t.Errorf("the folder holds %v, %v", entries, err)
	}
	for _, name := range names {
		if got, err := os.ReadFile(name); string(got) != content {
			t.Errorf("%s holds %q, %v, want %q", name, got, err, content)
		}
	}
}

func TestEveryHardLinkSeesTheNewContent(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Link("file", "other")); err != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), "file", writing("half", io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, "old", "file", "other")
	for _, content := range []string{"much longer", "short", "", "again"} {
		if err := Write(t.Context(), "file", writing(content, nil)); err != nil {
			t.Fatal(err)
		}
		wantOnly(t, content, "file", "other")
	}
}

func TestNothingAppearsOnceTheContextIsDone(t *testing.T) {
	t.Chdir(t.TempDir())
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Write(ctx, "file", func(io.Writer) error {
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, "")
}

func TestShutdownRemovesTemporaryFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	err := Write(t.Context(), "file", func(w io.Writer) error {
		Shutdown()
		defer shutdownLock.Unlock()
		wantOnly(t, "")
		return writing("late", nil)(w)
	})
	if err == nil {
		t.Error("the write succeeded")
	}
	wantOnly(t, "")
}
