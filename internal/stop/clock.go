package stop

import (
	"sync"
	"time"
)

// A Clock measures the time for which at least one worker is busy with a file. So all the
// pictures of a file share one limit of time, which does not run while the file waits for its turn.
type Clock struct {
	mutex   sync.Mutex
	workers int
	started time.Time     // when the first of the present workers began
	spent   time.Duration // before that
}

// Start adds a worker, and returns the moment at which the file will have taken the limit.
func (c *Clock) Start(limit time.Duration) (deadline time.Time) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.workers == 0 {
		c.started = time.Now()
	}
	c.workers++
	return c.started.Add(limit - c.spent)
}

// Stop removes a worker.
func (c *Clock) Stop() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.workers--
	if c.workers == 0 {
		c.spent += time.Since(c.started)
	}
}
