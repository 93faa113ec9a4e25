package cleartext

// Nearest returns the index of the keyword that a token is most likely a misspelling of, or
// -1 if none is near. The token is as it was written, and the keywords as Word gives them.
func Nearest(token []byte, keywords []string) int {
	const shortest, long, longest = 4, 8, 48
	if len(token) > longest {
		return -1
	}
	word := make([]byte, 0, longest)
	for _, c := range token {
		if isLetter(c) {
			c &^= 0x20
		}
		if !isNull(c) {
			word = append(word, c)
		}
	}
	best, least := -1, 3
	for i, keyword := range keywords {
		size, allowed := max(len(word), len(keyword)), 1
		if size >= long {
			allowed = 2
		}
		if size < shortest || size-min(len(word), len(keyword)) > allowed {
			continue
		}
		if d := editDistance(word, keyword); d <= allowed && d < least {
			best, least = i, d
		}
	}
	return best
}

// editDistance counts the fewest letters that must be added, dropped, changed or
// swapped with a neighbour to turn a into b.
func editDistance(a []byte, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	twoAbove, above, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range above {
		above[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j < n; j++ {
			change := above[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+1)
			}
		}
		twoAbove, above, row = above, row, twoAbove
	}
	return above[n-1]
}
