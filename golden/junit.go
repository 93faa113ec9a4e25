package golden

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// WriteJUnit writes JUnit XML with a test case for each result. A difference is a failure
// unless it was accepted, and a picture that failed is an error.
func (r *Report) WriteJUnit(w io.Writer) error {
	failures, errors := 0, 0
	for _, result := range r.Results {
		if result.Differs() {
			failures++
		} else if result.Status == Failed {
			errors++
		}
	}
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	counts := fmt.Sprintf(`name="cgmrender compare" tests="%d" failures="%d" errors="%d"`, len(r.Results), failures, errors)
	fmt.Fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %[1]s>\n  <testsuite %[1]s>\n", counts)
	for _, result := range r.Results {
		if _, err := out.WriteString(result.testCase()); err != nil {
			return err
		}
	}
	fmt.Fprint(out, "  </testsuite>\n</testsuites>\n")
	return out.Flush()
}

func (r *Result) testCase() string {
	var out strings.Builder
	fmt.Fprintf(&out, `    <testcase classname="cgmrender.compare" name="%s">`, escape(r.Name))
	const element = `<%[1]s type="%[2]s" message="%[3]s">%[4]s</%[1]s>`
	explanation := append([]string{r.Message}, r.Details()...)
	var output, warnings []string
	switch {
	case r.Differs():
		fmt.Fprintf(&out, element, "failure", r.Status, escapeLines(explanation[:1]), escapeLines(explanation))
	case r.Status == Failed:
		fmt.Fprintf(&out, element, "error", r.Status, escapeLines(explanation[:1]), escapeLines(explanation))
	case len(explanation) > 1:
		output = []string{escapeLines(explanation)}
	}
	if r.Diff != "" {
		output = append(output, "[[ATTACHMENT|"+escape(r.Diff)+"]]") // Jenkins and GitLab show a file that is named in this way.
	}
	if len(output) > 0 {
		fmt.Fprintf(&out, "<system-out>%s</system-out>", strings.Join(output, "\n"))
	}
	for _, d := range r.Warnings {
		warnings = append(warnings, d.Text)
	}
	if warnings = append(warnings, r.ignoredRecords()...); len(warnings) > 0 {
		fmt.Fprintf(&out, "<system-err>%s</system-err>", escapeLines(warnings))
	}
	return out.String() + "</testcase>\n"
}

// escapeLines also keeps a string from a file from reading as the name of an attachment.
func escapeLines(lines []string) string {
	return escape(strings.ReplaceAll(strings.Join(lines, "\n"), "[[ATTACHMENT", "[[ ATTACHMENT"))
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
