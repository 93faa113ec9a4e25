package golden

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/internal/inputfile"
)

// A revisionKey is what the pictures of all the revisions of a file have in common.
type revisionKey struct {
	group   string
	picture int
}

// A revisionMatcher finds the keys of pictures.
type revisionMatcher struct {
	pattern *regexp.Regexp
	// extensions are those of the metafiles in the run. A baseline has lost its drawing's, and a pattern may ask for it.
	extensions []string
}

// pairRevisions joins the pictures that lack a partner, and whose names have the same key.
func pairRevisions(pattern *regexp.Regexp, pairs []pair) []pair {
	m := revisionMatcher{pattern: pattern}
	expectedFiles, actualFiles := map[string]bool{}, map[string]bool{}
	note := func(s *comparedPicture, files map[string]bool) {
		if s == nil {
			return
		}
		files[s.Name] = true
		if extension := s.extension(); !s.namedAsImage() && !slices.Contains(m.extensions, extension) {
			m.extensions = append(m.extensions, extension)
		}
	}
	for _, p := range pairs {
		note(p.expected, expectedFiles)
		note(p.actual, actualFiles)
	}
	// An image named NAME-2 is the second picture of NAME if that is there too. Failing a partner for its whole name, it is
	// taken for a numbered picture in any case, since --picture all writes no plain NAME.
	for _, alwaysNumbered := range [...]bool{false, true} {
		removed, added := map[revisionKey][]*pair{}, map[revisionKey][]*pair{}
		for i := range pairs {
			p := &pairs[i]
			if p.actual == nil && p.expected != nil {
				m.file(removed, p, p.expected, expectedFiles, alwaysNumbered)
			} else if p.expected == nil && p.actual != nil {
				m.file(added, p, p.actual, actualFiles, alwaysNumbered)
			}
		}
		for key, now := range added {
			join(key, removed[key], now)
		}
	}
	return slices.DeleteFunc(pairs, func(p pair) bool { return p.expected == nil && p.actual == nil })
}

// join moves an expected picture to the pair of an actual one, unless there is a choice.
func join(key revisionKey, old, now []*pair) {
	switch {
	case len(old) == 0:
	case len(old) == 1 && len(now) == 1:
		now[0].expected, now[0].isRevision, now[0].ambiguity, old[0].expected = old[0].expected, true, "", nil
	default:
		for _, p := range slices.Concat(old, now) {
			p.ambiguity = fmt.Sprintf("it is not paired, because the pattern gives %q for %d expected and %d actual files", key.group, len(old), len(now))
		}
	}
}

func (f *comparedFile) extension() string {
	return f.Path[len(inputfile.Stem(inputfile.Stem(f.Path, imageExtensions), inputfile.MetafileExtensions)):]
}

// file lists a pair under the key of its one picture, if that has any.
func (m *revisionMatcher) file(byKey map[revisionKey][]*pair, p *pair, s *comparedPicture, files map[string]bool, alwaysNumbered bool) {
	name, picture, extensions := s.Name, max(s.picture, 1), []string{"", s.extension()}
	if s.namedAsImage() {
		extensions = append(extensions, m.extensions...)
		if base, number, ok := cutPictureNumber(name); ok && (alwaysNumbered || files[base]) {
			name, picture = base, number
		}
	}
	// A pattern without a slash sees only the last part of the name, and pairs files within their folder.
	var folder string
	if !strings.Contains(m.pattern.String(), "/") {
		folder, name = path.Split(name)
	}
	for _, extension := range extensions {
		if groups := m.pattern.FindStringSubmatch(name + extension); len(groups) > 1 && groups[1] != "" {
			key := revisionKey{folder + groups[1], picture}
			byKey[key] = append(byKey[key], p)
			return
		}
	}
}

// cutPictureNumber splits a name such as "pump-2". A number with a leading zero is never that of a picture.
func cutPictureNumber(name string) (base string, number int, ok bool) {
	i := strings.LastIndexByte(name, '-')
	number, err := strconv.Atoi(name[i+1:])
	if i < 1 || err != nil || number < 1 || strconv.Itoa(number) != name[i+1:] {
		return name, 0, false
	}
	return name[:i], number, true
}
