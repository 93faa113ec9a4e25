package golden

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/golden/internal/content"
)

// findCauses says what differs in the origins of a changed picture and its baseline.
func (j *judgement) findCauses(pixels *Difference) {
	old, now := j.expected.origin, j.actual.origin
	switch {
	case j.expected.drawing != nil && j.actual.drawing != nil:
		return // Both were drawn just now, in the same way.
	case old == nil || now == nil:
		if pixels.Expected != pixels.Actual && (j.expected.drawing != nil || j.actual.drawing != nil) {
			j.Message += "; was the image drawn with other size flags?"
		}
		return
	}
	var others []string
	if !old.SameSource(now) {
		j.Causes = append(j.Causes, "source")
	}
	if flags := flagChanges(old.Flags, now.Flags); flags != "" {
		j.Causes, others = append(j.Causes, "flags"), append(others, "the flags differ: "+flags)
	}
	if old.Renderer != now.Renderer {
		j.Causes = append(j.Causes, "renderer")
		others = append(others, "the renderer was "+content.Word(old.Renderer)+" and is now "+content.Word(now.Renderer))
	}
	switch rest := strings.Join(others, ", and "); {
	case len(j.Causes) == 0 && old.Tolerated:
		j.Causes = []string{"tolerance"}
		j.Message += "; the baseline has older pixels, which this source has only ever matched within a tolerance"
	case len(j.Causes) == 0:
		j.Causes = []string{"unknown"}
		j.Message += "; the source, the flags and the renderer's version are the same, so the baseline or the build has been altered"
	case old.SameSource(now):
		j.Message += "; the source is the same, but " + rest
	default:
		edited := "the source has changed"
		if old.Source == now.Source {
			edited = "a symbol library has changed"
		}
		j.Message += "; " + strings.Join(append([]string{edited}, others...), ", and ")
	}
}

// longFlagNames has the recorded flags that the command spells in another way.
var longFlagNames = map[string]string{"fonts": "--font-dir or --font-map", "limit-cells": "--limit cells", "limit-pixels": "--limit pixels"}

// flagChanges says which flags differ. It is empty if none do.
func flagChanges(old, now map[string]string) string {
	const most = 8
	valueOf := func(flags map[string]string, name string) string {
		switch value, given := flags[name]; {
		case !given:
			return "not given"
		case value == "":
			return "given"
		default:
			return content.Word(value)
		}
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(old)), maps.Keys(now))
	slices.Sort(names)
	var changes []string
	for _, name := range slices.Compact(names) {
		was, wasGiven := old[name]
		if is, isGiven := now[name]; was == is && wasGiven == isGiven {
			continue
		}
		if len(changes) == most {
			changes = append(changes, "and more")
			break
		}
		flag := cmp.Or(longFlagNames[name], "--"+content.Word(name))
		changes = append(changes, flag+" was "+valueOf(old, name)+" and is now "+valueOf(now, name))
	}
	return strings.Join(changes, ", ")
}
