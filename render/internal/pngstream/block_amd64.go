//go:build !purego

package pngstream

func writeFours(out []byte, tokens []token, table *[tokenKinds]tokenCode, word tokenCode, size uint) (written, taken int, newWord tokenCode, newSize uint) {
	if len(tokens) >= 4 && hasBMI {
		return writeFoursAVX2(out[:len(tokens)*maxTokenBits/8+9], tokens[:len(tokens)&^3], table, word, size)
	}
	return writeFoursPortable(out, tokens, table, word, size)
}

// writeFoursAVX2 needs at least four tokens, and checks no bounds.
//
//go:noescape
func writeFoursAVX2(out []byte, tokens []token, table *[tokenKinds]tokenCode, word tokenCode, size uint) (written, taken int, newWord tokenCode, newSize uint)
