//go:build !linux && !darwin

package atomicfile

import (
	"io/fs"
	"os"
)

// matchAttributes reports that f cannot stand in for the old file. The links, owner and access
// control list of that file are not read on this system, and only writing in place keeps them.
func matchAttributes(*os.File, string, fs.FileInfo) bool { return false }
