package golden

import (
	"fmt"
	"slices"
	"strings"
)

// Report is the outcome of [CompareFolders].
type Report struct {
	// Results are in order of name, except that the baselines which an update deletes come last.
	Results []*Result
	// PassedOver has a line for each file that was not compared, with the reason.
	PassedOver []string
	// LeftOut is the number of results whose pictures are too many for the web page.
	LeftOut int

	title     string
	pageBytes int
}

// Differs reports whether any difference has not been accepted.
func (r *Report) Differs() bool { return slices.ContainsFunc(r.Results, (*Result).Differs) }

// Failed reports whether any picture has failed.
func (r *Report) Failed() bool {
	return slices.ContainsFunc(r.Results, func(result *Result) bool { return result.Status == Failed })
}

// String counts the results, as in "39 pictures: 1 changed, 38 same".
func (r *Report) String() string {
	counts := map[Status]int{}
	var renamed, otherwise, updated int
	for _, result := range r.Results {
		counts[result.Status]++
		if result.RenamedFrom != "" {
			renamed++
		}
		if result.Status == Same && len(result.Changes) > 0 {
			otherwise++
		}
		if result.Updated {
			updated++
		}
	}
	var parts []string
	for _, status := range []Status{Changed, Added, Removed, Failed, Same} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprint(counts[status], " ", status))
		}
	}
	text := pluralise(len(r.Results), "picture") + ": " + strings.Join(parts, ", ")
	if otherwise > 0 {
		text += fmt.Sprintf(" (%d in pixels only)", otherwise)
	}
	if renamed > 0 {
		text += "; " + pluralise(renamed, "rename")
	}
	if updated > 0 {
		text += "; " + pluralise(updated, "baseline") + " updated"
	}
	return text
}
