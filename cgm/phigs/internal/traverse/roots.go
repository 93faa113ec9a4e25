package traverse

import "github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"

// Roots returns the structures that no other refers to, in the file's order.
// After them comes the first structure of each cycle that they do not reach.
func Roots(a *archive.Archive) (roots []*archive.Structure) {
	children, referred := map[int][]int{}, map[int]bool{}
	for _, s := range a.Structures {
		for _, e := range s.Elements {
			if f, ok := e.Body.(*archive.Flow); ok && (f.Action == archive.Execute || f.Action == archive.Instance) && f.Operand != s.ID {
				children[s.ID], referred[f.Operand] = append(children[s.ID], f.Operand), true
			}
		}
	}
	// Each structure that no earlier candidate reaches is a candidate. It is a
	// root unless a later one reaches it.
	reachedFrom := map[int]int{}
	var candidates []*archive.Structure
	for _, inCycles := range []bool{false, true} {
		for _, s := range a.Structures {
			if _, reached := reachedFrom[s.ID]; reached || referred[s.ID] != inCycles {
				continue
			}
			candidates = append(candidates, s)
			for stack := []int{s.ID}; len(stack) > 0; {
				id := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				if _, reached := reachedFrom[id]; !reached {
					stack = append(stack, children[id]...)
				}
				reachedFrom[id] = s.ID
			}
		}
	}
	for _, s := range candidates {
		if reachedFrom[s.ID] == s.ID {
			roots = append(roots, s)
		}
	}
	return roots
}
