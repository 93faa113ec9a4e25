package fonts

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"golang.org/x/image/font/sfnt"
)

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

const trueTypeSignature = "\x00\x01\x00\x00"

// A tableDirectory lists the tables of one font.
type tableDirectory struct {
	signature string
	tables    []table
	size      int64 // of the file
}

// A table is a range of a font file, or of bytes that stand in for a table.
type table struct {
	tag            string
	source         io.ReaderAt
	offset, length int64
}

func standInTable(tag string, data []byte) table {
	return table{tag: tag, source: bytes.NewReader(data), length: int64(len(data))}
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

// readTableDirectory reads the directory at an offset in a file of the given size.
func readTableDirectory(file io.ReaderAt, offset, size int64) (*tableDirectory, error) {
	header := make([]byte, directoryHeader)
	if _, err := file.ReadAt(header, offset); err != nil {
		return nil, err
	}
	count := int(binary.BigEndian.Uint16(header[4:]))
	d := &tableDirectory{signature: string(header[:4]), size: size}
	if !slices.Contains([]string{trueTypeSignature, "OTTO", "true"}, d.signature) || count > maxTables {
		return nil, errNoFont
	}
	entries := make([]byte, count*directoryEntry)
	if _, err := file.ReadAt(entries, offset+directoryHeader); err != nil {
		return nil, err
	}
	d.tables = make([]table, 0, count)
	for e := range slices.Chunk(entries, directoryEntry) {
		d.tables = append(d.tables, table{string(e[:4]), file, int64(binary.BigEndian.Uint32(e[8:])), int64(binary.BigEndian.Uint32(e[12:]))})
	}
	return d, nil
}

// find returns those of the named tables that the font has.
func (d *tableDirectory) find(tags ...string) ([]table, error) {
	var found []table
	for _, tag := range tags {
		i := slices.IndexFunc(d.tables, func(t table) bool { return t.tag == tag })
		if i < 0 {
			continue
		}
		if d.tables[i].offset+d.tables[i].length > d.size {
			return nil, errTruncated
		}
		found = append(found, d.tables[i])
	}
	return found, nil
}

func (t table) bytes() ([]byte, error) {
	data := make([]byte, t.length)
	_, err := t.source.ReadAt(data, t.offset)
	return data, err
}

// A repackedFont is a virtual font file, made of a new directory followed by chosen tables, which
// are sorted and aligned. Package sfnt refuses a font that is neither, such as WenQuanYi Micro Hei.
type repackedFont struct {
	directory []byte
	tables    []table
	offsets   []int64 // of the tables in the virtual file
	size      int64
}

func repack(signature string, tables []table) *repackedFont {
	slices.SortFunc(tables, func(a, b table) int { return cmp.Compare(a.tag, b.tag) })
	f := &repackedFont{directory: make([]byte, directoryHeader), tables: tables}
	copy(f.directory, signature)
	binary.BigEndian.PutUint16(f.directory[4:], uint16(len(tables)))
	f.size = int64(directoryHeader + directoryEntry*len(tables))
	for _, t := range tables {
		f.directory = append(f.directory, t.tag+"\x00\x00\x00\x00"...) // no checksum
		f.directory = binary.BigEndian.AppendUint32(f.directory, uint32(f.size))
		f.directory = binary.BigEndian.AppendUint32(f.directory, uint32(t.length))
		f.offsets = append(f.offsets, f.size)
		f.size = (f.size + t.length + 3) &^ 3
	}
	return f
}

// ReadAt reads from the directory, or from the table that holds the offset.
func (f *repackedFont) ReadAt(p []byte, offset int64) (int, error) {
	if offset >= 0 && offset+int64(len(p)) <= int64(len(f.directory)) {
		return copy(p, f.directory[offset:]), nil
	}
	for i, t := range slices.Backward(f.tables) {
		if offset >= f.offsets[i] {
			return t.source.ReadAt(p, t.offset+offset-f.offsets[i])
		}
	}
	return 0, errTruncated
}

// parse gives package sfnt only the tables that drawing needs, so that a fault in another does no harm.
func (d *tableDirectory) parse() (*sfnt.Font, error) {
	tables, err := d.find("CBLC", "CFF ", "cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name")
	if err != nil {
		return nil, err
	}
	return sfnt.ParseReaderAt(repack(d.signature, append(tables, blankTables()...)))
}

// parseWithoutOutlines presents the font as one of colour bitmaps, of which package sfnt reads the
// names, the character map and the advances.
func (d *tableDirectory) parseWithoutOutlines() (*sfnt.Font, error) {
	tables, err := d.find("cmap", "head", "hhea", "hmtx", "maxp", "name")
	if err != nil {
		return nil, err
	}
	for i, t := range tables {
		if t.tag == "maxp" {
			// The table of a TrueType font is longer, but has the count of glyphs in the same place.
			data, err := t.bytes()
			if err != nil {
				return nil, err
			}
			tables[i] = standInTable("maxp", append(data, make([]byte, 32)...)[:32])
		}
	}
	tables = append(tables, standInTable("CBLC", make([]byte, 8)))
	return sfnt.ParseReaderAt(repack(trueTypeSignature, append(tables, blankTables()...)))
}

// blankTables stand in for two tables that drawing does not use, and that subset fonts often lack. Package sfnt
// refuses a font without a post table, and one without OS/2 of version 2 if it cannot load its H.
func blankTables() []table {
	post, os2 := make([]byte, 32), make([]byte, 96)
	post[1], os2[1] = 3, 2 // the versions
	return []table{standInTable("post", post), standInTable("OS/2", os2)}
}
