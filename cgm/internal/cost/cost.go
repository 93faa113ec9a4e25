// Package cost holds the prices, in bytes, that every decoder counts against the Memory limit.
package cost

// The prices of what is kept. They include what a caller keeps beside each thing.
const (
	Element    = 112
	Large      = 96 // added for a primitive with many parameters
	Picture    = 4096
	Diagnostic = 512
	Point      = 16
	Value      = 4 // one component of a cell
)

// The prices of what takes time to read, whether or not it is kept.
const (
	Number    = 8 // a number in text
	Statement = 16
	Keyword   = 128 // a word in a list that is looked for in two tables, and perhaps under other spellings
	Skip      = 64  // a token that is passed over
	Padding   = 8   // a byte that is passed over one at a time
)
