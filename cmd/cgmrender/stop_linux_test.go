package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// hangLimit is long enough that only a hang reaches it.
const hangLimit = time.Minute

// wantExit waits for a command that has been started, and checks its status.
func (w workspace) wantExit(status int, cmd *exec.Cmd) {
	w.Helper()
	defer time.AfterFunc(hangLimit, func() { _ = cmd.Process.Kill() }).Stop()
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != status {
		w.Errorf("%q: %v, want status %d", cmd.Args[1:], err, status)
	}
}

// fullPipe returns the writing end of a pipe that takes no more.
func (w workspace) fullPipe() *os.File {
	w.Helper()
	r, pipe, err := os.Pipe()
	w.must(err)
	w.Cleanup(func() {
		r.Close()
		pipe.Close()
	})
	size, err := unix.FcntlInt(pipe.Fd(), unix.F_GETPIPE_SZ, 0)
	w.must(err)
	_, err = pipe.Write(make([]byte, size))
	w.must(err)
	return pipe
}

func (w workspace) waitUntilEmpty(pipe *os.File) {
	w.Helper()
	for start := time.Now(); time.Since(start) < hangLimit; time.Sleep(time.Millisecond) {
		unread, err := unix.IoctlGetUint32(int(pipe.Fd()), unix.TIOCINQ)
		w.must(err)
		if unread == 0 {
			return
		}
	}
	w.Fatal("the command does not read its input")
}

// stoppedTerminal returns a terminal whose output is suspended, as by Ctrl-S.
func (w workspace) stoppedTerminal() *os.File {
	w.Helper()
	_, terminal := w.newTerminal()
	w.must(unix.IoctlSetInt(int(terminal.Fd()), unix.TCXONC, unix.TCOOFF))
	return terminal
}

// blockedCommands write to a named pipe that has no reader, or to the standard streams. Each has
// the status that a timeout gives.
var blockedCommands = map[string]int{
	"- -s 20 -o pipe": 1, "thumbnail - --sheet pipe": 1, "dump - -o pipe": 1, "convert - --encoding binary -o pipe": 1,
	"compare - a.cgm -s 20 --diff pipe": 2, "compare - a.cgm -s 20 --html pipe": 2, "compare - a.cgm -s 20 --junit pipe": 2,
	"- --format svg -o -": 1, "- --format svg -o /dev/stderr": 1, "- --json -o /dev/null": 1, "info -": 1, "dump -": 1,
	"compare - a.cgm -s 20 --json": 2, "- --picture 2": 1,
}

func TestTimeoutEndsAWaitForTheReader(t *testing.T) {
	for line, status := range blockedCommands {
		t.Run(line, func(t *testing.T) {
			w := newWorkspace(t, "a.cgm", plainFile)
			w.must(syscall.Mkfifo(w.path("pipe"), 0o600))
			for _, stalled := range []*os.File{w.fullPipe(), w.stoppedTerminal()} {
				cmd := w.command(strings.Fields(line + " --timeout 200ms")...)
				cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(plainFile), stalled, stalled
				w.must(cmd.Start())
				w.wantExit(status, cmd)
			}
			w.wantFiles(".", "a.cgm", "pipe")
		})
	}
}

func TestSignalEndsAWaitForTheReader(t *testing.T) {
	for line := range blockedCommands {
		t.Run(line, func(t *testing.T) {
			w := newWorkspace(t, "a.cgm", plainFile)
			w.must(syscall.Mkfifo(w.path("pipe"), 0o600))
			for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
				cmd := w.command(strings.Fields(line)...)
				cmd.Stdout, cmd.Stderr = w.fullPipe(), w.fullPipe()
				r, stdin, err := os.Pipe()
				w.must(err)
				cmd.Stdin = r
				w.must(cmd.Start())
				w.must(r.Close())
				// The command catches signals by the time that it has emptied the pipe.
				_, err = stdin.WriteString(plainFile)
				w.must(err)
				w.waitUntilEmpty(stdin)
				w.must(stdin.Close())
				time.Sleep(100 * time.Millisecond) // The command most likely reaches its write, and must stop in any case.
				w.must(cmd.Process.Signal(signal))
				w.wantExit(130, cmd)
			}
			w.wantFiles(".", "a.cgm", "pipe")
		})
	}
}

func TestTimeoutEndsStalledInputInEveryCommand(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.must(syscall.Mkfifo(w.path("pipe"), 0o600))
	for line, status := range map[string]int{
		"thumbnail pipe --sheet s.png": 1, "info pipe": 1, "dump pipe -o out": 1, "compare a.cgm pipe": 2, "compare pipe a.cgm --picture 1": 2,
	} {
		var stderr bytes.Buffer
		cmd := w.command(strings.Fields(line + " --timeout 100ms")...)
		cmd.Stderr = &stderr
		w.must(cmd.Start())
		w.wantExit(status, cmd)
		w.wantText(stderr.String(), "not finished after 100ms")
	}
	w.wantFiles(".", "a.cgm", "pipe")
}
