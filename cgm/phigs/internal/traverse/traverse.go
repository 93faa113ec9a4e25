// Package traverse walks a structure network, and binds to each primitive the attributes,
// the transformation and the clipping volume that are in force at it.
package traverse

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

// Bound is a primitive with the state that is in force at it.
type Bound struct {
	*Attributes
	Primitive archive.Primitive
	Position  cgm.Position
	Matrix    *space.Matrix       // from modelling to world coordinates
	Clip      []archive.HalfSpace // in world coordinates
	Call      *Call
}

// Call is one traversal of a structure.
type Call struct {
	Parent *Call
	ID     int
	Depth  int // 0 for the root
}

// ErrTooDeep means that structures are nested beyond the limit.
var ErrTooDeep = errors.New("structures are nested too deeply")

// Walker traverses the structures of an archive.
type Walker struct {
	Archive *archive.Archive
	Budget  *budget.Budget
	Nesting int64
	Report  func(cgm.Diagnostic)
	// Position is that of the element last met.
	Position cgm.Position

	state
	pushed          []state
	inheritedStates int  // how many of the pushed states belong to the structures that executed this one
	ownsAttributes  bool // nothing else refers to the attributes
	call            *Call
	active          map[int]bool
	reported        map[cgm.Position]bool
	out             []Bound
	err             error
}

// state is the traversal state list. What it points to is shared, and copied before a change.
type state struct {
	attributes               *Attributes
	global, local, composite *space.Matrix
	clip, inheritedClip      []archive.HalfSpace
	flags                    uint32
	application              *applicationSetting
}

// The cost of keeping things, in points.
const attributesCost, matrixCost, boundCost = 4, 1, 1

// The bytes that things take beyond those points.
const attributesSize, matrixSize, boundSize, stateSize, halfSpaceSize = 9 * int64(archive.Aspects), 128, 56, 96, 24

// Walk returns the primitives of the network below a structure, in order.
func (w *Walker) Walk(root *archive.Structure) ([]Bound, error) {
	identity := new(space.Identity())
	w.state = state{attributes: &Attributes{}, global: identity, local: identity, composite: identity}
	w.Position = root.Position
	if w.active == nil {
		w.active, w.reported = map[int]bool{}, map[cgm.Position]bool{}
	}
	w.run(root)
	if w.err != nil {
		return nil, w.err
	}
	out := w.out
	w.pushed, w.out = nil, nil
	return out, w.Budget.Err()
}

// reportOnce reports a fault of the current element only once, however often the element is traversed.
func (w *Walker) reportOnce(level cgm.Level, kind cgm.Kind, format string, id int) {
	if !w.reported[w.Position] {
		w.reported[w.Position] = true
		w.Report(cgm.Diagnostic{Level: level, Kind: kind, Position: w.Position, Message: fmt.Sprintf(format, id)})
	}
}

func (w *Walker) run(s *archive.Structure) {
	call := &Call{Parent: w.call, ID: s.ID}
	if w.call != nil {
		call.Depth = w.call.Depth + 1
	}
	if int64(call.Depth) >= w.Nesting {
		w.err = ErrTooDeep
		return
	}
	w.call, w.active[s.ID] = call, true
	for i := 0; i < len(s.Elements) && w.err == nil && w.Budget.Work(8); i++ {
		w.Position = s.Elements[i].Position
		if flow, ok := s.Elements[i].Body.(*archive.Flow); !ok {
			w.apply(s.Elements[i].Body)
		} else if flow.Test == nil || w.passes(flow.Test) {
			i = w.applyFlow(flow, s.Elements, i)
		}
	}
	w.call, w.active[s.ID] = call.Parent, false
}

