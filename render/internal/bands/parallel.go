package bands

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"
)

// slots returns how many bands may be in hand at once. A few spare ones keep
// the workers busy while one band is slow.
func slots(workerCount int) int {
	if workerCount <= 1 {
		return 1
	}
	return 4 * workerCount
}

// each draws every band and gives it to use, on any goroutine, with the slot
// that is free for it. It then calls deliver with that slot, in order of bands.
func (p *pass) each(use bandUser, deliver func(slot int) error) error {
	if p.Workers <= 1 || p.count == 1 {
		w := workers.Get().(*worker)
		defer workers.Put(w)
		for band := range p.count {
			if err := w.drawAndUse(p.job.Context, p, band, 0, use); err != nil {
				return err
			}
			if err := deliver(0); err != nil {
				return err
			}
		}
		return nil
	}
	ctx, stop := context.WithCancelCause(p.job.Context)
	defer stop(nil)
	q := queue{ready: make([]bool, slots(p.Workers)), free: make(chan struct{}, slots(p.Workers)), deliver: deliver}
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(p.Workers, p.count) {
		group.Go(func() {
			w := workers.Get().(*worker)
			defer workers.Put(w)
			for q.reserve(ctx) {
				band := int(next.Add(1) - 1)
				if band >= p.count {
					return
				}
				err := w.drawAndUse(ctx, p, band, band%len(q.ready), use)
				if err == nil {
					err = q.finish(band)
				}
				if err != nil {
					stop(err)
					return
				}
			}
		})
	}
	group.Wait()
	return cmp.Or(q.err, p.job.Context.Err(), context.Cause(ctx))
}

// A queue puts finished bands back in order.
type queue struct {
	free    chan struct{} // holds a token for each slot in use
	deliver func(slot int) error

	sync.Mutex
	ready []bool
	next  int
	err   error
}

func (q *queue) reserve(ctx context.Context) bool {
	select {
	case q.free <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// finish delivers a band, and those waiting on it, if it is next.
func (q *queue) finish(band int) error {
	q.Lock()
	defer q.Unlock()
	q.ready[band%len(q.ready)] = true
	for slot := q.next % len(q.ready); q.ready[slot] && q.err == nil; slot = q.next % len(q.ready) {
		q.err = q.deliver(slot)
		q.ready[slot] = false
		q.next++
		<-q.free
	}
	return q.err
}
