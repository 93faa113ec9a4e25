package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"path/filepath"
	"regexp"
	"strings"
)

//go:embed pdf-text-exceptions.txt
var pdfTextExceptions string

// findStrings checks that pdftotext finds every word of each picture's SVG on the picture's page.
func findStrings(file, path string, pictures [][]byte) error {
	// The first way keeps the order of the file, and the second works out the order of reading.
	pages := make([]string, len(pictures))
	for _, flag := range [...]string{"-raw", "-q"} {
		output, err := runTool("pdftotext", flag, "-enc", "UTF-8", path, "-")
		if err != nil {
			return err
		}
		found := strings.Split(string(output), "\f")
		if len(found) != len(pages)+1 {
			return fmt.Errorf("pdftotext finds %d pages for %d pictures", len(found)-1, len(pages))
		}
		for i := range pages {
			pages[i] += found[i]
		}
	}
	var words, missing []string
	textElement := regexp.MustCompile(`<text [^>]*>([^<]*)</text>`)
	for i, picture := range pictures {
		// Text in a pattern, which is among the definitions, is ornament.
		body, _, _ := bytes.Cut(picture, []byte("<defs>"))
		for _, element := range textElement.FindAllSubmatch(body, -1) {
			for word := range strings.FieldsSeq(html.UnescapeString(string(element[1]))) {
				if words = append(words, word); !strings.Contains(pages[i], word) {
					missing = append(missing, word)
				}
			}
		}
	}
	if len(missing) > 0 && !parseNameList(pdfTextExceptions)[filepath.Base(file)] {
		return fmt.Errorf("pdftotext misses %d of %d words, such as %q", len(missing), len(words), missing[:min(len(missing), 4)])
	}
	return nil
}
