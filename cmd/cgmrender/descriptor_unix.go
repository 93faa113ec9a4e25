//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"

	"github.com/cgmrender/cgmrender/internal/inputfile"
)

// namedDescriptor returns the descriptor that a path such as /dev/stdout or /dev/fd/3 stands for,
// directly or through symbolic links.
func namedDescriptor(path string) (descriptor int, ok bool) {
	const maxLinks = 40 // as in Linux
	for range maxLinks {
		dir, name := filepath.Split(path)
		if n, err := strconv.ParseUint(name, 10, 31); err == nil && isDescriptorFolder(dir) {
			return int(n), true
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		path = target
		if !filepath.IsAbs(target) {
			path = dir + target // Cleaning this would misread ".." after a link to a folder.
		}
	}
	return 0, false
}

// isDescriptorFolder reports whether a folder is one that lists the descriptors of this process.
func isDescriptorFolder(dir string) bool {
	if resolved, err := filepath.EvalSymlinks(dir + "."); err == nil {
		dir = resolved
	}
	dir = inputfile.RealPath(dir)
	process := inputfile.RealPath("/proc/self")
	ofThread, _ := filepath.Match(process+"/task/*/fd", dir) // The pattern is well formed.
	return dir == "/dev/fd" || dir == process+"/fd" || ofThread
}

// openDescriptor returns a duplicate of a descriptor that the program was started with. Opening
// its name would give a new position in the file, and lose the mode of appending.
func openDescriptor(descriptor int, name string) (*os.File, error) {
	// The descriptors that this program has opened itself are all marked to be closed on exec.
	if flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, unix.EBADF
	}
	duplicate, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), name), nil
}
