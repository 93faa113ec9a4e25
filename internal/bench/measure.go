//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// usage is what one run took. Times are in milliseconds, and sizes in megabytes.
type usage struct{ Clock, Processor, Memory, Output float64 }

// A quantity is one field of usage.
type quantity func(usage) (value float64, unit string)

func wallTime(u usage) (float64, string)   { return u.Clock, "ms" }
func cpuTime(u usage) (float64, string)    { return u.Processor, "ms" }
func memory(u usage) (float64, string)     { return u.Memory, "MB" }
func outputSize(u usage) (float64, string) { return u.Output, "MB" }

// A workload runs one of the two things that are compared, and returns what it took.
type workload func() (usage, error)

type figure struct {
	value  float64
	detail string
}

// noFigure stands for a measurement that could not be made, and meets no goal.
func noFigure(reason string) figure { return figure{math.NaN(), reason} }

// rounds holds the usage of both workloads in each round.
type rounds [][2]usage

func (b *bench) compare(workloads ...workload) (rounds, error) {
	const minRounds, maxRounds = 3, 201
	var all rounds
	for start := time.Now(); len(all) < minRounds || len(all) < maxRounds && time.Since(start) < b.budget; {
		var round [2]usage
		for turn := range round {
			i := (turn + len(all)) % 2
			var err error
			if round[i], err = workloads[i](); err != nil {
				return nil, err
			}
		}
		all = append(all, round)
	}
	return all, nil
}

// ratio returns the median of the first workload's quantity divided by the second's.
func (all rounds) ratio(of quantity) figure {
	var ratios, firsts, seconds []float64
	for _, round := range all {
		first, _ := of(round[0])
		second, _ := of(round[1])
		ratios, firsts, seconds = append(ratios, first/second), append(firsts, first), append(seconds, second)
	}
	_, unit := of(usage{})
	return figure{median(ratios), fmt.Sprintf("%.2f / %.2f %s, %d rounds", median(firsts), median(seconds), unit, len(all))}
}

// speedAndSize returns how many times as fast the second workload is, and the size of its output
// as a percentage of the first's.
func (all rounds) speedAndSize() []figure {
	size := all.ratio(outputSize)
	size.value = 100 / size.value
	return []figure{all.ratio(cpuTime), size}
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func cpuMilliseconds(r *syscall.Rusage) float64 { return float64(r.Utime.Nano()+r.Stime.Nano()) / 1e6 }

// inProcess times a function, which returns the bytes that it wrote.
func inProcess(work func() (int, error)) workload {
	return func() (usage, error) {
		runtime.GC() // so that neither workload is timed collecting the other's garbage
		var before, after syscall.Rusage
		errBefore := syscall.Getrusage(syscall.RUSAGE_SELF, &before)
		start := time.Now()
		written, err := work()
		elapsed := time.Since(start)
		err = errors.Join(err, errBefore, syscall.Getrusage(syscall.RUSAGE_SELF, &after))
		return usage{Clock: elapsed.Seconds() * 1000, Processor: cpuMilliseconds(&after) - cpuMilliseconds(&before), Output: float64(written) / 1e6}, err
	}
}

// subprocess times a command that may use some number of cores. Linux starts a child's peak
// memory at its parent's, so the command is started by a small launcher process.
func subprocess(cores int, command ...string) workload {
	return func() (u usage, err error) {
		self, err := os.Executable()
		if err != nil {
			return u, err
		}
		cmd := exec.Command(self, append([]string{"-launch", "--"}, command...)...)
		var message strings.Builder
		cmd.Env, cmd.Stderr = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", cores)), &message
		out, err := cmd.Output()
		if err != nil {
			return u, fmt.Errorf("%w\n%s", err, &message)
		}
		err = json.Unmarshal(out, &u)
		return u, err
	}
}

// limitIn returns the name of the limit by which cgmrender refused a file, or nothing for any other
// error.
func limitIn(err error) string {
	if m := regexp.MustCompile(`--limit ([a-z-]+)=N`).FindStringSubmatch(fmt.Sprint(err)); m != nil {
		return m[1]
	}
	return ""
}

func launch(command []string) error {
	cmd := exec.Command(command[0], command[1:]...)
	stderr, err := os.CreateTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.Remove(stderr.Name())
	cmd.Stderr = stderr // a pipe would need a goroutine to run beside the command
	start := time.Now()
	if err := cmd.Run(); err != nil {
		message, _ := os.ReadFile(stderr.Name()) // the status is worth reporting without it
		return fmt.Errorf("%q: %w\n%s", command, err, message)
	}
	elapsed := time.Since(start)
	r := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	peak := float64(r.Maxrss) * 1024
	if runtime.GOOS == "darwin" {
		peak = float64(r.Maxrss)
	}
	return json.NewEncoder(os.Stdout).Encode(usage{Clock: elapsed.Seconds() * 1000, Processor: cpuMilliseconds(r), Memory: peak / 1e6})
}
