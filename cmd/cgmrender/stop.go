package main

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/cgmrender/cgmrender/internal/stop"
)

// awaitError is stop.Await for a step that returns only an error.
func awaitError(ctx context.Context, grace time.Duration, step func() error) error {
	_, err := stop.Await(ctx, grace, func() (struct{}, error) { return struct{}{}, step() })
	return err
}

// A timeLimit is the value of --timeout. The zero value is no limit.
type timeLimit struct {
	duration   time.Duration
	lastExpiry atomic.Pointer[time.Time]
}

// withTimeout runs the work on one file under --timeout. Work that ignores its context is left
// running, as by stop.Await, and gives the zero value.
func withTimeout[T any](ctx context.Context, limit *timeLimit, work func(context.Context) (T, error)) (T, error) {
	value, err := stop.AtDeadline(ctx, limit.duration, time.Now().Add(limit.duration), work)
	if stop.IsTimeout(err) {
		limit.noteExpiry()
	}
	return value, err
}

func (l *timeLimit) noteExpiry() { l.lastExpiry.Store(new(time.Now())) }

// patience returns how long a write of results may wait for its reader, or zero for no limit. It is
// never so short that a busy machine looks like a stalled reader.
func (l *timeLimit) patience() time.Duration {
	if l.duration == 0 {
		return 0
	}
	return max(l.duration, stop.Grace)
}

// messagePatience is the patience for standard error. It is short just after a timeout, so that
// reporting the timeout does not take as long again.
func (l *timeLimit) messagePatience() time.Duration {
	if expiry := l.lastExpiry.Load(); expiry != nil && time.Since(*expiry) < 3*stop.Grace {
		return stop.Grace
	}
	return l.patience()
}
