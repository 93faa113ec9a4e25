package fonts_test

import (
	"fmt"
	"log"

	"github.com/cgmrender/cgmrender/fonts"
)

// This measures a string set in Symbol at a character height of 10.
func Example() {
	library, err := fonts.NewLibrary(fonts.Options{})
	if err != nil {
		log.Fatal(err)
	}
	face, exact := library.Match("SYMBOL", fonts.Properties{})

	decoder := fonts.NewDecoder(fonts.Coding{})
	text, warning := decoder.Append(nil, "a \xb3 p", 1, 1, face.Symbol)
	if warning != nil {
		log.Print(warning)
	}

	width := 0.0
	for _, r := range text {
		width += face.Glyph(r).Advance
	}
	fmt.Printf("%s in %s (exact: %t) is %.1f wide\n", string(text), face.Name, exact, 10*width)
	// Output: α ≥ π in Symbol (exact: true) is 33.1 wide
}
