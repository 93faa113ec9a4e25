//go:build linux || darwin

package atomicfile

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// matchAttributes gives f the owner and the permissions of the old file at path. It reports
// whether renaming f to path would then have the same result as writing to the old file.
func matchAttributes(f *os.File, path string, old fs.FileInfo) bool {
	want := old.Sys().(*syscall.Stat_t)
	// The system decides whether a write clears the set-user-ID and set-group-ID bits.
	if want.Nlink > 1 || old.Mode() != old.Mode().Perm() || unix.Access(path, unix.W_OK) != nil {
		return false
	}
	info, err := f.Stat()
	if err != nil {
		return false
	}
	if got := info.Sys().(*syscall.Stat_t); got.Uid != want.Uid || got.Gid != want.Gid {
		if f.Chown(int(want.Uid), int(want.Gid)) != nil {
			return false
		}
	}
	if info.Mode() != old.Mode() && f.Chmod(old.Mode()) != nil {
		return false
	}
	before, errBefore := extendedAttributes(path)
	after, errAfter := extendedAttributes(f.Name())
	return errBefore == nil && errAfter == nil && maps.Equal(before, after)
}

// extendedAttributes returns a file's extended attributes, which on Linux include its access
// control list and its security label.
func extendedAttributes(path string) (map[string]string, error) {
	names, err := readSized(func(buffer []byte) (int, error) { return unix.Listxattr(path, buffer) })
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	attributes := map[string]string{}
	for name := range strings.FieldsFuncSeq(names, func(r rune) bool { return r == 0 }) {
		attributes[name], err = readSized(func(buffer []byte) (int, error) { return unix.Getxattr(path, name, buffer) })
		if err != nil {
			return nil, err
		}
	}
	return attributes, nil
}

// readSized calls read without a buffer to learn the size, and then with one.
func readSized(read func(buffer []byte) (int, error)) (string, error) {
	size, err := read(nil)
	if err != nil || size == 0 {
		return "", err
	}
	buffer := make([]byte, size)
	if size, err = read(buffer); err != nil {
		return "", err
	}
	return string(buffer[:size]), nil
}
