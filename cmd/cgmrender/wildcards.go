package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// acceptWildcards makes a command expand its arguments, which the shells of Windows leave to it.
func acceptWildcards(cmd *cobra.Command) {
	check, run := cmd.Args, cmd.RunE
	cmd.Args = func(cmd *cobra.Command, args []string) error { return check(cmd, expandWildcards(args)) }
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return run(cmd, expandWildcards(args)) }
}

// expandWildcards replaces each argument that has * or ? with the paths that it matches. One that
// matches nothing stays, to be reported as missing.
func expandWildcards(args []string) []string {
	var expanded []string
	for _, arg := range args {
		paths := matchingPaths(arg)
		if len(paths) == 0 {
			paths = []string{arg}
		}
		expanded = append(expanded, paths...)
	}
	return expanded
}

// matchingPaths differs from filepath.Glob as Windows does: case does not matter, and a bracket is
// an ordinary character. The name of an existing file matches only itself.
func matchingPaths(pattern string) []string {
	if exists(pattern) {
		return []string{pattern}
	}
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return nil
	}
	namePattern := strings.ToLower(strings.ReplaceAll(filepath.Base(pattern), "[", "[[]"))
	var paths []string
	for _, dir := range matchingPaths(filepath.Dir(filepath.Clean(pattern))) {
		entries, _ := os.ReadDir(dir) // What is not a readable folder holds no match.
		for _, entry := range entries {
			if matches, _ := filepath.Match(namePattern, strings.ToLower(entry.Name())); matches {
				paths = append(paths, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return paths
}
