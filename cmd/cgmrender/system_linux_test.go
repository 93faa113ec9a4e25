package main

import (
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// newTerminal opens a pseudo-terminal. What is written to terminal can be read from master.
func (w workspace) newTerminal() (master, terminal *os.File) {
	w.Helper()
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		w.Skip("no pseudo-terminal:", err)
	}
	w.Cleanup(func() { master.Close() })
	w.must(unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(master.Fd()), unix.TIOCGPTN)
	w.must(err)
	terminal, err = os.OpenFile("/dev/pts/"+strconv.Itoa(int(number)), os.O_RDWR|syscall.O_NOCTTY, 0)
	w.must(err)
	w.Cleanup(func() { terminal.Close() })
	return master, terminal
}

// onTerminal runs a command with a pseudo-terminal for its output, and returns what that received.
func (w workspace) onTerminal(status int, args ...string) string {
	w.Helper()
	master, terminal := w.newTerminal()
	screen := make(chan []byte, 1)
	go func() {
		received, _ := io.ReadAll(master) // it ends with an error when the terminal closes
		screen <- received
	}()
	cmd := w.command(args...)
	cmd.Stdout, cmd.Stderr = terminal, terminal
	w.finish(status, cmd)
	w.must(terminal.Close())
	return string(<-screen)
}

func TestNoControlReachesTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\u009b.cgm"
	w := newWorkspace(t, name, strings.NewReplacer("page", "\x1b]0;x\a\x9b", "Unheard", "\u009b\a").Replace(metafileOf(unknownFont)))
	for _, args := range [][]string{{name}, {name, "--json"}, {"dump", name}, {"info", name}, {"info", "--json", name}} {
		if screen := w.onTerminal(0, args...); screen == "" || strings.ContainsAny(screen, "\x1b\a") || strings.Contains(screen, "\x9b") {
			t.Errorf("%q showed %q", args, screen)
		}
	}
	for _, output := range []string{"-", "/dev/stdout"} {
		w.wantText(w.onTerminal(2, name, "-o", output), "is a terminal")
		w.wantText(w.onTerminal(2, "convert", name, "--encoding", "binary", "-o", output), "is a terminal")
		w.wantText(w.onTerminal(2, "compare", name, name, "--diff", output), "is a terminal")
		if screen := w.onTerminal(0, "dump", name, "-o", output); strings.Contains(screen, "\x1b") {
			t.Errorf("dump -o %s showed %q", output, screen)
		}
	}
}

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "b.cgm", plainFile)
	w.wantText(w.onTerminal(0, "."), "] 0/2", " \r2 of 2 files drawn")
	if screen := w.onTerminal(0, ".", "-q"); screen != "" {
		t.Errorf("-q showed %q", screen)
	}
	if _, stderr := w.run(0, "."); !strings.HasPrefix(stderr, "2 of 2 files drawn") {
		t.Errorf("a pipe got %q", stderr)
	}
}

func TestFailedWriteLeavesEarlierOutputWhole(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "a.png", "earlier")
	// A limit on the size of files fails a write half way, as a full disk does.
	cmd := exec.Command("sh", "-c", `ulimit -f 1; exec "$0" a.cgm --size 4000`, binary)
	cmd.Dir = w.dir
	_, stderr := w.finish(1, cmd)
	w.wantText(stderr, "a.cgm: error: cannot write a.png: file too large")
	if w.read("a.png") != "earlier" {
		t.Error("the earlier output changed")
	}
	_, stderr = w.run(1, "a.cgm --out-dir a.png/inside")
	w.wantText(stderr, "cannot write a.png/inside/a.png: not a directory")
	w.wantFiles(".", "a.cgm", "a.png")
}

func TestClosedPipeIsAnError(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	r, pipe, err := os.Pipe()
	w.must(err)
	w.must(r.Close())
	defer pipe.Close()
	const broken = "cannot write standard output: broken pipe"
	for line, want := range map[string]string{"a.cgm -o -": broken, "a.cgm --json": broken, "dump a.cgm": "", "info a.cgm": ""} {
		cmd := w.command(strings.Fields(line)...)
		cmd.Stdout = pipe
		if _, stderr := w.finish(1, cmd); !strings.Contains(stderr, want) || want == "" && stderr != "" {
			t.Errorf("%s: got %q, want %q", line, stderr, want)
		}
	}
}

func TestInterruptLeavesNoPartialFile(t *testing.T) {
	w := newWorkspace(t)
	w.must(syscall.Mkfifo(w.path("in"), 0o600))
	cmd := w.command("convert", "in", "--encoding", "text", "-o", "out.cgm")
	w.must(cmd.Start())
	// More than a pipe holds can only be written once the command is reading, with its output open.
	pipe, err := os.OpenFile(w.path("in"), os.O_WRONLY, 0)
	w.must(err)
	defer pipe.Close()
	_, err = pipe.WriteString(truncatedFile + strings.Repeat(" ", 1<<21))
	w.must(err)
	w.must(cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("got %v, want status 130", err)
	}
	w.wantFiles(".", "in")
}

func TestLargeInputNeedsNoMoreAddressesThanItUses(t *testing.T) {
	w := newWorkspace(t, "a.cgm", "this is no metafile")
	w.must(os.Truncate(w.path("a.cgm"), 200<<20))
	for _, kilobytes := range [...]string{"200000", "900000"} {
		cmd := exec.Command("sh", "-c", `ulimit -d "$1"; exec "$0" a.cgm`, binary, kilobytes)
		cmd.Dir = w.dir
		_, stderr := w.finish(1, cmd)
		w.wantText(stderr, "a.cgm: error:")
	}
}
