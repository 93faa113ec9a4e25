// Package diagnostic collects the faults of a file into a list of bounded length.
package diagnostic

import "github.com/cgmrender/cgmrender/cgm"

// Entry is the first of Count diagnostics that differ only in their position.
type Entry struct {
	cgm.Diagnostic
	Count int
}

// Log collects diagnostics, and counts repeats. Its zero value is empty.
type Log struct {
	Entries []Entry
	index   map[cgm.Diagnostic]int
}

// maxEntries keeps a file of garbage from filling memory and the screen.
const maxEntries = 100

// Add records one diagnostic.
func (l *Log) Add(d cgm.Diagnostic) { l.add(Entry{d, 1}) }

// Merge records all that another log holds.
func (l *Log) Merge(other *Log) {
	for _, e := range other.Entries {
		l.add(e)
	}
}

func (l *Log) add(e Entry) {
	key := e.Diagnostic
	key.Position = cgm.Position{}
	if _, known := l.index[key]; !known && len(l.Entries) >= maxEntries {
		e.Kind, e.Code, e.Message = cgm.KindUnlisted, 0, "further faults are not listed"
		key.Kind, key.Code, key.Message = e.Kind, e.Code, e.Message
	}
	if i, known := l.index[key]; known {
		l.Entries[i].Count += e.Count
		return
	}
	if l.index == nil {
		l.index = map[cgm.Diagnostic]int{}
	}
	l.index[key] = len(l.Entries)
	l.Entries = append(l.Entries, e)
}
