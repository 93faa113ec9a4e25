package fonts

import (
	"encoding/binary"
	"fmt"
)

// maxLayoutEntries bounds the entries of a layout table, where a part counts each time that an offset leads to it.
// The largest of the Noto fonts has a sixth as many.
const maxLayoutEntries = 1 << 20

// A layoutCheck follows the offsets of a GSUB, GPOS or GDEF table and counts the entries of its lists.
// Package typesetting copies whatever each offset leads to, so one damaged count can make it fill the memory.
// Each method takes the position of a part of the table, and the layouts are those of the OpenType specification.
type layoutCheck struct {
	data    []byte
	entries int
	failed  bool
}

// checkLayoutTable returns an error if a layout table is unsafe to parse. Other tables pass.
func checkLayoutTable(t table) error {
	if t.tag != "GSUB" && t.tag != "GPOS" && t.tag != "GDEF" || t.length == 0 {
		return nil
	}
	data, err := t.bytes()
	if err != nil {
		return err
	}
	c := &layoutCheck{data: data}
	switch t.tag {
	case "GSUB":
		c.layout(lookupKinds{context: 5, chained: 6, extension: 7}, c.substitution)
	case "GPOS":
		c.layout(lookupKinds{context: 7, chained: 8, extension: 9}, c.positioning)
	default:
		c.definitions()
	}
	if c.failed {
		return fmt.Errorf("the font's %s table is damaged", t.tag)
	}
	return nil
}

// u16 reads a number, or gives 0 after a failure, which ends every loop.
func (c *layoutCheck) u16(at int) int {
	if c.failed || at < 0 || at > len(c.data)-2 {
		c.failed = true
		return 0
	}
	return int(binary.BigEndian.Uint16(c.data[at:]))
}

func (c *layoutCheck) u32(at int) int { return c.u16(at)<<16 | c.u16(at+2) }

func (c *layoutCheck) count(entries int) {
	c.entries += entries + 1
	c.failed = c.failed || entries < 0 || c.entries > maxLayoutEntries
}

// list counts a list that starts with its length, and returns where it ends.
func (c *layoutCheck) list(at, entrySize int) int {
	n := c.u16(at)
	c.count(n)
	end := at + 2 + n*entrySize
	c.failed = c.failed || end > len(c.data)
	return end
}

// follow visits the part that the offset at a position leads to, measured from base.
func (c *layoutCheck) follow(base, at int, visit func(at int)) {
	if offset := c.u16(at); offset != 0 {
		visit(base + offset)
	}
}

// followList follows each of a list of offsets, and returns where the list ends.
func (c *layoutCheck) followList(base, at int, visit func(at int)) int {
	end := c.list(at, 2)
	for at += 2; at < end && !c.failed; at += 2 {
		c.follow(base, at, visit)
	}
	return end
}

// followRecords follows a list of tags and offsets. Package typesetting follows even those of 0.
func (c *layoutCheck) followRecords(base, at int, visit func(at int)) {
	const size = 6
	end := c.list(at, size)
	for at += size; at < end && !c.failed; at += size {
		visit(base + c.u16(at))
	}
}

// setOf returns the visitor of a part that is a list of offsets and nothing else.
func (c *layoutCheck) setOf(visit func(at int)) func(at int) {
	return func(at int) { c.followList(at, at, visit) }
}

func (c *layoutCheck) numbers(at int) { c.list(at, 2) }

// numbersAfterField visits a part that has one field before its list: a feature, a ligature or a coverage.
func (c *layoutCheck) numbersAfterField(at int) { c.count(c.u16(at + 2)) }

func (c *layoutCheck) classes(at int) {
	if c.u16(at) == 1 {
		at += 2
	}
	c.list(at+2, 2)
}

// lookupKinds numbers the kinds of lookup that substitution and positioning have alike.
type lookupKinds struct{ context, chained, extension int }

