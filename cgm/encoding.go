package cgm

// Encoding is one of the ways in which the standard writes elements down.
type Encoding int

// The encodings. The zero Encoding is none of them.
const (
	Binary    Encoding = iota + 1 // ISO/IEC 8632-3
	ClearText                     // ISO/IEC 8632-4
	Character                     // ISO/IEC 8632-2, which is read but not written
)

// String returns "binary", "clear text" or "character".
func (e Encoding) String() string {
	switch e {
	case Binary:
		return "binary"
	case ClearText:
		return "clear text"
	case Character:
		return "character"
	}
	return "unknown"
}
