package main

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

// stopGrace is how long work may take to end by itself once its context is done. The work and
// then the last message may each take this long, and the program still ends within half a second.
const stopGrace = 150 * time.Millisecond

// await returns what step returns. If step is still running when the context has been done for the
// time of grace, await leaves it running and returns the context's error. So step must hand over
// its results only by returning them.
func await[T any](ctx context.Context, grace time.Duration, step func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return step()
	}
	var (
		value, none T
		err         error
	)
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		value, err = step()
	}()
	select {
	case <-finished:
	case <-ctx.Done():
		select {
		case <-finished:
		case <-time.After(grace):
			return none, ctx.Err()
		}
	}
	return value, err
}

// awaitError is await for a step that returns only an error.
func awaitError(ctx context.Context, grace time.Duration, step func() error) error {
	_, err := await(ctx, grace, func() (struct{}, error) { return struct{}{}, step() })
	return err
}

// A timeLimit is the value of --timeout. The zero value is no limit.
type timeLimit struct {
	duration   time.Duration
	lastExpiry atomic.Pointer[time.Time]
}

// A timeoutError says that work was given up after this time.
type timeoutError time.Duration

func (e timeoutError) Error() string {
	return fmt.Sprintf("not finished after %v; --timeout allows longer", time.Duration(e))
}

// withTimeout runs the work on one file under --timeout. Work that ignores its context is left
// running, as by await, and gives the zero value.
func withTimeout[T any](ctx context.Context, limit *timeLimit, work func(context.Context) (T, error)) (T, error) {
	return withDeadline(ctx, limit, time.Now().Add(limit.duration), work)
}

// withDeadline is withTimeout for a file that has already used some of its time.
func withDeadline[T any](ctx context.Context, limit *timeLimit, deadline time.Time, work func(context.Context) (T, error)) (T, error) {
	if limit.duration == 0 {
		return work(ctx)
	}
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	var (
		value T
		err   = ctx.Err()
	)
	if err == nil {
		value, err = await(ctx, stopGrace, func() (T, error) { return work(ctx) })
	}
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		limit.noteExpiry()
		return value, timeoutError(limit.duration)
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
	return max(l.duration, stopGrace)
}

// messagePatience is the patience for standard error. It is short just after a timeout, so that
// reporting the timeout does not take as long again.
func (l *timeLimit) messagePatience() time.Duration {
	if expiry := l.lastExpiry.Load(); expiry != nil && time.Since(*expiry) < 3*stopGrace {
		return stopGrace
	}
	return l.patience()
}
