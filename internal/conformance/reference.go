package main

import (
	_ "embed"
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed reference-exceptions.txt
var referenceExceptions string

func (s *suite) probes() (string, []string) {
	return s.runChecker("", "probes", filepath.Join(s.shared, "probes"), filepath.Join(s.shared, "cases", "probes"))
}

func (s *suite) twins() (string, []string) {
	return s.runChecker("", "twins", filepath.Join(s.shared, "cases", "twins"))
}

func (s *suite) references() (string, []string) {
	return s.runChecker(referenceExceptions, "reference", "-need", "0.85", s.path("webcgm/static10"))
}

// runChecker runs one command of the checker.
func (s *suite) runChecker(exceptions, command string, args ...string) (string, []string) {
	out, err := exec.Command(s.checker, append([]string{command, "-bin", s.bin}, args...)...).CombinedOutput()
	summary, faults := readScore(string(out), parseNameList(exceptions))
	if err != nil {
		faults = append(faults, fmt.Sprintf("check %s: %v", command, err))
	}
	return summary, faults
}

// readScore finds, in the checker's output, the count and the cases that score too low and are
// not listed as exceptions.
func readScore(out string, exceptions map[string]bool) (summary string, faults []string) {
	unused := maps.Clone(exceptions)
	for line := range strings.Lines(out) {
		line = strings.TrimSpace(line)
		short, ok := strings.CutPrefix(line, "SHORT\t")
		name, note, _ := strings.Cut(short, "\t")
		switch {
		case !ok:
			summary = line
		case exceptions[name]:
			delete(unused, name)
		default:
			faults = append(faults, name+": "+note)
		}
	}
	if len(unused) > 0 {
		summary += "; no longer exceptions: " + strings.Join(slices.Sorted(maps.Keys(unused)), ", ")
	}
	return summary, faults
}
