//go:build !purego

package cells

import "golang.org/x/sys/cpu"

func addToColumns(columns []colourSum, line []uint8) {
	if n := len(columns) &^ 3; cpu.X86.HasAVX2 && n > 0 {
		addToColumnsAVX2(columns[:n], line[:4*n])
		columns, line = columns[n:], line[4*n:]
	}
	addToColumnsPortable(columns, line)
}

// addToColumnsAVX2 takes a positive multiple of 4 columns.
//
//go:noescape
func addToColumnsAVX2(columns []colourSum, line []uint8)
