package archive

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// control reads an element that controls the traversal, or returns nil for any other.
func (p *parser) control(name string) Body {
	switch name {
	case "EXECUTESTRUCT":
		return &Flow{Action: Execute, Operand: p.integer()}
	case "INSTANCESTRUCT":
		return &Flow{Action: Instance, Operand: p.integer()}
	case "CONDEXECUTESTRUCT":
		return &Flow{Action: Execute, Operand: p.integer(), Test: p.test()}
	case "CONDINSTANCESTRUCT":
		return &Flow{Action: Instance, Operand: p.integer(), Test: p.test()}
	case "CONDRET":
		return &Flow{Action: Return, Test: p.test()}
	case "CONDSKIPELEMENTS":
		return &Flow{Action: SkipElements, Operand: p.integer(), Test: p.test()}
	case "CONDSKIPLABEL":
		return &Flow{Action: SkipToLabel, Operand: p.integer(), Test: p.test()}
	case "LABEL":
		return &Flow{Action: Label, Operand: p.integer()}
	case "PUSHSTATE":
		return &Flow{Action: Push}
	case "POPSTATE":
		return &Flow{Action: Pop}
	case "RESMODELCLIPVOL":
		return &Flow{Action: RestoreClipVolume}
	case "CONDFLAGS":
		return &SetFlags{Enable: p.mask(), Disable: p.mask()}
	case "CONDFLAGSTESTS":
		return &SetFlags{Tests: list(p, func() Test { return *p.test() })}
	case "APPLINT":
		return &SetApplication{Selector: p.integer(), Value: float64(p.integer())}
	case "APPLREAL":
		return &SetApplication{Real: true, Selector: p.integer(), Value: p.number()}
	case "GMODELTRAN":
		return &Transform{Matrix: p.matrix(), Composition: Global}
	case "LMODELTRAN":
		return &Transform{Matrix: p.matrix(), Composition: Composition(p.choice("PRECONCAT|POSTCONCAT|REPLACE"))}
	case "MODELCLIPVOL":
		return p.clipVolume()
	case "INDIVASF":
		return p.aspectSourceFlag()
	}
	return nil
}

func (p *parser) matrix() space.Matrix {
	m, values, places := space.Identity(), p.numbers(), []int{0, 1, 2, 3}
	if p.dims == 2 {
		places = []int{0, 1, 3}
	}
	if n := len(places); len(values) != n*n {
		p.fail(cgm.KindMalformed, "the matrix has %d numbers instead of %d", len(values), n*n)
		return m
	}
	for i, v := range values {
		m[places[i/len(places)]][places[i%len(places)]] = v
	}
	return m
}

func (p *parser) clipVolume() Body {
	const replace, intersect = 1, 2
	operator, points := p.integer(), p.points()
	if operator != replace && operator != intersect {
		p.fail(cgm.KindUnsupported, "operator %d is not known", operator)
	} else if len(points)%2 != 0 {
		p.fail(cgm.KindMalformed, "a half-space needs a point and a normal")
	}
	if !p.charge(len(points), pointSize) {
		points = nil
	}
	volume := &ClipVolume{Intersect: operator == intersect}
	for ; len(points) >= 2; points = points[2:] {
		volume.HalfSpaces = append(volume.HalfSpaces, HalfSpace{points[0], points[1]})
	}
	return volume
}

// test reads a method, its data record and perhaps a mask, which is a CONDTEST
// if they stand in parentheses.
func (p *parser) test() *Test {
	p.charge(1, testSize)
	t := &Test{Mask: math.MaxUint32}
	p.optionalGroup(func() {
		t.Method = Method(p.integer())
		if t.Method > Never || p.at(cleartext.Open) {
			p.group(func() { p.testRecord(t) })
		}
		if p.at(cleartext.Number) {
			t.Mask = p.mask()
		}
	})
	return t
}

func (p *parser) testRecord(t *Test) {
	const relations = "ISEQUAL|ISNOTEQUAL|ISGREATER|ISLESS|ISGREATEROREQUAL|ISLESSOREQUAL"
	relation := func(keywords string) {
		p.choice(keywords)
		if p.fault == "" {
			t.Relation = string(p.word)
		}
	}
	switch t.Method {
	case Always, Never:
	case Extent3, Extent2:
		limits := p.reals()
		if len(limits) == 4 {
			limits = append(limits, 0, 0)
		}
		if len(limits) != 6 {
			p.fail(cgm.KindMalformed, "an extent needs 4 or 6 numbers")
			return
		}
		p.charge(8, pointSize)
		for i := range 8 {
			t.Points = append(t.Points, space.V(limits[i&1], limits[2+i>>1&1], limits[4+i>>2]))
		}
		relation(relations)
		t.Value = p.number()
	case Bounds3, Bounds2:
		p.dims = 2
		if t.Method == Bounds3 {
			p.dims = 3
		}
		t.Points = p.points()
		relation("ISINSIDE|ISPARTIALLYINSIDE|ISOUTSIDE")
	case Filter:
		p.integer()
		p.integer()
		relation("FILTERFAILS|FILTERPASSES")
	case ApplicationInteger, ApplicationReal:
		t.Selector = p.integer()
		relation(relations)
		t.Value = p.number()
	case ConditionFlags:
		if p.at(cleartext.Number) {
			t.Mask = p.mask()
		}
		relation("ALLENABLED|ALLDISABLED|NOTALLDISABLED|NOTALLENABLED|ALWAYSPASS|NEVERPASS")
	case ApplicationBits:
		t.Selector = p.integer()
		relation("BITWISEAND|BITWISEOR|BITWISEXOR")
		t.Value = float64(p.integer())
	default:
		p.warn(cgm.KindUnsupported, "test method %d is not known, and fails", t.Method)
		p.skipRest()
	}
}

// ignore skips an element that has no effect here, and reports whether it is one.
func (p *parser) ignore(name string) bool {
	const missingTable = "skipped, because an archive lacks the workstation's "
	switch name {
	case "ADDNAMESET", "REMOVENAMESET", "PICKID", "APPLDATA", "HLHSRID", "LIGHTSRCSTATE", "VIEWINDEX",
		"HIGHINDEX", "HIGHMETH", "RENDCOLRMODEL", "PATREFPT", "PATREFPTANDVEC", "PATSIZE",
		"DATAMAPINDEX", "DATAMAPPINGINDEX", "BACKDATAMAPINDEX", "BACKDATAMAPPINGINDEX", "PARSURFINDEX", "PARAMSURFINDEX",
		"TEXTUREPERSPCORR", "TEXTURERESOURCEOPTHEUR", "TEXTURESAMPFREQ":
	case "DEPTHCUEINDEX":
		if p.integer() != 0 {
			p.warn(cgm.KindUnsupported, missingTable+"depth cue table")
		}
	case "COLRMAPINDEX", "COLRMAPPINGINDEX":
		if p.integer() != 0 {
			p.warn(cgm.KindUnsupported, missingTable+"colour mapping table")
		}
	case "ACTIVTEXTURES", "BACKACTIVTEXTURES":
		if len(p.numbers()) > 0 {
			p.warn(cgm.KindUnsupported, missingTable+"textures")
		}
	case "ALPHADATASELECINDEX", "ALPHASOURCESELECT":
		p.warn(cgm.KindUnsupported, "skipped: opacity comes from the transparency alone")
	case "GSE", "GDP":
		p.warn(cgm.KindUnsupported, "skipped, because identifier %d is private to an implementation", p.integer())
	default:
		return false
	}
	p.skipRest()
	return true
}
