package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// fillHoles allocates space for the first bytes of a file, which a sparse file may lack. Only a
// lack of space is an error, since not every file system can do this.
func fillHoles(f *os.File, size int64) error {
	err := unix.Fallocate(int(f.Fd()), unix.FALLOC_FL_KEEP_SIZE, 0, size)
	if errors.Is(err, unix.ENOSPC) || errors.Is(err, unix.EDQUOT) {
		return err
	}
	return nil
}

// fastOpen is a flag that has no effect on a regular file. Without it, package os spends four
// system calls on setting and clearing that mode.
const fastOpen = unix.O_NONBLOCK
