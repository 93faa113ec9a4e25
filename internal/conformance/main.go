// Conformance checks a cgmrender binary against the probes, the WebCGM suite and
// the corpus of real files, which are kept outside the repository. Run it with
// "make conformance".
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"time"
)

// A check returns a line of figures, and a line for each fault.
type check struct {
	name string
	run  func(*suite) (summary string, faults []string)
}

func checks() []check {
	return []check{
		{"probes", (*suite).probes},
		{"twins", (*suite).twins},
		{"reference", (*suite).references},
		{"status", (*suite).statuses},
		{"complete", (*suite).complete},
		{"convert", (*suite).conversions},
		{"svg", (*suite).svgImages},
		{"svg-size", (*suite).svgSizes},
		{"pdf", (*suite).pdfFiles},
		{"pdf-size", (*suite).pdfSizes},
		{"cjk", (*suite).cjk},
	}
}

func main() {
	var s suite
	flag.StringVar(&s.bin, "bin", "./cgmrender", "the binary to check")
	flag.StringVar(&s.checker, "check", "build/check", "the binary of the shared folder's checker")
	flag.StringVar(&s.shared, "shared", "../shared", "the folder that holds probes/ and corpus/")
	flag.StringVar(&s.testdata, "testdata", "testdata", "the folder of our own cases")
	only := flag.String("only", "", "run only the checks whose names match this pattern")
	flag.Parse()
	if err := s.run(*only); err != nil {
		fmt.Fprintln(os.Stderr, "conformance:", err)
		os.Exit(1)
	}
}

func (s *suite) run(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if err := s.findCorpus(); err != nil {
		return err
	}
	ran, failed := 0, 0
	for _, c := range checks() {
		if !wanted.MatchString(c.name) {
			continue
		}
		start := time.Now()
		summary, faults := c.run(s)
		status := "ok"
		ran++
		if len(faults) > 0 {
			status = "FAIL"
			failed++
		}
		fmt.Printf("%-4s  %-9s  %s (%.0f s)\n", status, c.name, summary, time.Since(start).Seconds())
		for _, fault := range faults {
			fmt.Println("      " + fault)
		}
	}
	switch {
	case ran == 0:
		return fmt.Errorf("no check matches %q", only)
	case failed > 0:
		return fmt.Errorf("%d of %d checks fail", failed, ran)
	}
	return nil
}
