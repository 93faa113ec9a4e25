package main

import "os"

// skip reports whether --skip-existing or --skip-unchanged leaves an output alone, and records it
// if so.
func (b *batch) skip(r *result, path string, picture int) bool {
	if !b.skipExisting && !b.skipUnchanged || isDescriptor(path) {
		return false
	}
	output, err := os.Stat(path)
	if err != nil || !output.Mode().IsRegular() || output.Size() == 0 || b.skipUnchanged && !isUpToDate(output, r.input) {
		return false
	}
	r.outputs = append(r.outputs, outputFile{Path: path, Picture: picture, Skipped: true})
	return true
}

// isUpToDate reports whether an output is not older than its input. A link's own time counts too,
// since it may have been pointed at another, older file. The age of what comes through a
// descriptor or a pipe is not known.
func isUpToDate(output os.FileInfo, input string) bool {
	file, err := os.Stat(input)
	if err != nil || !file.Mode().IsRegular() || isDescriptor(input) {
		return false
	}
	link, err := os.Lstat(input)
	return err == nil && !output.ModTime().Before(file.ModTime()) && !output.ModTime().Before(link.ModTime())
}
