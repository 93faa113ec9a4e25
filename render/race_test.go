//go:build race

package render_test

// The race detector is ten times slower, and the run without it makes the other copies.
const defaultRounds = 1
