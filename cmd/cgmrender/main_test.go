package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// binary is the built command, which the tests run as a user would.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "cgmrender-test")
	if err != nil {
		panic(err)
	}
	// Some tests run the command as another user.
	if err := os.Chmod(dir, 0o755); err != nil {
		panic(err)
	}
	binary = filepath.Join(dir, "cgmrender.exe")
	build := exec.Command("go", "build", "-ldflags=-s -X main.version=v9.8.7", "-o", binary, ".")
	build.Stderr = os.Stderr
	status := 1
	if build.Run() == nil {
		status = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

// A workspace is a folder to run the command in.
type workspace struct {
	*testing.T
	dir string
}

// newWorkspace makes a folder with files, given as names and contents in turn.
func newWorkspace(t *testing.T, files ...string) workspace {
	t.Parallel()
	w := workspace{t, t.TempDir()}
	for pair := range slices.Chunk(files, 2) {
		w.write(pair[0], pair[1])
	}
	return w
}

func (w workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w workspace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workspace) write(name, content string) {
	w.Helper()
	w.must(os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
	w.must(os.WriteFile(w.path(name), []byte(content), 0o666))
}

func (w workspace) read(name string) string {
	w.Helper()
	content, err := os.ReadFile(w.path(name))
	w.must(err)
	return string(content)
}

// wantFiles checks all the files under a folder, hidden ones included.
func (w workspace) wantFiles(folder string, want ...string) {
	w.Helper()
	var got []string
	w.must(fs.WalkDir(os.DirFS(w.path(folder)), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			got = append(got, path)
		}
		return err
	}))
	if !slices.Equal(got, want) {
		w.Errorf("%s holds %q, want %q", folder, got, want)
	}
}

// wantImage checks an image's format and size, given as "png 200x100".
func (w workspace) wantImage(name, want string) image.Image {
	w.Helper()
	img, format, err := image.Decode(strings.NewReader(w.read(name)))
	w.must(err)
	if got := fmt.Sprintf("%s %dx%d", format, img.Bounds().Dx(), img.Bounds().Dy()); got != want {
		w.Errorf("%s is %s, want %s", name, got, want)
	}
	return img
}

func (w workspace) wantPixel(img image.Image, x, y int, want color.NRGBA) {
	w.Helper()
	if got := color.NRGBAModel.Convert(img.At(x, y)); got != want {
		w.Errorf("pixel %d,%d is %v, want %v", x, y, got, want)
	}
}

func (w workspace) wantText(got string, parts ...string) {
	w.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			w.Errorf("%q is missing from:\n%s", part, got)
		}
	}
}

func (w workspace) command(args ...string) *exec.Cmd {
	cmd := exec.Command(binary, args...)
	cmd.Dir = w.dir
	return cmd
}

// run runs a command line whose arguments hold no spaces, and checks its status.
func (w workspace) run(status int, line string) (stdout, stderr string) {
	w.Helper()
	return w.finish(status, w.command(strings.Fields(line)...))
}

// finish runs a command, and collects the streams that it has not been given.
func (w workspace) finish(status int, cmd *exec.Cmd) (stdout, stderr string) {
	w.Helper()
	var out, errs bytes.Buffer
	if cmd.Stdout == nil {
		cmd.Stdout = &out
	}
	if cmd.Stderr == nil {
		cmd.Stderr = &errs
	}
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != status {
		w.Fatalf("%q: %v, want status %d\n%s", cmd.Args[1:], err, status, &errs)
	}
	return out.String(), errs.String()
}

func jsonLines[T any](w workspace, text string) (values []T) {
	w.Helper()
	for line := range strings.Lines(text) {
		var value T
		w.must(json.Unmarshal([]byte(line), &value))
		values = append(values, value)
	}
	return values
}

const metafileStart = `BEGMF 'sample'; MFVERSION 4; MFDESC '"ProfileId:WebCGM""ProfileEd:2.1"';
MFELEMLIST 'VERSION4'; FONTLIST 'Helvetica' 'Unheard Of';
`

// metafileOf has a picture for each body, 200 by 100 units and 101.6 by 50.8 mm: 4 by 2 inches.
func metafileOf(bodies ...string) string {
	text := metafileStart
	for _, body := range bodies {
		text += "BEGPIC 'page'; SCALEMODE METRIC 0.508; COLRMODE DIRECT; VDCEXT 0 0 200 100; BEGPICBODY;\n" + body + "\nENDPIC;\n"
	}
	return text + "ENDMF;\n"
}

