// Package origin records in a PNG file what it was drawn from. The format is in docs/regression.md.
package origin

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
)

// formatVersion changes only if an older reader would misread the record. Readers skip unknown keys.
const formatVersion = 1

// Origin is what decides the pixels of a picture.
type Origin struct {
	Version int `json:"version"`
	// Source is the digest of the metafile, and Symbols that of the symbol libraries that the picture uses.
	Source   string `json:"source"`
	Symbols  string `json:"symbols,omitempty"`
	Renderer string `json:"renderer"`
	// Flags are those that affect drawing, without their dashes. Those at their defaults are left out.
	Flags map[string]string `json:"flags"`
	// Tolerated says that the pixels are those of an earlier origin, which this one matched only within a tolerance.
	Tolerated bool `json:"tolerated,omitempty"`
}

// Record is an origin with the JSON that describes the picture's content, which few comparisons need to decode.
type Record struct {
	Origin
	Content []byte
}

// Digest writes a SHA-256 sum as it is stored.
func Digest(sum []byte) string { return "sha256:" + hex.EncodeToString(sum) }

func isDigest(text string) bool {
	digits, ok := strings.CutPrefix(text, "sha256:")
	sum, err := hex.DecodeString(digits)
	return ok && err == nil && len(sum) == 32
}

// SameSource reports whether two pictures come from the same unedited files.
func (o *Origin) SameSource(other *Origin) bool {
	return o.Source == other.Source && o.Symbols == other.Symbols
}

// SamePicture reports whether, besides that, the same picture of the source was chosen.
func (o *Origin) SamePicture(other *Origin) bool {
	return o.SameSource(other) && o.Flags["picture"] == other.Flags["picture"] && o.Flags["structure"] == other.Flags["structure"]
}

// SameFlags reports whether two pictures were drawn with the same flags.
func (o *Origin) SameFlags(other *Origin) bool { return maps.Equal(o.Flags, other.Flags) }

func (r *Record) encode() ([]byte, error) {
	header := r.Origin
	header.Version = formatVersion
	text, err := json.Marshal(&header)
	return append(append(text, '\n'), r.Content...), err
}

func decode(text []byte) (*Record, error) {
	const longestHeader = 16 << 10
	header, content, _ := bytes.Cut(text, []byte("\n"))
	if len(header) > longestHeader {
		return nil, errors.New("its first line is too long")
	}
	r := &Record{Content: content}
	err := json.Unmarshal(header, &r.Origin)
	switch {
	case r.Version > formatVersion:
		return nil, fmt.Errorf("it has version %d, and this release reads version %d", r.Version, formatVersion)
	case err != nil, r.Version != formatVersion, !isDigest(r.Source), r.Symbols != "" && !isDigest(r.Symbols), len(content) == 0:
		return nil, errors.New("it is not in the format that cgmrender writes")
	}
	return r, nil
}
