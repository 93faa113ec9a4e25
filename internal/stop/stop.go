// Package stop ends work soon after its context is done or its time is up.
package stop

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"time"
)

// Grace is how long work may take to end by itself once its context is done. The work and
// then the last message may each take this long, and the program still ends within half a second.
const Grace = 150 * time.Millisecond

// Await returns what step returns. If step is still running when the context has been done for the
// time of grace, Await leaves it running and returns the context's error. So step must hand over
// its results only by returning them.
func Await[T any](ctx context.Context, grace time.Duration, step func() (T, error)) (T, error) {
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

// A timeoutError says that work was given up after this time.
type timeoutError time.Duration

func (e timeoutError) Error() string { return fmt.Sprintf("not finished after %v", time.Duration(e)) }
func (e timeoutError) Unwrap() error { return context.DeadlineExceeded }

// IsTimeout reports whether an error comes from the deadline of [AtDeadline].
func IsTimeout(err error) bool {
	_, is := errors.AsType[timeoutError](err)
	return is
}

// AtDeadline runs work that has used up a limit of time at a deadline. A limit of zero is none. Work
// that ignores its context is left running, as by [Await], and gives the zero value.
func AtDeadline[T any](ctx context.Context, limit time.Duration, deadline time.Time, work func(context.Context) (T, error)) (T, error) {
	if limit == 0 {
		return work(ctx)
	}
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	var (
		value T
		err   = ctx.Err()
	)
	if err == nil {
		value, err = Await(ctx, Grace, func() (T, error) { return work(ctx) })
	}
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return value, timeoutError(limit)
	}
	return value, err
}

// EncodeInMemory returns what encode writes. Writing fails once the context is done, which stops
// an encoder that takes no context.
func EncodeInMemory(ctx context.Context, encode func(io.Writer) error) ([]byte, error) {
	buffer := contextBuffer{ctx: ctx}
	if err := encode(&buffer); err != nil {
		return nil, err
	}
	return buffer.data.Bytes(), nil
}

type contextBuffer struct {
	ctx  context.Context
	data bytes.Buffer
}

func (b *contextBuffer) Write(p []byte) (int, error) {
	if err := b.ctx.Err(); err != nil {
		return 0, err
	}
	return b.data.Write(p)
}
