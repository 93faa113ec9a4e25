// Package parallel spreads the files of a run over workers.
package parallel

import (
	"cmp"
	"context"
	"runtime"
)

// DivideJobs divides workers among files. Drawing whole files in parallel is more efficient than
// drawing bands in parallel, so bands get only the workers that are left over.
func DivideJobs(jobs, files int) (acrossFiles, withinFile int) {
	jobs = cmp.Or(jobs, runtime.GOMAXPROCS(0))
	acrossFiles = max(min(jobs, files), 1)
	return acrossFiles, (jobs + acrossFiles - 1) / acrossFiles
}

// InOrder calls work for 0 to n-1 in parallel, and hands the results to use in
// that order, on the caller's goroutine. It starts no more work once the context is done.
func InOrder[T any](ctx context.Context, n, workers int, work func(i int) T, use func(T)) {
	if workers == 1 {
		for i := 0; i < n && ctx.Err() == nil; i++ {
			use(work(i))
		}
		return
	}
	const maxQueued = 256 // how many results may wait for an earlier, slower one
	type task struct {
		i      int
		result chan T
	}
	tasks, results := make(chan task), make(chan chan T, maxQueued+workers)
	go func() {
		defer close(tasks)
		defer close(results)
		for i := 0; i < n && ctx.Err() == nil; i++ {
			t := task{i, make(chan T, 1)}
			results <- t.result
			tasks <- t
		}
	}()
	for range workers {
		go func() {
			for t := range tasks {
				t.result <- work(t.i)
			}
		}()
	}
	for result := range results {
		use(<-result)
	}
}
