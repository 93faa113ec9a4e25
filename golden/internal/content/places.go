package content

import "slices"

// findPlaces finds for each region the smallest structure, of either picture, that holds most of
// it in its box, or that holds a string which has changed there.
func (d *differ) findPlaces() {
	const structureWork, placeWork = 8, 50_000 // A place's id and name are kept with the result.
	d.Places = make([]*Structure, len(d.Regions))
	if len(d.Regions) == 0 {
		return
	}
	structures := slices.Concat(d.newStructures, d.oldStructures)
	structures = slices.DeleteFunc(structures, func(s *placedStructure) bool { return s.Hidden || s.box.Empty() })
	owners := make([]string, len(d.Regions))
	for _, c := range slices.Backward(d.Changes) {
		if c.Region > 0 {
			owners[c.Region-1] = c.Structure
		}
	}
	for i, r := range d.Regions {
		if !d.spend(structureWork * len(structures)) {
			return
		}
		region := rectOf(r)
		var best *placedStructure
		for _, s := range structures {
			holds := s.box.Overlaps(region.Grow(inkSlack)) && Area(s.box.Grow(inkSlack).Intersect(region)) >= Area(region)/2
			if (holds || owners[i] != "" && s.ID == owners[i]) && (best == nil || Area(s.box) < Area(best.box) || s.parent == best) {
				best = s
			}
		}
		if best != nil && d.spend(placeWork) {
			d.Places[i] = best.Structure
		}
	}
}
