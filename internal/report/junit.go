package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// WriteJUnit writes a test case for each result. A difference is a failure
// unless it was accepted, and a picture that failed is an error.
func WriteJUnit(w io.Writer, results []*Result) error {
	var cases strings.Builder
	failures, errors := 0, 0
	for _, r := range results {
		fmt.Fprintf(&cases, `    <testcase classname="cgmrender.compare" name="%s">`, escape(r.Name))
		const element = `<%[1]s type="%[2]s" message="%[3]s">%[3]s</%[1]s>`
		if r.Differs() {
			failures++
			fmt.Fprintf(&cases, element, "failure", r.Status, escape(r.Message))
		} else if r.Status == Failed {
			errors++
			fmt.Fprintf(&cases, element, "error", r.Status, escape(r.Message))
		}
		if r.Diff != "" {
			// Jenkins and GitLab show a file that is named in this way.
			fmt.Fprintf(&cases, "<system-out>[[ATTACHMENT|%s]]</system-out>", escape(r.Diff))
		}
		if len(r.Warnings) > 0 {
			fmt.Fprintf(&cases, "<system-err>%s</system-err>", escape(strings.Join(r.Warnings, "\n")))
		}
		cases.WriteString("</testcase>\n")
	}
	_, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<testsuites %[1]s>
  <testsuite %[1]s>
%[2]s  </testsuite>
</testsuites>
`, fmt.Sprintf(`name="cgmrender compare" tests="%d" failures="%d" errors="%d"`, len(results), failures, errors), &cases)
	return err
}

// escape makes text fit for an attribute or an element. Package xml would do it,
// but builds tables whenever the program starts.
func escape(s string) string {
	var out strings.Builder
	for _, r := range s {
		switch {
		case strings.ContainsRune("<>&\"\t\n", r):
			fmt.Fprintf(&out, "&#%d;", r)
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF: // XML 1.0 has no way to write most of these
			out.WriteRune(unicode.ReplacementChar)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
