package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// shell returns a command that runs a script, in which $0 is the program.
func (w workspace) shell(script string) *exec.Cmd {
	cmd := exec.Command("sh", "-c", script, binary)
	cmd.Dir = w.dir
	return cmd
}

func (w workspace) stat(name string) *syscall.Stat_t {
	w.Helper()
	info, err := os.Lstat(w.path(name))
	w.must(err)
	return info.Sys().(*syscall.Stat_t)
}

// nobody is the user and the group as which root runs the command, to be bound by permissions.
const nobody = 65534

// runUnprivileged is like run, but never as root. Temporary files go to the folder tmp.
func (w workspace) runUnprivileged(status int, line string) (stderr string) {
	w.Helper()
	w.must(os.MkdirAll(w.path("tmp"), 0o777))
	w.must(errors.Join(os.Chmod(filepath.Dir(w.dir), 0o755), os.Chmod(w.dir, 0o777), os.Chmod(w.path("tmp"), 0o777)))
	cmd := w.command(strings.Fields(line)...)
	cmd.Env = append(os.Environ(), "TMPDIR="+w.path("tmp"))
	if os.Getuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	_, stderr = w.finish(status, cmd)
	return stderr
}

func TestNamedDescriptorsAreWrittenThrough(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.must(errors.Join(os.Symlink("/dev/stdout", w.path("link")), os.Symlink("link", w.path("chain")), os.Symlink("/dev/fd", w.path("fds"))))
	for _, line := range []string{
		"a.cgm --format svg -o", "a.cgm -s 20 --skip-existing -o", "thumbnail a.cgm -q --sheet", "convert a.cgm --encoding binary -o", "dump a.cgm -o",
		"compare a.cgm a.cgm -s 20 --diff", "compare a.cgm a.cgm -s 20 --html", "compare a.cgm a.cgm -s 20 --junit",
	} {
		want, _ := w.run(0, line+" -")
		for _, name := range []string{"/dev/stdout", "/dev/stderr", "/dev/fd/3", "/proc/self/fd/1", "/proc/thread-self/fd/3", "chain", "fds/3"} {
			// The first group shares a position in the file, and the second appends.
			group := `{ echo start; "$0" ` + line + " " + name + `; echo end; }`
			w.finish(0, w.shell(group+" >log 2>&1 3>&1; "+group+" >>log 2>&1 3>&1"))
			if w.read("log") != strings.Repeat("start\n"+want+"end\n", 2) {
				t.Errorf("%s %s left %.80q", line, name, w.read("log"))
			}
		}
	}
}

func TestNamesOfStandardOutputAreCheckedAsIs(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "b.cgm", metafileOf(""))
	for line, want := range map[string]string{
		"a.cgm --json -o /dev/stdout":                      "share standard output",
		"thumbnail a.cgm --json --sheet /dev/fd/1":         "share standard output",
		"a.cgm --picture all -o /dev/stderr":               "numbered",
		"compare a.cgm b.cgm --json --junit /dev/stdout":   "same place",
		"compare a.cgm b.cgm --html - --junit /dev/stdout": "same place",
	} {
		_, stderr := w.run(2, line)
		w.wantText(stderr, want)
	}
	stdout, stderr := w.run(1, "compare a.cgm b.cgm --junit /dev/stdout")
	w.wantText(stderr, "changed")
	if !strings.HasPrefix(stdout, "<?xml") {
		t.Errorf("the report starts with %.40q", stdout)
	}
	// The program's own descriptors, such as that of its input, are not the user's to name.
	for _, name := range []string{"/dev/fd/3", "/dev/fd/4", "/dev/fd/99"} {
		_, stderr = w.finish(1, w.shell(`"$0" dump a.cgm -o `+name+" 3>&- 4>&-"))
		w.wantText(stderr, "cannot write "+name+": bad file descriptor")
	}
	_, stderr = w.finish(1, w.shell(`"$0" dump a.cgm -o /dev/stdout >>a.cgm`))
	w.wantText(stderr, "would replace an input")
}

func TestDanglingLinkIsRefused(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.must(os.Symlink("gone.png", w.path("a.png")))
	_, stderr := w.run(1, "a.cgm")
	w.wantText(stderr, "cannot write a.png: it is a symbolic link to a file that does not exist")
	w.wantFiles(".", "a.cgm", "a.png")
	if _, err := os.Readlink(w.path("a.png")); err != nil {
		t.Error(err)
	}
}

func TestReadOnlyFileIsRefused(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.runUnprivileged(0, "a.cgm -s 20")
	w.must(os.Chmod(w.path("a.png"), 0o444))
	w.wantText(w.runUnprivileged(1, "a.cgm -s 40"), "cannot write a.png: permission denied")
	w.wantImage("a.png", "png 20x10")
	w.wantFiles(".", "a.cgm", "a.png")
	if os.Getuid() == 0 {
		w.run(0, "a.cgm -s 40")
		w.wantImage("a.png", "png 40x20")
	}
}

