package cgm

import (
	"bytes"
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// endOfFile is Ctrl-Z, with which DOS and CP/M end and pad a file.
const endOfFile = 0x1A

// headerSize returns how much text and padding comes before a metafile, or 0 if head holds
// no metafile. It checks a metafile's first two elements, which is stricter than at the
// start of a file.
func headerSize(head []byte) int {
	const maxCandidates = 64
	checked := 0
	for i, c := range head {
		rest := head[i:]
		lineStart := i > 0 && (head[i-1] < ' ' || head[i-1] == ';')
		switch {
		case i == 0:
		case startsMetafile(rest):
			checked++
			if confirmsBinaryStart(rest) {
				return i
			}
		case c == characterBegin[0] && isCharacter(rest):
			return i
		case lineStart && startsWithBEGMF(rest):
			checked++
			if confirmsTextStart(rest) {
				return i
			}
		}
		if !cleartext.IsTextual(c) && c != 0 && c != endOfFile && c != escape || checked == maxCandidates {
			break
		}
	}
	return 0
}

func startsWithBEGMF(b []byte) bool {
	const keyword, indent = "BEGMF", 80
	b = bytes.TrimLeft(b[:min(len(b), indent)], " \t")
	return len(b) > len(keyword) && bytes.EqualFold(b[:len(keyword)], []byte(keyword))
}

// mayFollowBeginMetafile reports whether an element may be the second of a metafile.
func mayFollowBeginMetafile(code Code) bool {
	return code.entry() != nil && (code.Class() == ClassMetafileDescriptor || code == (*BeginPicture).Code(nil))
}

// confirmsBinaryStart reports whether the BEGIN METAFILE at the start of b holds one string,
// and is followed by an element that may come second.
func confirmsBinaryStart(b []byte) bool { return mayFollowBeginMetafile(codeAfterName(b)) }

// startsPicture reports whether b starts with a binary BEGIN PICTURE that holds one string,
// and is followed by a picture descriptor element or BEGIN PICTURE BODY.
func startsPicture(b []byte) bool {
	if len(b) < 2 || codeAt(b) != (*BeginPicture).Code(nil) {
		return false
	}
	next := codeAfterName(b)
	return next.entry() != nil && (next.Class() == ClassPictureDescriptor || next == (*BeginPictureBody).Code(nil))
}

// codeAfterName returns the code of the second binary element in b, or zero unless the first holds just a string.
func codeAfterName(b []byte) Code {
	f := framer{window: b, limit: math.MaxInt64}
	_, name, err := f.frame()
	if err != nil || len(name) > 0 && name[0] != longString && (len(name)-1-int(name[0]))&^1 != 0 {
		return noOp
	}
	if next := f.window[leadingZeros(f.window)&^1:]; len(next) >= 2 {
		return codeAt(next)
	}
	return noOp
}

// confirmsTextStart is like confirmsBinaryStart, for clear text.
func confirmsTextStart(b []byte) bool {
	s := cleartext.NewScanner(b)
	s.Skip()
	if _, ok := s.Quoted(); !ok || s.Peek() != cleartext.Other || s.Rest()[0] != ';' && s.Rest()[0] != '/' {
		return false
	}
	s = cleartext.NewScanner(s.Rest()[1:])
	word, _ := s.Word(nil)
	return isClearText(b) && mayFollowBeginMetafile(opcodes()[string(word)].code)
}
