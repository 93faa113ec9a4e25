// Package version says which build of this module is running.
package version

import (
	"cmp"
	"runtime/debug"
	"strings"
	"sync"
)

const module = "github.com/cgmrender/cgmrender"

// Stamped is the version that the command was given when it was linked. It is set before any work begins.
var Stamped string

// Name returns the version of the module, as far as the build has recorded it.
func Name() string { return cmp.Or(Stamped, recorded(), "devel") }

var recorded = sync.OnceValue(func() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m.Path == module {
			return strings.Trim(cmp.Or(m.Replace, m).Version, "()")
		}
	}
	return ""
})
