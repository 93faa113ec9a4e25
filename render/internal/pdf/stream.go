package pdf

import (
	"bytes"
	"compress/zlib"
	"sync"

	"github.com/cgmrender/cgmrender/render/internal/job"
)

// A stream gathers bytes, and compresses them once there are enough.
type stream struct {
	job        *job.Job
	text       []byte // not yet compressed
	compressor *zlib.Writer
	packed     bytes.Buffer
}

// compressors are reused, since each is far larger than most streams. They are the standard library's, because
// that one uses no floating point, and so gives the same bytes on every machine.
var compressors = sync.Pool{New: func() any { // any is sync.Pool's own type
	z, _ := zlib.NewWriterLevel(nil, compression) // The level is valid.
	return z
}}

// compression is a level beyond which the time grows much faster than files shrink.
const compression = 2

func (s *stream) put(parts ...string) {
	for _, part := range parts {
		s.text = append(s.text, part...)
	}
	s.compressIfLong()
}

func (s *stream) compressIfLong() {
	if len(s.text) >= 1<<16 {
		s.compress()
	}
}

func (s *stream) compress() {
	const startWork, compressWork, copies = 30_000, 24, 3
	if s.compressor == nil {
		s.job.Spend(startWork)
		s.compressor = compressors.Get().(*zlib.Writer)
		s.compressor.Reset(&s.packed)
	}
	if s.job.Spend(float64((byteWork+compressWork)*len(s.text))) && s.job.Fits(float64(copies*s.packed.Len())) {
		_, _ = s.compressor.Write(s.text) // A buffer does not fail.
	}
	s.text = s.text[:0]
}

// finish returns the entry for the stream's filter, if it has one, and its bytes.
func (s *stream) finish() (entries string, data []byte) {
	const worthCompressing = 200
	if s.compressor == nil && len(s.text) < worthCompressing {
		return "", append([]byte{}, s.text...)
	}
	s.compress()
	_ = s.compressor.Close()
	s.compressor.Reset(nil)
	compressors.Put(s.compressor)
	return "/Filter/FlateDecode", bytes.Clone(s.packed.Bytes())
}

// defineStream adds an object with some entries and a stream.
func (b *Builder) defineStream(entries string, data []byte) ref {
	s := stream{job: b.Job, text: data}
	filter, packed := s.finish()
	return b.define(entries+filter, packed)
}