const (
	redLeftHalf = "INTSTYLE SOLID; FILLCOLR 255 0 0; RECT 0 0 100 100;"
	unknownFont = redLeftHalf + "TEXTFONTINDEX 2; CHARHEIGHT 20; TEXT 120 50 FINAL 'x';"
	hotspot     = `BEGAPS 'l1' 'layer' STLIST; APSATTR 'layername' "14 1 'Parts'"; BEGAPSBODY;
BEGAPS 'valve' 'grobject' STLIST; APSATTR 'name' "14 1 'V1'"; APSATTR 'screentip' "14 1 'Relief valve'";
APSATTR 'linkuri' "14 3 'valve.html' 'More' '_blank'"; APSATTR 'region' "11 1 1 16 4 10 20 50 60"; BEGAPSBODY;
` + redLeftHalf + "ENDAPS; ENDAPS;"
)

var (
	plainFile     = metafileOf(redLeftHalf)
	truncatedFile = strings.TrimSuffix(plainFile, "ENDPIC;\nENDMF;\n")

	redPixel   = color.NRGBA{255, 0, 0, 255}
	whitePixel = color.NRGBA{255, 255, 255, 255}
)

func TestWrongUsage(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "b.cgm", plainFile)
	for line, want := range map[string]string{
		"":                                               "--help",
		"a.cgm --bogus":                                  "unknown flag",
		"a.cgm x.png":                                    "say -o x.png",
		"render a.cgm":                                   "leave out render",
		"a.cgm -width 9":                                 "did you mean --width?",
		"a.cgm --out x.png":                              "--out-dir or --output",
		"a.cgm -o x.cgm":                                 "cgmrender convert",
		"convert a.cgm -o x.png":                         "leave out the word convert",
		"thumbnial a.cgm":                                "did you mean thumbnail?",
		"a.cgm b.cgm -o x.png":                           "--out-dir",
		"a.cgm -o x.png --out-dir d":                     "together",
		"a.cgm -o d/":                                    "is a folder",
		"a.cgm -o x.bmp":                                 "--format",
		"a.cgm --format bmp":                             "png, jpeg, tiff",
		"a.cgm --width 0":                                "--width",
		"a.cgm --dpi NaN":                                "--dpi",
		"a.cgm --size 9 --height 9":                      "--size",
		"a.cgm --rotate 45":                              "--rotate",
		"a.cgm --picture 0":                              "--picture",
		"a.cgm --picture all -o -":                       "numbered",
		"a.cgm --json -o -":                              "--json",
		"a.cgm --quality 101":                            "--quality",
		"a.cgm --background #12345":                      "--background",
		"a.cgm --region 1,2,3":                           "four numbers",
		"a.cgm --region 1,2,1,4":                         "no area",
		"a.cgm --jobs -1":                                "--jobs",
		"a.cgm --limit size=1":                           "spline-order",
		"a.cgm --limit pixels=9999999T99":                "whole number",
		"a.cgm --timeout soon":                           "--timeout",
		"a.cgm --charset klingon":                        "--charset",
		"a.cgm --font-map Arial":                         "NAME=FACE",
		"a.cgm --font-dir nowhere":                       "nowhere",
		"a.cgm --symbols nowhere":                        "--symbols",
		"thumbnail a.cgm --columns 2":                    "--sheet",
		"thumbnail a.cgm --sheet s.png -o x":             "only output",
		"thumbnail a.cgm --sheet s.png -s 9999":          "too large",
		"thumbnail a.cgm --sheet s.png --skip-unchanged": "only output",
		"a.cgm --skip-existing --skip-unchanged":         "together",
		"dump a.cgm b.cgm":                               "one file",
		"convert a.cgm -o x.cgm":                         "--encoding",
		"convert a.cgm --encoding text":                  "-o",
	} {
		if _, stderr := w.run(2, line); !strings.Contains(stderr, want) || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%s: got %q, want one line with %q", line, stderr, want)
		}
	}
	w.wantFiles(".", "a.cgm", "b.cgm")
}

func TestHelpVersionAndCompletion(t *testing.T) {
	w := newWorkspace(t)
	for line, want := range map[string]string{
		"--version":                       "cgmrender v9.8.7 (",
		"--help":                          "Examples:",
		"thumbnail --help":                "--sheet",
		"completion bash":                 "__start_cgmrender",
		"__complete th":                   "thumbnail",
		"__complete a.cgm --format t":     "tiff",
		"__complete convert --encoding b": "binary",
	} {
		stdout, _ := w.run(0, line)
		w.wantText(stdout, want)
	}
}
