// Package decimal reads decimal numbers, and says which of them are slow to read.
package decimal

import (
	"math"
	"math/bits"
	"strconv"
)

// The costs, against the Memory limit, of the numbers that are left to strconv. It needs up to
// a thousand times longer for a subnormal number, or for many digits that lie near a tie.
const (
	exponentCost = 16
	slowCost     = 16 << 10
)

// Parse reads a finite number that has an optional sign, digits with an optional point, and an
// optional exponent after E or e. It rounds as [strconv.ParseFloat] does. cost is what the
// number counts against the Memory limit for being slow to read, and is nearly always zero.
func Parse(text []byte) (v float64, cost int64, ok bool) {
	rest, negative := cutSign(text)
	var mantissa uint64
	i, exponent, point, truncated := 0, 0, -1, false
	for ; i < len(rest); i++ {
		if digit := rest[i] - '0'; digit < 10 && mantissa < 1e18 {
			mantissa = mantissa*10 + uint64(digit)
		} else if digit < 10 {
			exponent, truncated = exponent+1, truncated || digit != 0
		} else if rest[i] == '.' && point < 0 {
			point = i
		} else {
			break
		}
	}
	if i == 0 || i == 1 && point == 0 {
		return 0, 0, false
	}
	if point >= 0 {
		exponent -= i - 1 - point
	}
	if i < len(rest) {
		written, ok := parseExponent(rest[i:])
		if !ok {
			return 0, 0, false
		}
		exponent += written
	}
	v, ok = scale(mantissa, exponent)
	if ok && truncated {
		above, _ := scale(mantissa+1, exponent)
		ok = above == v
	}
	switch {
	case !ok:
		return parseSlowly(text, truncated)
	case negative:
		return -v, 0, true
	}
	return v, 0, true
}

func cutSign(text []byte) (rest []byte, negative bool) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

func parseExponent(text []byte) (n int, ok bool) {
	const largest = 1 << 20
	digits, negative := cutSign(text[1:])
	for _, c := range digits {
		if c-'0' >= 10 {
			return 0, false
		}
		n = min(10*n+int(c-'0'), largest)
	}
	if negative {
		n = -n
	}
	return n, text[0]|0x20 == 'e' && len(digits) > 0
}

func parseSlowly(text []byte, truncated bool) (float64, int64, bool) {
	v, err := strconv.ParseFloat(string(text), 64)
	if truncated || err != nil || math.Abs(v) < 0x1p-1021 {
		return v, slowCost, err == nil
	}
	return v, exponentCost, true
}

// powersOfFive holds those that fit 63 bits.
var powersOfFive = func() (powers [28]uint64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 5 * powers[i-1]
	}
	return powers
}()

// powersOfTen holds those that are exact.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// scale returns mantissa × 10^exponent, correctly rounded, or false if the exponent is too large.
func scale(mantissa uint64, exponent int) (float64, bool) {
	switch {
	case mantissa < 1<<53 && exponent <= 0 && -exponent < len(powersOfTen):
		// Both numbers are exact, so one division rounds correctly.
		return float64(int64(mantissa)) / powersOfTen[-exponent], true
	case mantissa == 0:
		return 0, true
	case max(exponent, -exponent) >= len(powersOfFive):
		return 0, false
	}
	// With both factors shifted to the top of their words, the high word of the product or the
	// quotient has at least 62 bits. Its last bit records whether anything follows it, so that
	// converting it to 53 bits rounds as the exact result would.
	power := powersOfFive[max(exponent, -exponent)]
	m, p := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(power)
	var high, rest uint64
	if exponent >= 0 {
		high, rest = bits.Mul64(mantissa<<m, power<<p)
		exponent += 64 - m - p
	} else {
		high, rest = bits.Div64(mantissa<<m>>1, mantissa<<m<<63, power<<p)
		exponent += p - m - 63
	}
	return math.Ldexp(float64(int64(high>>1|high&1|min(rest, 1))), exponent+1), true
}
