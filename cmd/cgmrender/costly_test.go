package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/internal/costly"
	"github.com/cgmrender/cgmrender/internal/work"
)

var (
	costlySeed   = flag.Uint64("costly.seed", 8632, "the seed of the costly files")
	costlyRounds = flag.Int("costly.rounds", 1, "how many costly files of two kinds to make for each kind")
)

// A runResult is what came of a command line that has been run within the test's own process.
type runResult struct {
	err                      error
	stdout, stderr           string
	work, allocated, written int64
}

// runInProcess runs a command line in a new folder, for which the line has OUT. Nothing else may run meanwhile, or
// its allocations would be counted.
func runInProcess(t *testing.T, line string) (r runResult) {
	t.Helper()
	folder := t.TempDir()
	defer os.RemoveAll(folder) // A test may make hundreds of runs.
	stdout, err1 := os.Create(filepath.Join(folder, "stdout"))
	stderr, err2 := os.Create(filepath.Join(folder, "stderr"))
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	root := newRootCommand(newConsole(stdout, stderr))
	root.SetArgs(strings.Fields(strings.ReplaceAll(line, "OUT", folder)))
	ctx, counted := work.Share(t.Context())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	r.err = root.ExecuteContext(ctx)
	runtime.ReadMemStats(&after)
	r.work, r.allocated = counted.Spent(), int64(after.TotalAlloc-before.TotalAlloc)

	output, err1 := os.ReadFile(stdout.Name())
	messages, err2 := os.ReadFile(stderr.Name())
	r.stdout, r.stderr = string(output), string(messages)
	err := filepath.Walk(folder, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			r.written += info.Size()
		}
		return err
	})
	if err := errors.Join(err, err1, err2, stdout.Close(), stderr.Close()); err != nil {
		t.Fatal(err)
	}
	return r
}

// everyCommand lists the ways to use the file IN. OTHER is a plain drawing.
func everyCommand() []string {
	lines := []string{
		"info IN -v", "info IN --json", "info IN --json --thumbnail", "dump IN", "convert IN --encoding binary -o OUT/x.cgm",
		"compare IN IN --structures", "compare OUT/x.png IN --update", "compare OTHER IN --html OUT/x.html --junit OUT/x.xml", "thumbnail IN --picture all --sheet OUT/x.png",
		"IN --paper 60x60mm --split --colour mono -o OUT/x.pdf",
	}
	for _, format := range formatNames() {
		for _, command := range [...]string{"", "thumbnail "} {
			lines = append(lines, command+"IN --picture all --out-dir OUT --format "+format)
		}
	}
	return lines
}

// The limits are lowered so that the test is quick. All that they bound is in proportion to them.
func TestNoSmallFileCostsMuch(t *testing.T) {
	const (
		expansion, memory = 256 << 10, 16 << 20
		// This is what docs/limits.md says may be held. Garbage, and the buffers that any run needs, take a few times more.
		held          = (memory + 32*expansion) * 3 / 4
		mostAllocated = 8 * held
		mostWritten   = held
	)
	limits := fmt.Sprintf(" --limit expansion=%d --limit memory=%d --limit cells=4M --limit pixels=16M", expansion, memory)
	namesLimit := regexp.MustCompile(`exceeds? the [a-z-]+ limit of`)
	folder := t.TempDir()
	in, other := filepath.Join(folder, "in.cgz"), filepath.Join(folder, "other.cgm")
	if err := os.WriteFile(other, []byte(plainFile), 0o666); err != nil {
		t.Fatal(err)
	}
	random, kinds := rand.New(rand.NewPCG(*costlySeed, 0)), costly.Kinds()
	var cases [][]costly.Kind
	for i, kind := range kinds {
		cases = append(cases, []costly.Kind{kind})
		for range *costlyRounds {
			cases = append(cases, []costly.Kind{kind, kinds[(i+1+random.IntN(len(kinds)-1))%len(kinds)]})
		}
	}
	if raceDetector {
		cases = cases[:4] // It is ten times slower, and changes what is allocated.
	}
	refused := 0
	for _, parts := range cases {
		name, data := costly.Name(parts), costly.File(random.Uint64(), 1, parts...)
		if err := os.WriteFile(in, data, 0o666); err != nil {
			t.Fatal(err)
		}
		for _, line := range everyCommand() {
			r := runInProcess(t, strings.NewReplacer("IN", in, "OTHER", other).Replace(line)+limits)
			mostWork := int64(64*work.OrdinaryPixels+expansion*(256+len(data)/1024)) * 21 / 20 // Each worker finishes its step.
			if strings.HasPrefix(line, "compare") {
				mostWork *= 2
			} else if strings.Contains(line, "--out-dir") {
				mostWork += int64(16 * expansion * (len(data) / 1024))
			}
			if r.work > mostWork || r.allocated > mostAllocated && !raceDetector || r.written > mostWritten {
				t.Errorf("%s, %s: %d units of work, %d MB allocated and %d MB written", name, line, r.work, r.allocated>>20, r.written>>20)
			}
			switch differs := strings.HasPrefix(line, "compare OTHER") && errors.Is(r.err, statusDifferent); {
			case namesLimit.MatchString(r.stderr):
				refused++
			case r.err != nil && !differs:
				t.Errorf("%s, %s: %v, and no limit is named in %.300q", name, line, r.err, r.stderr)
			}
		}
	}
	if runs := len(cases) * len(everyCommand()); refused < runs/5 || refused > runs*4/5 {
		t.Errorf("%d of %d runs were refused, so the files do not test both sides of the limits", refused, runs)
	}
}

