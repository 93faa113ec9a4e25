package origin

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
)

const (
	signature = "\x89PNG\r\n\x1a\n"
	// A chunk has its length and its type before its data, and a checksum after.
	chunkOverhead = 12
	headerEnd     = len(signature) + chunkOverhead + 13 // of the IHDR chunk

	keyword = "cgmrender\x00"
	// In an iTXt chunk the keyword is followed by two bytes for no compression, no language and no translated keyword.
	chunkPrefix = "iTXt" + keyword + "\x00\x00\x00\x00"
)

// Extract takes the record out of a PNG file, which it changes in place. It returns the file without any chunk of
// ours, since a damaged one would stop a decoder. The record is nil if the file has none
// that can be used, and then the error says why, unless there is none at all.
func Extract(file []byte) (plain []byte, record *Record, err error) {
	if !bytes.HasPrefix(file, []byte(signature)) {
		return file, nil, nil
	}
	plain, rest := file[:len(signature)], file[len(signature):]
	keep := func(part []byte) {
		if len(plain)+len(rest) == len(file) {
			plain = file[:len(plain)+len(part)] // Nothing has been taken out, so nothing needs to move.
		} else {
			plain = append(plain, part...)
		}
	}
	for len(rest) >= chunkOverhead && int64(binary.BigEndian.Uint32(rest)) <= int64(len(rest)-chunkOverhead) {
		chunk := rest[:chunkOverhead+int(binary.BigEndian.Uint32(rest))]
		body, sum := chunk[4:len(chunk)-4], binary.BigEndian.Uint32(chunk[len(chunk)-4:])
		kind := string(body[:4])
		hasKeyword := (kind == "iTXt" || kind == "tEXt" || kind == "zTXt") && bytes.HasPrefix(body[4:], []byte(keyword))
		// The damage may be in the type or the keyword itself.
		looksLikeOurs := hasKeyword || bytes.HasPrefix(body[min(len(chunkPrefix), len(body)):], []byte(`{"version":`))
		switch isDamaged := looksLikeOurs && crc32.ChecksumIEEE(body) != sum; {
		case !hasKeyword && !isDamaged:
			keep(chunk)
		case record != nil || err != nil:
			record, err = nil, errors.New("the file has several")
		case isDamaged:
			err = errors.New("its checksum is wrong")
		case !bytes.HasPrefix(body, []byte(chunkPrefix)):
			err = errors.New("another program has rewritten it in another kind of chunk")
		default:
			record, err = decode(slices.Clone(body[len(chunkPrefix):]))
		}
		rest = rest[len(chunk):]
	}
	keep(rest)
	return plain, record, err
}

// Write writes a PNG file that has no record, with this one after its header.
func (r *Record) Write(w io.Writer, plain []byte) error {
	if len(plain) < headerEnd || string(plain[len(signature)+4:][:4]) != "IHDR" {
		return errors.New("the PNG file does not begin with its header")
	}
	text, err := r.encode()
	if err != nil {
		return err
	}
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(chunkPrefix)-4+len(text)))
	chunk = append(append(chunk, chunkPrefix...), text...)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	for _, part := range [...][]byte{plain[:headerEnd], chunk, plain[headerEnd:]} {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}
