//go:build unix

package main

// pdfAgainstSVG times whole processes on one core.
func (b *bench) pdfAgainstSVG(in input) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		return b.ratios(b.onOneCore(b.bin, path, "--format=pdf"), b.onOneCore(b.bin, path, "--format=svg"), cpuTime)
	})
}

// memoryOf gives the peak memory of a command on one core.
func (b *bench) memoryOf(in input, args ...string) func() ([]figure, error) {
	return withInput(in, func(path string) ([]figure, error) {
		return peakMemory(b.onOneCore(b.bin, append([]string{path}, args...)...))
	})
}
