package cgm

func isDirectory(e Element) bool {
	return e.Code() == (*PictureDirectory).Code(nil) || e.Code() == (*ApplicationStructureDirectory).Code(nil)
}

// updateDirectories points the directories of a metafile at the offsets of its
// elements, and reports whether any changed. An entry for something that is not
// there gets 0.
func updateDirectories(elements []Element, offsets []int) (changed bool) {
	type structure struct {
		picture int
		id      string
	}
	var (
		pictures   = map[string][]*PictureLocation{}
		structures = map[structure]int{}
		picture    = new(PictureLocation)
	)
	for i, e := range elements {
		switch e := e.(type) {
		case *BeginPicture:
			picture = &PictureLocation{Name: e.Name, Offset: offsets[i]}
			pictures[e.Name] = append(pictures[e.Name], picture)
		case *ApplicationStructureDirectory:
			picture.DirectoryOffset = offsets[i]
		case *BeginApplicationStructure:
			if key := (structure{picture.Offset, e.ID}); structures[key] == 0 {
				structures[key] = offsets[i] - picture.Offset
			}
		}
	}

	start := 0
	for i, e := range elements {
		switch e := e.(type) {
		case *BeginPicture:
			start = offsets[i]
		case *PictureDirectory:
			for j, old := range e.Entries {
				e.Entries[j] = PictureLocation{Name: old.Name}
				if sameName := pictures[old.Name]; len(sameName) > 0 {
					e.Entries[j], pictures[old.Name] = *sameName[0], sameName[1:]
				}
				changed = changed || e.Entries[j] != old
			}
		case *ApplicationStructureDirectory:
			for j, old := range e.Entries {
				e.Entries[j].Offset = structures[structure{start, old.ID}]
				changed = changed || e.Entries[j] != old
			}
		}
	}
	return changed
}