func TestThePicturesOfAFileShareItsWork(t *testing.T) {
	const limit = " --limit expansion=1K"
	blanks := metafileStart + strings.Repeat("BEGPIC 'p'; SCALEMODE METRIC 1; VDCEXT 0 0 1000 1000; BEGPICBODY; ENDPIC;", 100) + "ENDMF;"
	w := newWorkspace(t, "a.cgm", blanks, "b.cgm", plainFile)
	w.run(0, "a.cgm --picture 100"+limit)
	w.run(0, "info a.cgm"+limit)
	_, stderr := w.run(2, "compare a.cgm a.cgm"+limit)
	if strings.Count(stderr, "expansion limit") != 1 || !strings.Contains(stderr, " same") {
		t.Errorf("got %q, want some pictures compared, and the limit named once", stderr)
	}
	_, stderr = w.run(1, "a.cgm b.cgm --picture all --out-dir out"+limit)
	w.wantText(stderr, "a.cgm: error", "expansion limit")
	w.wantImage("out/b-1.png", "png 600x300")
	if written, _ := filepath.Glob(w.path("out/a-*")); len(written) == 0 || len(written) == 100 {
		t.Errorf("%d pictures were written", len(written))
	}
}

func TestEveryPictureOfAnOrdinaryFileCanBeAskedFor(t *testing.T) {
	slide := "BEGPIC 'p'; VDCEXT 0 0 1600 1200; BEGPICBODY; COLRTABLE 1 255 0 0;" + strings.Repeat("LINE 100 100 1500 100;", 20) + "ENDPIC;"
	const flags = " --picture all --format jpeg --out-dir out --size 640"
	w := newWorkspace(t, "a.cgm", metafileStart+strings.Repeat(slide, 100)+"ENDMF;")
	w.run(0, "a.cgm"+flags+" --limit expansion=1M")
	w.wantImage("out/a-100.jpg", "jpeg 640x480")
}

func TestNothingIsRefusedForPixelsThatAreNotPainted(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("LINETYPE 3; LINE"+strings.Repeat(" 0 0 200 100", 100_000)+";"))
	for flags, limit := range map[string]string{" --dpi 20000": "pixels limit", " --dpi 300": "dashes limit"} {
		_, stderr := w.run(1, "a.cgm"+flags)
		w.wantText(stderr, limit)
		w.run(0, "a.cgm -o a.svg"+flags)
		w.run(0, "info a.cgm"+flags)
	}
	_, stderr := w.run(1, "a.cgm -o a.svg --limit pixels=1K")
	w.wantText(stderr, "pixels limit")
}

func TestADescriptionThatIsTooLargeIsRefusedInWholeJSON(t *testing.T) {
	children := strings.Repeat("BEGAPS '' 't' STLIST; BEGAPSBODY; ENDAPS;", 2000)
	w := newWorkspace(t, "a.cgm", metafileOf(hotspot, "BEGAPS '"+strings.Repeat("<", 1000)+"' 't' STLIST; BEGAPSBODY;"+children+"ENDAPS;"))
	stdout, _ := w.run(1, "info a.cgm --json --limit memory=8M")
	type picture struct {
		Error      string
		Structures []struct{ ID string }
	}
	pictures := jsonLines[struct{ Pictures []picture }](w, stdout)[0].Pictures
	if len(pictures) != 2 || len(pictures[0].Structures) != 2 || !strings.Contains(pictures[1].Error, "memory limit") {
		t.Errorf("got %.300v", pictures)
	}
}

func TestConvertCountsWhatItEncodes(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("LINE"+strings.Repeat(" 10000 10000", 1_500_000)+";"))
	w.run(0, "convert a.cgm --encoding binary -o a.cgz")
	_, stderr := w.run(1, "dump a.cgz -o text.cgm --limit expansion=1K")
	w.wantText(stderr, "expansion limit")
	w.wantFiles(".", "a.cgm", "a.cgz")
}
