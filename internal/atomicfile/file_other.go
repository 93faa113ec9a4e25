//go:build !linux

package atomicfile

import "os"

// fillHoles does nothing, since only Linux has a call that allocates the holes of a sparse file.
func fillHoles(*os.File, int64) error { return nil }

// fastOpen is no flag on these systems.
const fastOpen = 0