// applyFlow acts on the element at i, and returns the index of the last element that it has consumed.
func (w *Walker) applyFlow(flow *archive.Flow, elements []archive.Element, i int) int {
	switch flow.Action {
	case archive.Execute, archive.Instance:
		w.invoke(flow)
	case archive.Return:
		return len(elements)
	case archive.SkipElements:
		return i + min(max(flow.Operand, 0), len(elements))
	case archive.SkipToLabel:
		for ; i < len(elements) && w.Budget.Work(1); i++ {
			if f, ok := elements[i].Body.(*archive.Flow); ok && f.Action == archive.Label && f.Operand == flow.Operand {
				return i
			}
		}
		w.reportOnce(cgm.Damage, cgm.KindUndefined, "no label %d follows, so the rest of the structure is skipped", flow.Operand)
	case archive.Push:
		w.push()
	case archive.Pop:
		if len(w.pushed) == w.inheritedStates {
			w.reportOnce(cgm.Warning, cgm.KindMisplaced, "structure %d pops a state that it has not pushed", w.call.ID)
		} else {
			w.popTo(len(w.pushed) - 1)
		}
	case archive.RestoreClipVolume:
		w.clip = w.inheritedClip
	case archive.Label:
	}
	return i
}

func (w *Walker) invoke(flow *archive.Flow) {
	child := w.Archive.ByID[flow.Operand]
	switch {
	case child == nil:
		w.reportOnce(cgm.Warning, cgm.KindUndefined, "structure %d is not in the archive", flow.Operand)
	case w.active[child.ID]:
		w.reportOnce(cgm.Warning, cgm.KindInvalid, "a cycle: structure %d is not traversed again inside itself", child.ID)
	case flow.Action == archive.Instance:
		w.Budget.Keep(boundCost)
		w.run(child)
	default:
		inherited, depth := w.inheritedStates, len(w.pushed)
		w.push()
		w.inheritedStates = depth + 1
		w.run(child)
		w.popTo(depth)
		w.inheritedStates = inherited
	}
}

// push saves the state, and makes what is inherited the starting point.
func (w *Walker) push() {
	w.Budget.Keep(matrixCost)
	w.Budget.Hold(stateSize + matrixSize)
	w.pushed, w.ownsAttributes = append(w.pushed, w.state), false
	w.global, w.local, w.inheritedClip = w.composite, new(space.Identity()), w.clip
}

func (w *Walker) popTo(depth int) {
	w.Budget.Release(int64(len(w.pushed)-depth) * (stateSize + matrixSize))
	w.state, w.pushed, w.ownsAttributes = w.pushed[depth], w.pushed[:depth], false
}

func (w *Walker) mutableAttributes() *Attributes {
	if !w.ownsAttributes {
		w.Budget.Keep(attributesCost)
		w.Budget.Hold(attributesSize)
		w.attributes, w.ownsAttributes = new(*w.attributes), true
	}
	return w.attributes
}

func (w *Walker) apply(body archive.Body) {
	switch e := body.(type) {
	case archive.Primitive:
		b := Bound{w.attributes, e, w.Position, w.composite, nil, w.call}
		if len(w.clip) > 0 && b.Int(archive.Clipping) == 1 {
			b.Clip = w.clip
		}
		w.Budget.Keep(boundCost)
		w.Budget.Hold(boundSize)
		w.out, w.ownsAttributes = append(w.out, b), false
	case *archive.Set:
		w.mutableAttributes().values[e.Aspect] = &e.Value
	case *archive.SetSource:
		w.mutableAttributes().bundled[e.Aspect] = e.Bundled
	case *archive.Transform:
		w.transform(e)
	case *archive.ClipVolume:
		if !e.Intersect {
			w.clip = nil
		}
		n := len(w.clip) + len(e.HalfSpaces)
		if !w.Budget.Keep(n) || !w.Budget.Hold(int64(n)*halfSpaceSize) {
			return
		}
		w.clip = slices.Clip(w.clip)
		for _, h := range e.HalfSpaces {
			w.clip = append(w.clip, archive.HalfSpace{Point: w.composite.Apply(h.Point), Normal: w.composite.Normal(h.Point, h.Normal)})
		}
	case *archive.SetFlags:
		w.setFlags(e)
	case *archive.SetApplication:
		w.Budget.Keep(1)
		w.application = &applicationSetting{e, w.application}
	}
}

func (w *Walker) transform(e *archive.Transform) {
	switch e.Composition {
	case archive.Preconcatenate:
		w.local = new(w.local.Mul(&e.Matrix))
	case archive.Postconcatenate:
		w.local = new(e.Matrix.Mul(w.local))
	case archive.Replace:
		w.local = &e.Matrix
	case archive.Global:
		w.global = &e.Matrix
	}
	w.Budget.Keep(matrixCost)
	w.Budget.Hold(matrixSize)
	w.composite = new(w.global.Mul(w.local))
}
