package golden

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
	"github.com/cgmrender/cgmrender/internal/work"
)

const diffSuffix = ".diff.png"

var imageExtensions = []string{".png", ".jpg", ".jpeg", ".tif", ".tiff"}

// A pair is the two pictures of one name. Either may be absent.
type pair struct {
	name             string
	expected, actual *comparedPicture
	isRevision       bool   // the pictures were paired by the pattern, and the name is that of the actual one
	ambiguity        string // why the pattern has found no partner for it
}

// A comparedPicture is one picture of a file.
type comparedPicture struct {
	*comparedFile
	picture   int   // numbered as in render.Options.Picture
	nameClash error // set if a picture of another file has the same name
	released  sync.Once
}

// findPairs lists what is to be compared, in order of name, and the paths of all the files.
func (c *comparison) findPairs(ctx context.Context) (pairs []pair, paths []string, err error) {
	expected, actual, err := c.findFiles(ctx)
	if err != nil {
		return nil, nil, err
	}
	files := slices.Concat(expected, actual)
	for _, f := range files {
		_, f.budget = work.Share(ctx)
		paths = append(paths, f.Path)
	}
	c.checkNotInput = inputfile.NewOverwriteCheck(paths)
	if c.Update != UpdateNone {
		if err := c.checkUpdate(expected, actual); err != nil {
			return nil, nil, err
		}
	}
	if err := c.countPictures(ctx, files); err != nil {
		return nil, nil, err
	}
	// An image file holds one picture, so against a single image only one picture of a metafile is
	// compared.
	all := c.Render.Picture == 0 &&
		(c.folders || len(files) == 2 && files[0].pictures > 0 && files[1].pictures > 0)
	expected, actual = c.dropRenderedImages(expected), c.dropRenderedImages(actual)
	before, after := c.namePictures(expected, actual, all), c.namePictures(actual, expected, all)
	names := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		pairs = append(pairs, pair{name: name, expected: before[name], actual: after[name]})
	}
	if c.Pair != nil {
		pairs = pairRevisions(c.Pair, pairs)
	}
	return pairs, paths, nil
}

func (c *comparison) findFiles(ctx context.Context) (expected, actual []*comparedFile, err error) {
	if c.expected == inputfile.Standard && c.actual == inputfile.Standard {
		return nil, nil, errors.New("only one side can be standard input")
	}
	info, err := inputfile.Stat(c.actual)
	if err != nil {
		return nil, nil, &inputfile.Error{Path: c.actual, Err: inputfile.WithoutPath(err)}
	}
	c.folders = info.IsDir()
	info, err = inputfile.Stat(c.expected)
	switch {
	case errors.Is(err, fs.ErrNotExist) && c.Update == UpdateAll:
	case err != nil:
		return nil, nil, &inputfile.Error{Path: c.expected, Err: inputfile.WithoutPath(err)}
	case info.IsDir() != c.folders:
		return nil, nil, errors.New("cannot compare a file with a folder; name two files or two folders")
	default:
		expected = c.filesOf(ctx, c.expected, c.actual)
	}
	actual = c.filesOf(ctx, c.actual, c.expected)
	if len(expected)+len(actual) == 0 {
		return nil, nil, errors.New("neither folder has a metafile or an image")
	}
	return expected, actual, nil
}

// filesOf lists one side. A folder does not include the other side, or the diff pictures, if they lie within it.
func (c *comparison) filesOf(ctx context.Context, side, other string) []*comparedFile {
	extensions := slices.Concat(inputfile.MetafileExtensions, imageExtensions)
	if !c.folders {
		name := inputfile.Stem(filepath.Base(inputfile.DisplayName(c.actual)), extensions)
		return []*comparedFile{{File: inputfile.File{Path: side, Name: name}}}
	}
	root, otherRoot, diffRoot := inputfile.RealPath(side), inputfile.RealPath(other), inputfile.RealPath(c.DiffDir)
	var files []*comparedFile
	found, _ := inputfile.Walk(ctx, side, extensions)
	for _, in := range found {
		path := filepath.Join(root, in.Name)
		inOtherSide := inputfile.IsWithin(otherRoot, root) && inputfile.IsWithin(path, otherRoot)
		isDiff := c.DiffDir != "" && inputfile.IsWithin(path, diffRoot) && strings.HasSuffix(path, diffSuffix)
		if !inOtherSide && !isDiff {
			in.Name = cmp.Or(filepath.ToSlash(inputfile.Stem(in.Name, extensions)), ".")
			files = append(files, &comparedFile{File: in})
		}
	}
	return files
}

// dropRenderedImages leaves out each image that lies beside a metafile of its name.
func (c *comparison) dropRenderedImages(files []*comparedFile) []*comparedFile {
	metafiles := map[string]string{}
	for _, f := range files {
		if !f.namedAsImage() {
			metafiles[f.Name] = f.Path
		}
	}
	return slices.DeleteFunc(files, func(f *comparedFile) bool {
		metafile, beside := metafiles[f.Name]
		drop := beside && f.namedAsImage()
		if drop {
			c.report.PassedOver = append(c.report.PassedOver, f.Path+": not compared, because "+metafile+" has the same name")
		}
		return drop
	})
}

// namePictures names the pictures of a file NAME, NAME-2, NAME-3 and so on. The
// first is NAME-1 if the other side has that image, as --picture all writes it.
func (c *comparison) namePictures(files, others []*comparedFile, all bool) map[string]*comparedPicture {
	own, other := filesByName(files), filesByName(others)
	pictures := map[string]*comparedPicture{}
	for _, f := range files {
		for n := 1; n == 1 || all && n <= f.pictures; n++ {
			s := &comparedPicture{comparedFile: f, picture: c.Render.Picture}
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
