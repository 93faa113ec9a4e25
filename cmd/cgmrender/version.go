package main

import (
	"runtime"
	"runtime/debug"
	"strings"
)

// version is set by builds that have no version control, with -ldflags "-X main.version=v1.0.0".
var version string

// versionLine gives the version and the commit, as far as the build recorded them.
func versionLine() string {
	name, details := version, []string{runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if info, ok := debug.ReadBuildInfo(); ok {
		if name == "" {
			name = strings.Trim(info.Main.Version, "()")
		}
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				details = append([]string{"commit " + s.Value[:min(len(s.Value), 12)]}, details...)
			}
		}
	}
	return "cgmrender " + name + " (" + strings.Join(details, ", ") + ")"
}
