package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

// Each folder under testdata/releases records one release. Its commands.txt lists
// command lines, each with facts about what that release did. Every fact must
// stay true. New flags, keys and files only add facts, so they are allowed.

func releases(t *testing.T) []string {
	t.Helper()
	folders, err := filepath.Glob("testdata/releases/*")
	if err != nil || len(folders) == 0 {
		t.Fatalf("no release is recorded: %v", err)
	}
	return folders
}

// A recordedCommand is a command line with its facts, and the comments that come before it.
type recordedCommand struct {
	comments string
	args     []string
	facts    []string
}

func readCommands(t *testing.T, release string) (commands []recordedCommand) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(release, "commands.txt"))
	if err != nil {
		t.Fatal(err)
	}
	comments := ""
	for line := range strings.Lines(string(text)) {
		switch line[0] {
		case '$':
			commands, comments = append(commands, recordedCommand{comments: comments, args: strings.Fields(line[1:])}), ""
		case '\t':
			last := &commands[len(commands)-1]
			last.facts = append(last.facts, strings.TrimSpace(line))
		default:
			comments += line
		}
	}
	return commands
}

func TestReleasedCommandsStillWork(t *testing.T) {
	for _, release := range releases(t) {
		for _, c := range readCommands(t, release) {
			t.Run(filepath.Base(release)+" "+strings.Join(c.args, " "), func(t *testing.T) {
				t.Parallel()
				if len(c.facts) == 0 {
					t.Fatal("nothing is recorded for this command")
				}
				now := factsOf(t, binary, release, c.args)
				for _, fact := range c.facts {
					if !slices.Contains(now, fact) {
						t.Errorf("this is no longer true: %s", fact)
					}
				}
				if t.Failed() {
					t.Logf("now:\n%s", strings.Join(now, "\n"))
				}
			})
		}
	}
}

func TestPackageGoldenOpensReleasedBaselines(t *testing.T) {
	t.Setenv("CGMRENDER_UPDATE", "")
	for _, release := range releases(t) {
		files := filepath.Join(release, "files")
		for baseline, drawing := range map[string]string{"half": "half.cgm", "grey": "grey.CGM", "wheel/pages": "wheel/pages.cgm"} {
			options := &golden.Options{Render: render.Options{Size: 200}, DiffDir: t.TempDir()}
			golden.Check(t, filepath.Join(files, "drawings", drawing), filepath.Join(files, "baseline", baseline+".png"), options)
		}
	}
}

// TestRecordRelease writes the facts of a release's commands.txt, for .ci/record-release.
func TestRecordRelease(t *testing.T) {
	release, program := os.Getenv("CGMRENDER_RELEASE"), os.Getenv("CGMRENDER_RELEASE_BINARY")
	if release == "" {
		t.Skip("only .ci/record-release runs this")
	}
	var text strings.Builder
	for _, c := range readCommands(t, release) {
		fmt.Fprintf(&text, "%s$ %s\n", c.comments, strings.Join(c.args, " "))
		for _, fact := range factsOf(t, program, release, c.args) {
			fmt.Fprintf(&text, "\t%s\n", fact)
		}
	}
	if err := os.WriteFile(filepath.Join(release, "commands.txt"), []byte(text.String()), 0o666); err != nil {
		t.Fatal(err)
	}
}

// commandResult holds the status, output and changed files of a run of the command.
type commandResult struct {
	status         int
	stdout, stderr string
	changed        map[string]string // the content of each file that was written, or "" if it was deleted
}

func readTree(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(folder, path))
		files[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// runInCopy runs a program in a new copy of a release's files, to which a font is added.
func runInCopy(t *testing.T, program, release string, args []string) commandResult {
	t.Helper()
	w := workspace{t, t.TempDir()}
	w.must(os.CopyFS(w.dir, os.DirFS(filepath.Join(release, "files"))))
	w.write("fonts/regular.ttf", string(goregular.TTF))
	before := readTree(t, w.dir)

	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = w.dir, &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}

	changed := readTree(t, w.dir)
	for path, content := range before {
		if after, exists := changed[path]; !exists {
			changed[path] = ""
		} else if after == content {
			delete(changed, path)
		}
	}
	elapsed := regexp.MustCompile(`in [0-9.]+ s`)
	return commandResult{cmd.ProcessState.ExitCode(), stdout.String(), elapsed.ReplaceAllString(stderr.String(), ""), changed}
}

