//go:build !race

package render_test

const defaultRounds = 6
