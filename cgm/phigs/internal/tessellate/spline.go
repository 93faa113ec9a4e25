package tessellate

import (
	"math"
	"sort"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

// A sample is a parameter value, with the knot span whose polynomial is meant.
// At a crease the spans on either side have the same point, but other normals.
type sample struct {
	t    float64
	span int
}

// locate returns the sample at t, or at the nearer end of the range.
func locate(b *archive.Basis, t float64) sample {
	from, to := b.Range()
	if !(t > from) {
		t = from
	}
	t = min(t, to)
	return sample{t, sort.Search(len(b.Knots), func(i int) bool { return b.Knots[i] > t || b.Knots[i] == to }) - 1}
}

// weights returns the basis functions that are not zero, by the recurrence of Cox and de Boor.
func weights(b *archive.Basis, s sample, n []float64) []float64 {
	n[0] = 1
	for j := 1; j < b.Order; j++ {
		carry := 0.0
		for r := range j {
			low, high := b.Knots[s.span+r+1-j], b.Knots[s.span+r+1]
			term := float64(n[r] * ((s.t - low) / (high - low)))
			n[r], carry = carry+(n[r]-term), term
		}
		n[j] = carry
	}
	return n[:b.Order]
}

// An evaluator finds the points of splines.
type evaluator struct {
	budget *budget.Budget
	u, v   [archive.MaxOrder]float64
	sum    []float64
}

// values returns a spline's coordinates, which are valid until the next call.
func (e *evaluator) values(s *archive.Spline, u, v sample) []float64 {
	e.sum = append(e.sum[:0], make([]float64, s.Size)...)
	if !e.budget.Work(1 + (s.U.Order*s.U.Order+s.V.Order*s.V.Order+s.U.Order*s.V.Order*s.Size)/8) {
		return e.sum[:s.Size-1]
	}
	along := weights(&s.U, u, e.u[:])
	for j, across := range weights(&s.V, v, e.v[:]) {
		row := s.Values[((v.span+1-s.V.Order+j)*s.U.Count()+u.span+1-s.U.Order)*s.Size:]
		for i, weight := range along {
			for k := range e.sum {
				e.sum[k] += float64(across * weight * row[i*s.Size+k])
			}
		}
	}
	for k := range s.Size - 1 {
		e.sum[k] /= e.sum[s.Size-1]
	}
	return e.sum[:s.Size-1]
}

func (e *evaluator) point(s *archive.Spline, u, v sample) space.Vec {
	var p [3]float64
	copy(p[:], e.values(s, u, v))
	return space.V(p[0], p[1], p[2])
}

func (e *evaluator) pointAt(s *archive.Spline, u, v float64) space.Vec {
	return e.point(s, locate(&s.U, u), locate(&s.V, v))
}

// Approximation is how closely to follow a spline in one direction. One field is set.
type Approximation struct {
	Steps     float64 // in each knot span
	Chord     float64 // the longest step
	Deviation float64
}

// FromCriteria reads approximation criteria. world is the length of a world unit in
// the spline's coordinates, and scene that of the whole content.
func FromCriteria(kind int, value, world, scene float64) Approximation {
	const constant, firstChord, firstDeviation, last = 2, 3, 6, 8
	if kind == constant {
		return Approximation{Steps: max(value, 0) + 1}
	}
	if kind < firstChord || kind > last || value <= 0 {
		return Approximation{Deviation: scene / 5000}
	}
	// Each kind comes in world, projection and device coordinates.
	length := value * [...]float64{world, scene, scene / 1000}[kind%3]
	if kind < firstDeviation {
		return Approximation{Chord: length}
	}
	return Approximation{Deviation: length}
}

const maxSteps = 128

// steps returns how many steps are needed along a curve between the parameter fractions 0
// and 1, and how far such a step may deviate from the curve.
func (f Approximation) steps(at func(fraction float64) space.Vec) (steps, deviation float64) {
	const probes = 8
	var longest, bend float64
	var a, b space.Vec
	for i := range probes + 1 {
		c := at(float64(i) / probes)
		if i > 0 {
			longest = max(longest, c.Sub(b).Len())
		}
		if i > 1 {
			bend = max(bend, a.Add(c).Sub(b.Mul(2)).Len())
		}
		a, b = b, c
	}
	// A chord deviates from the curve by an eighth of the second difference.
	bend *= probes * probes / 8
	switch {
	case f.Chord > 0:
		steps = longest * probes / f.Chord
	case f.Deviation > 0:
		steps = math.Sqrt(bend / f.Deviation)
	default:
		steps = f.Steps
	}
	if !(steps > 1) {
		steps = 1
	}
	steps = min(math.Ceil(steps), maxSteps)
	return steps, bend / (steps * steps)
}

// divide samples a range, with as many steps in each knot span as count asks for.
func (e *evaluator) divide(b *archive.Basis, from, to float64, count func(span int, from, to float64) float64) (samples []sample) {
	for span := b.Order - 1; span < b.Count() && e.budget.Work(1); span++ {
		low, high := max(from, b.Knots[span]), min(to, b.Knots[span+1])
		if low >= high {
			continue
		}
		steps := count(span, low, high)
		e.budget.Keep(int(steps))
		for i := range int(steps) {
			samples = append(samples, sample{lerp(low, high, float64(i)/steps), span})
		}
		samples = append(samples, sample{high, span})
	}
	return samples
}

func lerp(a, b, t float64) float64 { return a + float64((b-a)*t) }

// minStepsWithData is how many steps a span gets at least, if colours or data vary along it.
const minStepsWithData = 16

// Curve returns the points of a curve, with their colours if it has any.
func Curve(c *archive.Curve, f Approximation, b *budget.Budget) (v archive.Vertices) {
	e := evaluator{budget: b}
	samples := e.divide(&c.Shape.U, c.From, c.To, func(span int, from, to float64) float64 {
		steps, _ := f.steps(func(t float64) space.Vec { return e.point(c.Shape, sample{lerp(from, to, t), span}, sample{}) })
		if c.Colour != nil && f.Steps == 0 {
			return max(steps, minStepsWithData)
		}
		return steps
	})
	for i, s := range samples {
		if i > 0 && s.t == samples[i-1].t && c.Shape.U.Order > 1 {
			continue
		}
		v.Points = append(v.Points, e.point(c.Shape, s, sample{}))
		if c.Colour != nil {
			v.Colours = append(v.Colours, e.pointAt(c.Colour, s.t, 0))
		}
	}
	return v
}
