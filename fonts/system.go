package fonts

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// systemFonts are the installed fonts. They are listed the first time that no other font has a
// character, and each is parsed only when a search reaches it.
type systemFonts struct {
	dirs      func() []string // nil once listed, or if there are to be none
	pending   []string        // files not yet opened
	locations []fontLocation  // fonts not yet parsed, of the last file opened
	parsed    []*typeface
}

// each calls yield with every font, always in the same order, until it returns false.
func (s *systemFonts) each(yield func(*typeface) bool) {
	if s.dirs != nil {
		s.pending, s.dirs = listSystemFonts(s.dirs()), nil
	}
	for i := 0; ; i++ {
		for i == len(s.parsed) {
			if !s.advance() {
				return
			}
		}
		if !yield(s.parsed[i]) {
			return
		}
	}
}

// advance opens one more file or parses one more font, and returns false when
// none is left. A broken font that the user never named is skipped without a warning.
func (s *systemFonts) advance() bool {
	switch {
	case len(s.locations) > 0:
		if t, err := s.locations[0].parse(); err == nil {
			s.parsed = append(s.parsed, t)
		}
		s.locations = s.locations[1:]
	case len(s.pending) > 0:
		s.locations, _ = findFonts(s.pending[0])
		s.pending = s.pending[1:]
	default:
		return false
	}
	return true
}

func listSystemFonts(dirs []string) []string {
	type ranked struct {
		rank       int
		name, path string
	}
	var files []ranked
	for _, dir := range dirs {
		paths, _ := listFontFiles(dir) // most of the folders do not exist
		for _, path := range paths {
			// The Last Resort font is skipped, because it has a placeholder glyph for every character.
			if name := foldName(filepath.Base(path)); !strings.Contains(name, "lastresort") {
				files = append(files, ranked{systemRank(name), name, path})
			}
		}
	}
	slices.SortFunc(files, func(a, b ranked) int {
		return cmp.Or(a.rank-b.rank, strings.Compare(a.name, b.name), strings.Compare(a.path, b.path))
	})
	paths := make([]string, len(files))
	for i, f := range files {
		paths[i] = f.path
	}
	return paths
}

// systemRank puts plain styles first, and among them the fonts that cover most
// of Chinese, Japanese and Korean, so that one string seldom mixes designs.
func systemRank(name string) int {
	cjkPrefixes := []string{"notosanscjk", "sourcehansans", "wqy", "droidsansfallback", "arialuni", "msyh", "pingfang", "hiragino", "msgothic", "malgun"}
	rank := slices.IndexFunc(cjkPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
	if rank < 0 {
		rank = len(cjkPrefixes)
	}
	if styleFromName(name) != regularStyle() || strings.Contains(name, "medium") {
		rank += len(cjkPrefixes) + 1
	}
	return rank
}

// systemDirs returns the folders where this platform keeps fonts.
func systemDirs() []string {
	var dirs []string
	under := func(root string, rest ...string) {
		if filepath.IsAbs(root) {
			dirs = append(dirs, filepath.Join(root, filepath.Join(rest...)))
		}
	}
	home := os.Getenv("HOME")
	switch runtime.GOOS {
	case "windows":
		under(os.Getenv("SystemRoot"), "Fonts")
		under(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts")
	case "darwin":
		for _, root := range []string{"/System", "/", home} {
			under(root, "Library", "Fonts")
		}
	default:
		for _, root := range filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share")) {
			under(root, "fonts")
		}
		under(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "fonts")
		under(home, ".fonts")
	}
	return dirs
}
