package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"golang.org/x/term"
)

// A progress is a bar on the last line of a terminal. It is drawn here because
// every progress bar library does work at start-up, which would slow each thumbnail.
type progress struct {
	total            int
	start, lastDrawn time.Time
	line             string // what is on the screen
}

// startProgress shows a bar until endProgress, if there are several steps and a terminal to show it on.
func (c *console) startProgress(total int) {
	if total > 1 && !c.quiet && isTerminal(c.stderr.file) {
		c.progress = &progress{total: total, start: time.Now()}
		c.showProgress(0)
	}
}

func (c *console) showProgress(done int) {
	const interval = 100 * time.Millisecond
	p := c.progress
	if p == nil || time.Since(p.lastDrawn) < interval {
		return
	}
	columns, _, err := term.GetSize(int(c.stderr.file.Fd()))
	if err != nil || columns < 2 {
		columns = 80
	}
	p.lastDrawn = time.Now()
	c.withProgressHidden(func() { p.line = p.format(done, p.lastDrawn.Sub(p.start), columns-1) })
}

func (c *console) endProgress() {
	if c.progress != nil {
		c.withProgressHidden(func() { c.progress = nil })
	}
}

// withProgressHidden takes the bar off the screen while print runs.
func (c *console) withProgressHidden(print func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if p := c.progress; p != nil && p.line != "" {
		c.writeStderr("\r" + strings.Repeat(" ", len(p.line)) + "\r")
	}
	print()
	if p := c.progress; p != nil {
		c.writeStderr(p.line)
	}
}

func (c *console) writeStderr(s string) {
	_, _ = io.WriteString(c.stderr.within(c.timeout.messagePatience()), s) // a failure of standard error cannot be reported
}

func (p *progress) format(done int, elapsed time.Duration, columns int) string {
	const length = 30
	filled := length * done / p.total
	line := fmt.Sprintf("[%s%s] %d/%d", strings.Repeat("=", filled), strings.Repeat(" ", length-filled), done, p.total)
	if done > 0 && elapsed >= time.Second {
		left := elapsed / time.Duration(done) * time.Duration(p.total-done)
		line += fmt.Sprintf(", %v left", left.Round(time.Second))
	}
	return line[:min(len(line), columns)]
}