// factsOf runs a command line, and describes what a program that calls it could rely on.
func factsOf(t *testing.T, program, release string, args []string) []string {
	t.Helper()
	r := runInCopy(t, program, release, args)
	facts := []string{fmt.Sprint("status ", r.status)}
	last := args[len(args)-1]
	// A flag that is accepted and then ignored has stopped working too.
	if strings.HasPrefix(last, "-") && !r.equal(runInCopy(t, program, release, args[:len(args)-1])) {
		facts = append(facts, "the last flag has an effect")
	}
	for _, path := range slices.Sorted(maps.Keys(r.changed)) {
		facts = append(facts, contentFacts("file "+path, r.changed[path])...)
	}
	switch {
	case last == "--help":
		for _, m := range regexp.MustCompile(`(?m)^ +(-\w, )?(--[\w-]+)( \S)?`).FindAllStringSubmatch(r.stdout, -1) {
			facts = append(facts, "flag "+m[2]+map[bool]string{true: " VALUE"}[m[3] != ""])
			if m[1] != "" {
				facts = append(facts, "flag "+m[1][:2]+" is "+m[2])
			}
		}
	case slices.Contains(args, "--json"):
		for line := range strings.Lines(r.stdout) {
			var value any // JSON of any shape is described.
			if err := json.Unmarshal([]byte(line), &value); err != nil {
				t.Fatalf("%v in %q", err, line)
			}
			facts = appendJSONFacts(facts, "json ", value)
		}
	case r.stdout != "" && args[0] != "completion":
		facts = append(facts, contentFacts("output", r.stdout)...)
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(facts, func(fact string) bool {
		repeated := seen[fact]
		seen[fact] = true
		return repeated
	})
}

func (r commandResult) equal(other commandResult) bool {
	return r.status == other.status && r.stdout == other.stdout && r.stderr == other.stderr && maps.Equal(r.changed, other.changed)
}

// contentFacts gives the type of some content, and the size of an image. For a lossless
// image of flat colours it also gives the colour at the middle of each quarter.
func contentFacts(name, content string) []string {
	if content == "" {
		return []string{name + " is deleted"}
	}
	img, format, err := image.Decode(strings.NewReader(content))
	if err != nil {
		kind, _, _ := strings.Cut(http.DetectContentType([]byte(content)), ";")
		if strings.Contains(content[:min(len(content), 200)], "<svg") {
			kind = "image/svg+xml"
		}
		return []string{name + " is " + kind}
	}
	size := img.Bounds().Size()
	facts := []string{name + " is image/" + format}
	if strings.Contains(name, "sheet") {
		return facts // The layout of a contact sheet is not promised.
	}
	facts = append(facts, fmt.Sprintf("%s has %d x %d pixels", name, size.X, size.Y))
	if format != "jpeg" && hasFewColours(img) {
		quarters := name + " shows"
		for _, p := range [...]image.Point{{1, 1}, {3, 1}, {1, 3}, {3, 3}} {
			r, g, b, a := img.At(size.X*p.X/4, size.Y*p.Y/4).RGBA()
			quarters += fmt.Sprintf(" %02x%02x%02x%02x", r>>8, g>>8, b>>8, a>>8)
		}
		facts = append(facts, quarters)
	}
	return facts
}

// hasFewColours distinguishes flat rectangles from anti-aliased lines and text, whose pixels a
// correction may change.
func hasFewColours(img image.Image) bool {
	const maxColours = 3
	colours := map[[4]uint32]bool{}
	for y := range img.Bounds().Dy() {
		for x := 0; x < img.Bounds().Dx() && len(colours) <= maxColours; x++ {
			r, g, b, a := img.At(x, y).RGBA()
			colours[[4]uint32{r, g, b, a}] = true
		}
	}
	return len(colours) <= maxColours
}

// typeOnlyKeys matches the keys whose type is promised, but not their value: wording,
// and what a correction to a picture may change.
var typeOnlyKeys = regexp.MustCompile(`\.(message|error|warnings|pixels|share|regions|bounds|outline|primitives)\b`)

// appendJSONFacts gives the path of each value, with the value or its type.
func appendJSONFacts(facts []string, path string, value any) []string {
	switch v := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			facts = appendJSONFacts(facts, path+"."+key, v[key])
		}
	case []any:
		facts = append(facts, path+" is a list")
		for _, item := range v {
			facts = appendJSONFacts(facts, path+"[]", item)
		}
	default:
		if typeOnlyKeys.MatchString(path) {
			return append(facts, fmt.Sprintf("%s is a %T", path, v))
		}
		return append(facts, fmt.Sprintf("%s = %#v", path, v))
	}
	return facts
}
