package cgm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"slices"
)

// The bytes that give the character encoding its structure.
const (
	escape         = 0x1B
	startOfString  = 0x98 // also written as ESC X
	endOfString    = 0x9C // also written as ESC \
	substitute     = 0x7E
	firstOpcode    = 0x20
	firstPrefix    = 0x30 // of an opcode of two bytes
	firstParameter = 0x40
)

// stringMark stands for a string among an element's parameter bytes. A length of
// eight bytes and the content follow it.
const (
	stringMark   = 0
	stringHeader = 9
)

const characterBegin = "0 "

// isCharacter reports whether head starts with BEGIN METAFILE, a substitution list and the
// end of that list.
func isCharacter(head []byte) bool {
	list, ok := bytes.CutPrefix(head, []byte(characterBegin))
	for ok && len(list) > 1 && list[0] == substitute {
		if bytes.HasPrefix(list, []byte(`~[\`)) {
			return true
		}
		list = bytes.TrimLeft(list[2:], "\r\n")
	}
	return ok && (bytes.HasPrefix(list, []byte("\x1b\\")) || bytes.HasPrefix(list, []byte{endOfString}))
}

// A characterStream cuts the character encoding into elements.
type characterStream struct {
	in     *bufio.Reader
	offset int64
	limit  int64

	substituting bool
	listed       [256]bool // bytes that appear only as substitutes

	nextOpcode   byte // the first byte of the next opcode, or 0
	nextOpcodeAt int64
	byteAt       int64 // where the last byte started
	data         []byte
	inText       bool // a string is open
}

// raw returns the next byte of the metafile. It skips bytes of the substitution list that
// appear bare, since those were added in transit.
func (s *characterStream) raw() (byte, error) {
	for {
		c, err := s.in.ReadByte()
		if err != nil {
			return 0, err
		}
		s.offset++
		if !s.listed[c] || c == substitute {
			return c, nil
		}
	}
}

func substituted(second byte) byte { return second&0x7F ^ 0x40 }

// byte returns the next byte, with any substitution undone.
func (s *characterStream) byte() (byte, error) {
	c, err := s.raw()
	s.byteAt = s.offset - 1
	if c != substitute || !s.substituting {
		return c, err
	}
	c, err = s.raw()
	return substituted(c), err
}

// substitutions reads the list that follows the opcode of BEGIN METAFILE.
func (s *characterStream) substitutions() error {
	s.listed, s.substituting = [256]bool{}, true
	var listed [256]bool
	for n, escaped := 0, false; ; {
		c, err := s.byte()
		switch {
		case err != nil:
			return err
		case c == endOfString, escaped && c == '\\':
			s.listed, s.substituting = listed, n > 0
			return nil
		case escaped:
			listed[escape] = true
			n++
		}
		escaped = c == escape
		if !escaped && s.offset-s.byteAt > 1 {
			listed[c] = true
			n++
		}
	}
}

// opcode returns the next opcode and where it starts.
func (s *characterStream) opcode() (op uint16, at int64, err error) {
	if s.nextOpcode == 0 {
		if _, err := s.parameters(); err != nil {
			return 0, s.offset, err
		}
	}
	op, at, s.nextOpcode = uint16(s.nextOpcode), s.nextOpcodeAt, 0
	for op >= firstPrefix && op < firstParameter {
		c, err := s.byte()
		if err != nil {
			return op, at, err
		}
		c &= 0x7F
		if c >= firstOpcode {
			op = op<<8 | uint16(c)
		}
	}
	return op, at, nil
}

// parameters returns all that lies before the next opcode, valid until the next call. With
// an error, it returns the bytes that were read before it.
func (s *characterStream) parameters() ([]byte, error) {
	s.data = s.data[:0]
	for start, escaped := s.offset, false; s.offset-start <= s.limit; {
		c, err := s.byte()
		switch low := c & 0x7F; {
		case err != nil:
			return s.data, err
		case c == startOfString, escaped && low == 'X':
			if err := s.text(start); err != nil {
				return s.data, err
			}
		case low >= firstParameter:
			s.add(low)
		case low >= firstOpcode:
			s.nextOpcode, s.nextOpcodeAt = low, s.byteAt
			return s.data, nil
		case low != escape:
			continue
		}
		escaped = c&0x7F == escape
	}
	return nil, errElementSize
}

func (s *characterStream) add(c byte) {
	if len(s.data) == cap(s.data) {
		s.data = slices.Grow(s.data, max(len(s.data), 256))
	}
	s.data = append(s.data, c)
}

// text adds a string, whose opening delimiter has been read, to the element that began at start.
func (s *characterStream) text(start int64) error {
	for range stringHeader {
		s.add(stringMark)
	}
	from := len(s.data)
	s.inText = true
	for escaped := false; max(s.offset-start, int64(len(s.data))) <= s.limit; {
		c, err := s.byte()
		switch {
		case err != nil:
			s.data = s.data[:from-stringHeader]
			return err
		case escaped && c == '\\':
			s.data = s.data[:len(s.data)-1]
			fallthrough
		case c == endOfString:
			binary.BigEndian.PutUint64(s.data[from-8:], uint64(len(s.data)-from))
			s.inText = false
			return nil
		case s.substituting || c != 0 && c != '\n':
			s.add(c)
			escaped = c == escape
		}
	}
	return errElementSize
}
