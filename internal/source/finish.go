package source

import (
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
)

// Progress is how far the user of a decoder has come.
type Progress int

// The kinds of progress, in order.
const (
	NothingKept    Progress = iota // no usable output has been made
	OutsidePicture                 // there is output, and no picture is open
	InsidePicture
)

// Finish decides whether the error that ended a decoder's elements is a failure. Damage that
// comes after some usable output is only reported, and the result is then nil, as it is at
// the end of the file.
func Finish(err error, at cgm.Position, progress Progress, report func(cgm.Diagnostic)) error {
	switch damage, damaged := errors.AsType[*cgm.FormatError](err); {
	case damaged && progress != NothingKept:
		kind := cgm.KindMalformed
		if errors.Is(damage, io.ErrUnexpectedEOF) {
			kind = cgm.KindTruncated
		}
		report(cgm.Diagnostic{Level: cgm.Damage, Kind: kind, Position: damage.Position, Code: damage.Code, Message: damage.Message})
	case !errors.Is(err, io.EOF):
		return err
	case progress == InsidePicture:
		report(cgm.Diagnostic{Level: cgm.Damage, Kind: cgm.KindTruncated, Position: at, Message: "the file stops inside a picture"})
	}
	return nil
}
