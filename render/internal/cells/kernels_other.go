//go:build !amd64 || purego

package cells

func addToColumns(columns []colourSum, line []uint8) { addToColumnsPortable(columns, line) }
