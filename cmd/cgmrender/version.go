package main

import (
	"runtime"
	"runtime/debug"
	"strings"

	build "github.com/cgmrender/cgmrender/internal/version"
)

// version is set by builds that have no version control, with -ldflags "-X main.version=v1.0.0".
var version string

func init() { build.Stamped = version }

// versionLine gives the version and the commit, as far as the build recorded them.
func versionLine() string {
	details := []string{runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				details = append([]string{"commit " + s.Value[:min(len(s.Value), 12)]}, details...)
			}
		}
	}
	return "cgmrender " + build.Name() + " (" + strings.Join(details, ", ") + ")"
}
