// Package memory counts the memory of the decoders that translate other formats to CGM.
package memory

import "errors"

// ErrExceeded means that a Meter has passed its limit.
var ErrExceeded = errors.New("the memory limit is exceeded")

// pollInterval is how many bytes or steps of work are counted between two polls.
const pollInterval = 1 << 18

// A Meter counts bytes against a limit. Once it has failed, it stays failed.
type Meter struct {
	left, output, untilPoll int64
	poll                    func() error
	err                     error
}

// NewMeter returns a Meter of limit bytes. poll, if set, is called now and then, and ends
// the work by returning an error.
func NewMeter(limit int64, poll func() error) *Meter { return &Meter{left: limit, poll: poll} }

// Charge counts n bytes, and reports whether the work may go on.
func (m *Meter) Charge(n int64) bool {
	m.left -= n
	return m.Work(n)
}

// Work brings the next poll nearer by n, for work that keeps nothing, and reports whether it may go on.
func (m *Meter) Work(n int64) bool {
	m.untilPoll -= n
	if m.left|m.untilPoll < 0 {
		m.check()
	}
	return m.err == nil
}

func (m *Meter) check() {
	m.untilPoll = pollInterval
	switch {
	case m.err != nil:
	case m.left < 0:
		m.err = ErrExceeded
	case m.poll != nil:
		m.err = m.poll()
	}
}

// Release takes back the charge for n bytes that are no longer held.
func (m *Meter) Release(n int64) { m.left += n }

// Fits reports whether n more bytes may be allocated, and fails the Meter if not. It is for
// memory that is short-lived, or that is charged later as part of an element.
func (m *Meter) Fits(n int64) bool {
	defer m.Release(n)
	return m.Charge(n)
}

// Output returns the bytes that ChargeElement has counted.
func (m *Meter) Output() int64 { return m.output }

// Err returns why the work must end, if it must.
func (m *Meter) Err() error { return m.err }
