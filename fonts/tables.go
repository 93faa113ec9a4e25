package fonts

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
)

// Package sfnt refuses a font whose tables are unaligned or unsorted, or whose kerning it cannot
// read; WenQuanYi Micro Hei, for one, is unaligned. So it is given each font repacked, as an
// aligned and sorted file of only the tables that drawing needs.
const neededTables = "CBLC,CFF ,OS/2,cmap,glyf,head,hhea,hmtx,loca,maxp,name,post"

// Sizes in a font's table directory, and bounds on its counts.
const (
	directoryHeader = 12
	directoryEntry  = 16
	maxTables       = 256
	maxCollection   = 256
)

var (
	errNoFont    = errors.New("no font signature")
	errTruncated = errors.New("a table lies past the end of the file")
)

// A repackedFont is a virtual font file, made of a new directory followed by tables of the real
// file.
type repackedFont struct {
	file      io.ReaderAt
	directory []byte
	tables    []table
}

type table struct {
	tag                          string
	sourceOffset, offset, length int64 // the offsets are in the real file and in the repacked one
}

// fontOffsets returns where the directory of each font in a file starts.
func fontOffsets(file io.ReaderAt) ([]int64, error) {
	var header [directoryHeader]byte
	if _, err := file.ReadAt(header[:], 0); err != nil {
		return nil, err
	}
	if string(header[:4]) != "ttcf" {
		return []int64{0}, nil
	}
	count := binary.BigEndian.Uint32(header[8:])
	if count == 0 || count > maxCollection {
		return nil, errNoFont
	}
	list := make([]byte, 4*count)
	if _, err := file.ReadAt(list, directoryHeader); err != nil {
		return nil, err
	}
	var offsets []int64
	for offset := range slices.Chunk(list, 4) {
		offsets = append(offsets, int64(binary.BigEndian.Uint32(offset)))
	}
	return offsets, nil
}

// readTableDirectory reads the directory at an offset in a file of the given size, and returns
// the font repacked.
func readTableDirectory(file io.ReaderAt, offset, size int64) (*repackedFont, error) {
	header := make([]byte, directoryHeader)
	if _, err := file.ReadAt(header, offset); err != nil {
		return nil, err
	}
	count := int(binary.BigEndian.Uint16(header[4:]))
	if !slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(header[:4])) || count > maxTables {
		return nil, errNoFont
	}
	entries := make([]byte, count*directoryEntry)
	if _, err := file.ReadAt(entries, offset+directoryHeader); err != nil {
		return nil, err
	}
	f := &repackedFont{file: file, directory: header}
	for tag := range strings.SplitSeq(neededTables, ",") {
		for e := range slices.Chunk(entries, directoryEntry) {
			if string(e[:4]) != tag {
				continue
			}
			t := table{tag: tag, sourceOffset: int64(binary.BigEndian.Uint32(e[8:])), length: int64(binary.BigEndian.Uint32(e[12:]))}
			if t.sourceOffset+t.length > size {
				return nil, errTruncated
			}
			f.tables = append(f.tables, t)
			break
		}
	}
	f.layOut()
	return f, nil
}

// layOut places the tables and completes the directory.
func (f *repackedFont) layOut() {
	binary.BigEndian.PutUint16(f.directory[4:], uint16(len(f.tables)))
	next := int64(directoryHeader + directoryEntry*len(f.tables))
	for i := range f.tables {
		t := &f.tables[i]
		t.offset, next = next, (next+t.length+3)&^3
		f.directory = append(f.directory, t.tag+"\x00\x00\x00\x00"...) // no checksum
		f.directory = binary.BigEndian.AppendUint32(f.directory, uint32(t.offset))
		f.directory = binary.BigEndian.AppendUint32(f.directory, uint32(t.length))
	}
}

// ReadAt reads from the directory, or from the table that holds the offset.
func (f *repackedFont) ReadAt(p []byte, offset int64) (int, error) {
	if offset >= 0 && offset+int64(len(p)) <= int64(len(f.directory)) {
		return copy(p, f.directory[offset:]), nil
	}
	for _, t := range slices.Backward(f.tables) {
		if offset >= t.offset {
			return f.file.ReadAt(p, t.sourceOffset+offset-t.offset)
		}
	}
	return 0, errTruncated
}
