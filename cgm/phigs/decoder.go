// Package phigs translates PHIGS clear-text archives into CGM elements.
package phigs

import (
	"bytes"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/internal/cleartext"
)

// Decoder reads an archive, and returns the elements of a metafile.
type Decoder struct {
	// Limits takes effect at the first call of Next.
	Limits cgm.Limits
	// Report, if set, receives each fault that does not stop the translation.
	Report func(cgm.Diagnostic)
	// View says from where the content is seen. Nil is the default.
	View *view.View
	// Structure, if set, identifies the only structure to draw.
	Structure *int

	src      io.Reader
	position cgm.Position
}

// NewDecoder returns a Decoder that reads from r.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{src: r} }

// Next returns the next element, or io.EOF at the end.
func (d *Decoder) Next() (cgm.Element, error) { return nil, errors.ErrUnsupported }

// Position returns where the source of the element last returned starts.
func (d *Decoder) Position() cgm.Position { return d.position }

// Recognise reports whether head, the first bytes of a file, starts an archive.
func Recognise(head []byte) bool {
	s := cleartext.NewScanner(head)
	word, ok := s.Word(nil)
	return ok && bytes.Equal(word, []byte("ARFBEGARF"))
}
