package atomicfile

import (
	"errors"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestLackOfSpaceWhileCopyingKeepsTheOldContent(t *testing.T) {
	t.Chdir(t.TempDir())
	var limit syscall.Rlimit
	if err := errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Link("file", "other"), syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit)); err != nil {
		t.Fatal(err)
	}
	// The content is larger than the buffer, so the temporary file is whole before the limit on the
	// size of files is lowered. That limit then fails the copy half way, as a full disk does.
	err := Write(t.Context(), "file", func(w io.Writer) error {
		_, err := w.Write([]byte(strings.Repeat("new", 1<<20)))
		return errors.Join(err, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	})
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit); err != nil {
		t.Fatal(err)
	}
	if !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, "old", "file", "other")
}