// layout visits a GSUB or GPOS table, and passes on the subtables of the other kinds.
func (c *layoutCheck) layout(shared lookupKinds, other func(kind, at int)) {
	subtable := func(kind, at int) {
		if kind == shared.extension {
			kind, at = c.u16(at+2), at+c.u32(at+4)
		}
		if kind == shared.context || kind == shared.chained {
			c.context(at, kind == shared.chained)
			return
		}
		c.follow(at, at+2, c.numbersAfterField) // the coverage
		other(kind, at)
	}
	languageSystem := func(at int) { c.list(at+4, 2) }
	c.follow(0, 4, func(scripts int) {
		c.followRecords(scripts, scripts, func(script int) {
			c.follow(script, script, languageSystem)
			c.followRecords(script, script+2, languageSystem)
		})
	})
	c.follow(0, 6, func(features int) { c.followRecords(features, features, c.numbersAfterField) })
	c.follow(0, 8, c.setOf(func(lookup int) {
		c.followList(lookup, lookup+4, func(at int) { subtable(c.u16(lookup), at) })
	}))
}

func (c *layoutCheck) substitution(kind, at int) {
	switch kind {
	case 1: // single
		if c.u16(at) == 2 {
			c.numbers(at + 4)
		}
	case 2, 3: // multiple and alternate
		c.followList(at, at+4, c.numbers)
	case 4: // ligature
		c.followList(at, at+4, c.setOf(c.numbersAfterField))
	case 8: // reverse chaining
		c.numbers(c.followList(at, c.followList(at, at+4, c.numbersAfterField), c.numbersAfterField))
	}
}

func (c *layoutCheck) positioning(kind, at int) {
	switch format := c.u16(at); {
	case kind == 1 && format == 2: // single
		c.count(c.u16(at + 6))
	case kind == 2 && format == 1: // pairs of glyphs
		c.numbers(at + 8)
	case kind == 2: // pairs of classes
		c.follow(at, at+8, c.classes)
		c.follow(at, at+10, c.classes)
	case kind == 3: // cursive
		c.list(at+4, 4)
	case kind >= 4 && kind <= 6: // marks on bases, on ligatures and on marks
		c.follow(at, at+4, c.numbersAfterField)
		c.follow(at, at+8, func(marks int) { c.list(marks, 4) })
		anchors := func(rows int) { c.count(c.u16(rows) * max(c.u16(at+6), 1)) }
		if kind == 5 {
			anchors = c.setOf(anchors)
		}
		c.follow(at, at+10, anchors)
	}
}

// context visits a contextual lookup, which substitution and positioning have alike.
func (c *layoutCheck) context(at int, chained bool) {
	rule, classDefinitions := func(at int) { c.count(c.u16(at) + c.u16(at+2)) }, 1
	if chained {
		// The lists are the backtrack, the input without its first glyph, the lookahead and the actions.
		rule, classDefinitions = func(at int) { c.list(c.list(c.list(c.list(at, 2), 2)-2, 2), 4) }, 3
	}
	switch format := c.u16(at); {
	case format == 1:
		classDefinitions = 0
		fallthrough
	case format == 2:
		c.follow(at, at+2, c.numbersAfterField)
		for i := range classDefinitions {
			c.follow(at, at+4+2*i, c.classes)
		}
		c.followList(at, at+4+2*classDefinitions, c.setOf(rule))
	case chained:
		next := at + 2
		for range 3 {
			next = c.followList(at, next, c.numbersAfterField)
		}
		c.list(next, 4)
	default:
		rule(at + 2)
		for i := range c.u16(at + 2) {
			c.follow(at, at+6+2*i, c.numbersAfterField)
		}
	}
}

func (c *layoutCheck) definitions() {
	// The attachment points and the ligature carets each have a list for each glyph.
	for _, field := range [...]int{6, 8} {
		c.follow(0, field, func(at int) { c.followList(at, at+2, c.numbers) })
	}
	if minorVersion := c.u16(2); minorVersion >= 2 {
		c.follow(0, 12, func(markSets int) {
			for i := range c.u16(markSets + 2) {
				c.numbersAfterField(markSets + c.u32(markSets+4+4*i))
			}
		})
	}
}
