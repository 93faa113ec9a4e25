package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/parallel"
	"github.com/cgmrender/cgmrender/internal/work"
)

const diffSuffix = ".diff.png"

var imageExtensions = []string{".png", ".jpg", ".jpeg", ".tif", ".tiff"}

// A pair is the two pictures of one name. Either may be absent.
type pair struct {
	name             string
	expected, actual *comparedPicture
}

// A comparedPicture is one picture of a file.
type comparedPicture struct {
	*comparedFile
	picture   int   // numbered as in render.Options.Picture
	nameClash error // set if a picture of another file has the same name
	released  sync.Once
}

// findPairs lists what is to be compared, in order of name.
func (m *comparison) findPairs(ctx context.Context) ([]pair, error) {
	expected, actual, err := m.findFiles(ctx)
	if err != nil {
		return nil, err
	}
	files := slices.Concat(expected, actual)
	var inputs []inputfile.File
	for _, f := range files {
		_, f.budget = work.Share(ctx)
		inputs = append(inputs, f.File)
	}
	m.checkNotInput = inputfile.NewOverwriteCheck(inputs)

	workers, _ := parallel.DivideJobs(m.options.Jobs, len(files))
	parallel.InOrder(ctx, len(files), workers, func(i int) struct{} {
		m.countPictures(ctx, files[i])
		return struct{}{}
	}, func(struct{}) {})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if m.update {
		if err := m.checkUpdate(expected, actual); err != nil {
			return nil, err
		}
	}
	// An image file holds one picture, so against a single image only one picture of a metafile is
	// compared.
	all := m.options.Picture == 0 &&
		(m.folders || len(files) == 2 && files[0].pictures > 0 && files[1].pictures > 0)
	expected, actual = m.dropRenderedImages(expected), m.dropRenderedImages(actual)
	before, after := m.namePictures(expected, actual, all), m.namePictures(actual, expected, all)
	names := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(names)
	var pairs []pair
	for _, name := range slices.Compact(names) {
		pairs = append(pairs, pair{name, before[name], after[name]})
	}
	return pairs, nil
}

func (m *comparison) findFiles(ctx context.Context) (expected, actual []*comparedFile, err error) {
	if m.expected == inputfile.Standard && m.actual == inputfile.Standard {
		return nil, nil, errors.New("only one side can be standard input")
	}
	info, err := inputfile.Stat(m.actual)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", m.actual, inputfile.WithoutPath(err))
	}
	m.folders = info.IsDir()
	info, err = inputfile.Stat(m.expected)
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case missing && m.update:
	case missing:
		return nil, nil, fmt.Errorf("%s: %w; --update would make it a baseline", m.expected, inputfile.WithoutPath(err))
	case err != nil:
		return nil, nil, fmt.Errorf("%s: %w", m.expected, inputfile.WithoutPath(err))
	case info.IsDir() != m.folders:
		return nil, nil, errors.New("cannot compare a file with a folder; name two files or two folders")
	default:
		expected = m.filesOf(ctx, m.expected, m.actual)
	}
	actual = m.filesOf(ctx, m.actual, m.expected)
	if len(expected)+len(actual) == 0 {
		return nil, nil, errors.New("neither folder has a metafile or an image")
	}
	return expected, actual, nil
}

// filesOf lists one side. A folder does not include the other side, or the diff pictures, if they lie within it.
func (m *comparison) filesOf(ctx context.Context, side, other string) []*comparedFile {
	extensions := slices.Concat(inputfile.MetafileExtensions, imageExtensions)
	if !m.folders {
		name := inputfile.Stem(filepath.Base(inputfile.DisplayName(m.actual)), extensions)
		return []*comparedFile{{File: inputfile.File{Path: side, Name: name}}}
	}
	root, otherRoot, diffRoot := inputfile.RealPath(side), inputfile.RealPath(other), inputfile.RealPath(m.diffDir)
	var files []*comparedFile
	found, _ := inputfile.Walk(ctx, side, extensions)
	for _, in := range found {
		path := filepath.Join(root, in.Name)
		inOtherSide := inputfile.IsWithin(otherRoot, root) && inputfile.IsWithin(path, otherRoot)
		isDiff := m.diffDir != "" && inputfile.IsWithin(path, diffRoot) && strings.HasSuffix(path, diffSuffix)
		if !inOtherSide && !isDiff {
			in.Name = cmp.Or(filepath.ToSlash(inputfile.Stem(in.Name, extensions)), ".")
			files = append(files, &comparedFile{File: in})
		}
	}
	return files
}

// dropRenderedImages leaves out each image that lies beside a metafile of its name.
func (m *comparison) dropRenderedImages(files []*comparedFile) []*comparedFile {
	metafiles := map[string]string{}
	for _, f := range files {
		if !f.namedAsImage() {
			metafiles[f.Name] = f.Path
		}
	}
	return slices.DeleteFunc(files, func(f *comparedFile) bool {
		metafile, beside := metafiles[f.Name]
		drop := beside && f.namedAsImage()
		if drop && !m.quiet {
			m.printLine(f.Path + ": not compared, because " + metafile + " has the same name")
		}
		return drop
	})
}

// namePictures names the pictures of a file NAME, NAME-2, NAME-3 and so on. The
// first is NAME-1 if the other side has that image, as --picture all writes it.
func (m *comparison) namePictures(files, others []*comparedFile, all bool) map[string]*comparedPicture {
	own, other := filesByName(files), filesByName(others)
	pictures := map[string]*comparedPicture{}
	for _, f := range files {
		for n := 1; n == 1 || all && n <= f.pictures; n++ {
			s := &comparedPicture{comparedFile: f, picture: m.options.Picture}
			if all {
				s.picture = n
			}
			name := f.Name + "-" + strconv.Itoa(n)
			numbered := !f.namedAsImage() && other[f.Name] == nil && own[name] == nil && other[name] != nil && other[name].namedAsImage()
			if n == 1 && !numbered {
				name = f.Name
			}
			if first := pictures[name]; first != nil {
				first.nameClash = fmt.Errorf("%s has a picture of the same name; rename one of them", f.Path)
				continue
			}
			pictures[name] = s
			f.references.Add(1)
		}
	}
	return pictures
}

func filesByName(files []*comparedFile) map[string]*comparedFile {
	byName := make(map[string]*comparedFile, len(files))
	for _, f := range files {
		byName[f.Name] = f
	}
	return byName
}

// checkUpdate refuses an EXPECTED that is not a baseline, which happens when the arguments are
// swapped.
func (m *comparison) checkUpdate(expected, actual []*comparedFile) error {
	const refusal = "--update writes to EXPECTED, which must be a PNG file or a folder of them, but "
	if !m.folders && !isPNGName(m.expected) {
		return errors.New(refusal + inputfile.DisplayName(m.expected) + " is not named .png")
	}
	for _, f := range expected {
		if f.Err == nil && !isPNGName(f.Path) {
			return errors.New(refusal + "it holds " + f.Path)
		}
	}
	if len(actual) == 0 {
		return errors.New("--update would delete every baseline, because " + m.actual + " has no metafile or image")
	}
	return nil
}

func isPNGName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".png") }