func TestFileOfAnotherUserKeepsItsOwner(t *testing.T) {
	if os.Getuid() != 0 {
		t.Skip("only root can make a file for another user")
	}
	w := newWorkspace(t, "a.cgm", plainFile, "a.png", "old")
	w.must(errors.Join(os.Chown(w.path("a.png"), 1234, 5678), os.Chmod(w.path("a.png"), 0o646)))
	check := func(want string) {
		t.Helper()
		w.wantImage("a.png", want)
		w.wantFiles(".", "a.cgm", "a.png")
		if s := w.stat("a.png"); s.Uid != 1234 || s.Gid != 5678 || s.Mode&0o7777 != 0o646 {
			t.Errorf("the owner is %d:%d and the mode %o", s.Uid, s.Gid, s.Mode)
		}
	}
	w.run(0, "a.cgm -s 40")
	check("png 40x20")
	w.runUnprivileged(0, "a.cgm -s 20")
	check("png 20x10")
}

func TestFileInALockedFolderIsWritten(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "junk.cgm", "hello", "locked/out", "old")
	w.must(errors.Join(os.Chmod(w.path("locked/out"), 0o666), os.Chmod(w.path("locked"), 0o555)))
	t.Cleanup(func() { w.must(os.Chmod(w.path("locked"), 0o755)) })
	w.runUnprivileged(1, "dump junk.cgm -o locked/out")
	if w.read("locked/out") != "old" {
		t.Error("a failure changed the old file")
	}
	w.runUnprivileged(0, "a.cgm -s 20 -o locked/out")
	w.wantImage("locked/out", "png 20x10")
	w.wantText(w.runUnprivileged(1, "a.cgm -o locked/new"), "cannot write locked/new: permission denied")
	w.wantFiles(".", "a.cgm", "junk.cgm", "locked/out")
}

func TestExtendedAttributesAreKept(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "a.png", "old")
	if err := unix.Setxattr(w.path("a.png"), "user.note", []byte("kept"), 0); err != nil {
		t.Skip("no extended attributes:", err)
	}
	w.run(0, "a.cgm -s 20")
	w.wantImage("a.png", "png 20x10")
	value := make([]byte, 4)
	if _, err := unix.Getxattr(w.path("a.png"), "user.note", value); string(value) != "kept" {
		t.Errorf("got %q, %v", value, err)
	}
}

func TestOwnPlainFileIsReplacedByRenaming(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "a.png", "old")
	reader, err := os.Open(w.path("a.png"))
	w.must(err)
	defer reader.Close()
	w.run(0, "a.cgm")
	if content, err := io.ReadAll(reader); string(content) != "old" {
		t.Errorf("a reader of the old file got %.20q, %v", content, err)
	}
}

func TestNamedPipeGetsTheOutput(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.must(syscall.Mkfifo(w.path("pipe"), 0o600))
	w.finish(0, w.shell(`cat pipe >copy & "$0" a.cgm -s 20 -o pipe && wait`))
	w.wantImage("copy", "png 20x10")
	if info, err := os.Lstat(w.path("pipe")); err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		t.Errorf("the pipe became %v, %v", info, err)
	}
}

func TestMIMEMagic(t *testing.T) {
	for tool, debianPackage := range map[string]string{"update-mime-database": "shared-mime-info", "gio": "libglib2.0-bin"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CGMRENDER_REQUIRE_TOOLS") == "1" {
			t.Fatalf("%s is not installed, and CGMRENDER_REQUIRE_TOOLS=1 requires it", debianPackage)
		} else if err != nil {
			t.Skipf("%s is not installed", debianPackage)
		}
	}
	w := newWorkspace(t)
	w.must(os.CopyFS(w.path("share"), os.DirFS("share")))
	const private = `export XDG_DATA_HOME="$PWD/share" XDG_DATA_DIRS="$PWD/share"; `
	w.finish(0, w.shell(private+"update-mime-database share/mime"))
	for content, want := range map[string]bool{
		plainFile:                               true,
		"\x00\x22\x01t\x10\x22\x00\x04\x00\x40": true,
		"\x00\x22\x01t\x10\x3f\x00\x02\x00\x04\x00\x40": true,
		"\x00\x22\x01t\x10\x3f\x00\x02\x00\x44\x00\x40": false,
	} {
		w.write("file", content)
		stdout, _ := w.finish(0, w.shell(private+"gio info -a standard::content-type file"))
		if strings.Contains(stdout, "image/cgm") != want {
			t.Errorf("%.20q: %s", content, stdout)
		}
	}
}
