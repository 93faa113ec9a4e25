//go:build unix

// Bench prints each speed and memory figure of cgmrender beside its target. Run
// it with "make bench".
//
// A ratio is the median over several rounds, in each of which both workloads run,
// taking turns to go first. Work on one core is timed in processor time, which
// other programs disturb least; the rest by the clock.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// A bench holds the paths of the programs and files for one run.
type bench struct {
	bin, library, release   string
	cairo, empty, generator string
	shared, scratch         string
	budget                  time.Duration // how long to repeat each row, after its minimum number of rounds
}

func main() {
	var b bench
	flag.StringVar(&b.bin, "bin", "./cgmrender", "the cgmrender binary")
	flag.StringVar(&b.library, "library", "build/library", "the driver of the library")
	flag.StringVar(&b.release, "release", "build/9bc1076", "the folder that holds a release's cgmrender and library")
	flag.StringVar(&b.generator, "large", "build/large", "the generator of large files")
	flag.StringVar(&b.cairo, "cairo", "build/cairo", "the cairo driver")
	flag.StringVar(&b.empty, "empty", "build/empty", "an empty Go program")
	flag.StringVar(&b.shared, "shared", "../shared", "the folder that holds corpus/")
	flag.DurationVar(&b.budget, "time", 4*time.Second, "repeat each row for this long")
	only := flag.String("only", "", "run only the rows whose names match this pattern")
	launcher := flag.Bool("launch", false, "run the command that follows, and print its usage")
	flag.Parse()
	var err error
	if *launcher {
		err = launch(flag.Args())
	} else {
		err = b.run(*only)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	runtime.GOMAXPROCS(1)
	fmt.Println(hardware())
	const layout = "%-16s  %-60s  %9s  %-9s  %-6s  %s\n"
	fmt.Printf(layout, "row", "work", "figure", "target", "", "medians")
	for _, r := range b.rows() {
		if !wanted.MatchString(r.name) {
			continue
		}
		figures, err := r.measure()
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		for i, g := range r.goals {
			f, result := figures[i], "met"
			if !g.metBy(f) {
				result = "MISSED"
			}
			fmt.Printf(layout, r.name, g.description, fmt.Sprintf("%.2f%s", f.value, g.unit), fmt.Sprintf("%s %g%s", g.comparison, g.target, g.unit), result, f.detail)
		}
	}
	return nil
}

func hardware() string {
	processor := "unknown processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if m := regexp.MustCompile(`model name\s*:(.*)`).FindSubmatch(info); m != nil {
		processor = strings.TrimSpace(string(m[1]))
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s", processor, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
}
