package stop

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestClockRunsOnlyWhileAWorkerIsBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var c Clock
		start := func(want time.Duration) {
			t.Helper()
			if left := time.Until(c.Start(10 * time.Second)); left != want {
				t.Errorf("%v is left, want %v", left, want)
			}
		}
		start(10 * time.Second)
		time.Sleep(time.Second)
		start(9 * time.Second)
		time.Sleep(2 * time.Second)
		c.Stop()
		c.Stop()
		time.Sleep(time.Hour)
		start(7 * time.Second)
	})
}
