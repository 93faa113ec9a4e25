package atomicfile

import (
	"context"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
)

const temporaryPrefix, temporarySuffix = ".cgmrender-", ".tmp"

// IsTemporary reports whether a name without a folder is that of a temporary file of [Write].
func IsTemporary(name string) bool {
	return strings.HasPrefix(name, temporaryPrefix) && strings.HasSuffix(name, temporarySuffix)
}

var (
	// shutdownLock is held for reading by each step that [Shutdown] must wait for.
	shutdownLock sync.RWMutex

	temporariesLock sync.Mutex
	temporaries     = map[*temporary]bool{}
)

// Shutdown prepares for the program to exit while calls of [Write] may still be running. It waits
// for any copy over an old file to end, and removes all temporary files. No call of Write changes
// a file after that.
func Shutdown() {
	shutdownLock.Lock()
	temporariesLock.Lock()
	defer temporariesLock.Unlock()
	for t := range temporaries {
		t.remove()
	}
	clear(temporaries)
}

// uninterrupted runs a step unless the context is done, and makes [Shutdown] wait for it.
func uninterrupted(ctx context.Context, step func() error) error {
	shutdownLock.RLock()
	defer shutdownLock.RUnlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return step()
}

// A temporary is a file that is removed unless it is renamed.
type temporary struct{ *os.File }

func newTemporary(ctx context.Context, dir string, mode fs.FileMode) (*temporary, error) {
	name := filepath.Join(dir, temporaryPrefix+strconv.FormatUint(rand.Uint64(), 36)+temporarySuffix)
	t := &temporary{}
	return t, uninterrupted(ctx, func() (err error) {
		if t.File, err = os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|fastOpen, mode); err == nil {
			temporariesLock.Lock()
			defer temporariesLock.Unlock()
			temporaries[t] = true
		}
		return err
	})
}

// rename moves the file, which must be closed, to path.
func (t *temporary) rename(ctx context.Context, path string) error {
	return uninterrupted(ctx, func() error {
		err := os.Rename(t.Name(), path)
		if err == nil {
			temporariesLock.Lock()
			defer temporariesLock.Unlock()
			delete(temporaries, t)
		}
		return err
	})
}

// discard removes the file, unless it has been renamed.
func (t *temporary) discard() {
	temporariesLock.Lock()
	defer temporariesLock.Unlock()
	if temporaries[t] {
		t.remove()
		delete(temporaries, t)
	}
}

// remove ignores errors, because the one that led here matters more.
func (t *temporary) remove() {
	_ = t.Close() // Windows cannot remove an open file.
	_ = os.Remove(t.Name())
}
