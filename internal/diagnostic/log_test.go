package diagnostic

import (
	"slices"
	"strconv"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

func warningAt(offset int64, message string) cgm.Diagnostic {
	return cgm.Diagnostic{Level: cgm.Warning, Position: cgm.Position{Offset: offset}, Message: message}
}

func TestRepeatsAreCountedAtTheFirstPosition(t *testing.T) {
	var log, other Log
	log.Add(warningAt(2, "a"))
	other.Add(warningAt(4, "b"))
	other.Add(warningAt(6, "a"))
	other.Add(warningAt(8, "a"))
	log.Merge(&other)
	if want := []Entry{{warningAt(2, "a"), 3}, {warningAt(4, "b"), 1}}; !slices.Equal(log.Entries, want) {
		t.Errorf("got %+v, want %+v", log.Entries, want)
	}
}

func TestAFullLogHasOneUnlistedEntryForEachLevel(t *testing.T) {
	var log Log
	for i := range maxEntries + 5 {
		d := warningAt(0, strconv.Itoa(i))
		d.Kind = []cgm.Kind{cgm.KindMalformed, cgm.KindInvalid}[i%2]
		log.Add(d)
	}
	log.Add(cgm.Diagnostic{Level: cgm.Damage, Message: "lost"})
	unlisted := func(level cgm.Level) cgm.Diagnostic {
		return cgm.Diagnostic{Level: level, Kind: cgm.KindUnlisted, Message: "further faults are not listed"}
	}
	want := []Entry{{unlisted(cgm.Warning), 5}, {unlisted(cgm.Damage), 1}}
	if got := log.Entries[maxEntries:]; !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
