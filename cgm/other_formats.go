package cgm

import (
	"bytes"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// An otherFormatError names the format of a file that is not a readable metafile.
type otherFormatError string

func (e otherFormatError) Error() string      { return "not a CGM file: it is " + string(e) }
func (otherFormatError) Is(target error) bool { return target == ErrNotCGM }

// signatures are the bytes by which other formats are known.
var signatures = [...]struct {
	offset      int
	magic, name string
}{
	{0, "\x89PNG", "a PNG image"},
	{0, "\xff\xd8\xff", "a JPEG image"},
	{0, "GIF87a", "a GIF image"},
	{0, "GIF89a", "a GIF image"},
	{0, "II*\x00", "a TIFF image"},
	{0, "MM\x00*", "a TIFF image"},
	{0, "II+\x00", "a TIFF image"},
	{0, "MM\x00+", "a TIFF image"},
	{8, "WEBP", "a WebP image"},
	{8, "CDR", "a CorelDRAW drawing"},
	{0, "srcdocid:", "a CALS raster image"},
	{0, "%PDF-", "a PDF document"},
	{0, "%!", "a PostScript file"},
	{0, "\x04%!", "a PostScript file"},
	{0, "\xc5\xd0\xd3\xc6", "a PostScript file"},
	{0, "\xd7\xcd\xc6\x9a", "a Windows metafile (WMF)"},
	{0, "\x01\x00\x09\x00", "a Windows metafile (WMF)"},
	{0, "\x02\x00\x09\x00", "a Windows metafile (WMF)"},
	{40, " EMF", "an enhanced Windows metafile (EMF)"},
	{0, "\xffWPC", "a WordPerfect file"},
	{0, "AC10", "an AutoCAD drawing (DWG)"},
	{0, "\xd0\xcf\x11\xe0", "a Microsoft Office document"},
	{0, `{\rtf`, "an RTF document"},
	{0, "NITF0", "a NITF file; extract its graphic segments first"},
	{0, "PK\x03\x04", "a ZIP archive; unpack it first"},
	{0, "PK\x05\x06", "an empty ZIP archive"},
	{257, "ustar", "a tar archive; unpack it first"},
	{0, "7z\xbc\xaf", "a 7-Zip archive; unpack it first"},
	{0, "Rar!\x1a", "a RAR archive; unpack it first"},
	{0, "BZh", "compressed with bzip2; unpack it first"},
	{0, "\xfd7zXZ", "compressed with xz; unpack it first"},
	{0, "\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it first"},
	{0, "\x1f\x9d", "compressed with compress (.Z); unpack it first"},
	{0, "\x00\x05\x16\x07", "an AppleDouble file, which holds another file's attributes"},
	{0, "version https://git-lfs", "a Git LFS pointer; run git lfs pull"},
	{0, "\xf0\x40", "character-encoded CGM in EBCDIC; translate it to ASCII first"},
}

// otherFormatName names the format of a file, or returns "".
func otherFormatName(head []byte) string {
	for _, s := range signatures {
		if len(head) > s.offset && bytes.HasPrefix(head[s.offset:], []byte(s.magic)) {
			return s.name
		}
	}
	const bmpReserved, near = 6, 1024
	start := bytes.ToLower(head[:min(len(head), near)])
	text := bytes.TrimSpace(bytes.TrimPrefix(start, []byte(cleartext.ByteOrderMark)))
	s := cleartext.NewScanner(head)
	first, _ := s.Word(nil)
	switch markup := bytes.HasPrefix(text, []byte("<")); {
	case bytes.HasPrefix(head, []byte("BM")) && leadingZeros(head[min(bmpReserved, len(head)):]) >= 4:
		return "a BMP image"
	case markup && (bytes.Contains(text, []byte("<html")) || bytes.Contains(text, []byte("<!doctype html"))):
		return "an HTML page"
	case markup && bytes.Contains(head, []byte("<svg")):
		return "an SVG image"
	case markup && bytes.HasPrefix(text, []byte("<?xml")):
		return "an XML document"
	case bytes.HasPrefix(first, []byte("ARF")):
		return "a PHIGS archive"
	case bytes.Contains(start[:min(len(start), 32)], []byte("head0011")):
		return "an AGF plotfile"
	}
	return ""
}
