// Package content describes what a picture holds besides its pixels, and finds the differences between two such descriptions.
package content

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"math"

	"github.com/cgmrender/cgmrender/golden/internal/origin"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

// Content describes one picture. Its JSON is stored in baselines, so no key may change its meaning.
// All but the extent and the size in millimetres is in the pixels of the frame.
type Content struct {
	Extent      [4]float64      `json:"extent"`
	Millimetres [2]float64      `json:"millimetres,omitzero"`
	Frame       Frame           `json:"frame"`
	Structures  []Structure     `json:"structures,omitempty"`
	Strings     []render.String `json:"strings,omitempty"`
	// A list that was too long to store has a digest in its place.
	StructuresDigest string `json:"structures_digest,omitempty"`
	StringsDigest    string `json:"strings_digest,omitempty"`
}

// Frame is a [render.Frame] as it is stored.
type Frame struct {
	Width       int        `json:"width"`
	Height      int        `json:"height"`
	FromVDC     [6]float64 `json:"from_vdc"`
	NominalSide float64    `json:"nominal_side"`
	PictureSide float64    `json:"picture_side"`
	Millimetre  float64    `json:"millimetre"`
}

// Matrix returns the map from VDC to pixels.
func (f *Frame) Matrix() geom.Matrix {
	m := &f.FromVDC
	return geom.Matrix{X: geom.Pt(m[0], m[1]), Y: geom.Pt(m[2], m[3]), T: geom.Pt(m[4], m[5])}
}

// Structure has the nodes of its region in place of an outline, since those do not depend on the zoom.
type Structure struct {
	render.Structure
	Region [][2]float64 `json:"region,omitempty"`
	// Verbs has a letter for each of those nodes, unless they are those of one polygon.
	Verbs string `json:"region_verbs,omitempty"`
}

// Describe returns the content of a drawing. It takes the work of storing or comparing that from the context's budget.
func Describe(ctx context.Context, d *render.Drawing, info *render.PictureInfo) (*Content, error) {
	const entryWork, pointWork, byteWork = 3000, 300, 12
	f := d.Frame()
	m := f.FromVDC
	c := &Content{
		Extent: info.Extent, Millimetres: info.Millimetres, Strings: d.Strings(),
		Frame: Frame{f.Width, f.Height, [6]float64{m.X.X, m.X.Y, m.Y.X, m.Y.Y, m.T.X, m.T.Y}, f.NominalSide, f.PictureSide, f.Millimetre},
	}
	var entries, points, size int
	for _, s := range d.Structures() {
		described := Structure{Structure: s, Verbs: verbsOf(s.Region)}
		for _, node := range s.Region {
			described.Region = append(described.Region, [2]float64{math.Round(node.X*100) / 100, math.Round(node.Y*100) / 100})
		}
		for _, polygon := range s.Outline {
			points += len(polygon)
		}
		described.Outline, described.Structure.Region = nil, nil
		c.Structures = append(c.Structures, described)
		entries, points = entries+1+len(s.Names)+len(s.Links), points+len(s.Region)
		size += len(s.ID) + len(s.Type) + len(s.Parent) + len(s.Layer) + len(s.Description) + len(s.Content) + len(s.Tip)
		for _, name := range s.Names {
			size += len(name)
		}
		for _, link := range s.Links {
			size += len(link.URI) + len(link.Title) + len(link.Behaviour)
		}
	}
	for _, s := range c.Strings {
		entries, size = entries+1, size+len(s.Text)+len(s.Structure)
	}
	if err := work.Shared(ctx).Take(float64(entryWork*int64(entries) + pointWork*int64(points) + byteWork*int64(size))); err != nil {
		return nil, err
	}
	return c, ctx.Err()
}

// These bound the stored form. libpng refuses a chunk of 8,000,000 bytes, and each object takes memory when it is decoded.
const mostBytes, mostObjects = 7 << 20, 200_000

func fits(text []byte) bool {
	return len(text) <= mostBytes && bytes.Count(text, []byte("{")) <= mostObjects
}

// Encode returns the content as a line of JSON. If that would be too long, digests replace first the strings and then the structures.
func (c *Content) Encode(ctx context.Context) (text []byte, err error) {
	short := *c
	// Each list is measured first, so that a vast text is never built.
	structuresFit := listFits(c.Structures)
	if structuresFit && listFits(c.Strings) {
		if text, err = json.Marshal(&short); err != nil || fits(text) {
			return text, err
		}
	}
	short.Strings, short.StringsDigest = nil, c.stringsDigest(ctx)
	if structuresFit {
		if text, err = json.Marshal(&short); err != nil || fits(text) {
			return text, cmp.Or(err, ctx.Err())
		}
	}
	short.Structures, short.StructuresDigest = nil, c.structuresDigest(ctx)
	text, err = json.Marshal(&short)
	return text, cmp.Or(err, ctx.Err())
}

func listFits[T Structure | render.String](list []T) bool {
	size := 0
	for i := 0; i < len(list) && size <= mostBytes; i++ {
		text, _ := json.Marshal(&list[i]) // Any error comes again when the whole is marshalled.
		size += len(text)
	}
	return size <= mostBytes
}

// Decode reads what Encode has written for an image of some size.
func Decode(ctx context.Context, text []byte, width, height int) (*Content, error) {
	const byteWork = 40
	if !fits(text) {
		return nil, errors.New("it is too long")
	}
	work.Shared(ctx).Spend(byteWork * float64(len(text))) // The next stage notices if nothing is left.
	c := new(Content)
	if json.Unmarshal(text, c) != nil {
		return nil, errors.New("its second line is not the JSON of a picture")
	}
	if c.Frame.Width != width || c.Frame.Height != height {
		return nil, errors.New("it describes an image of another size")
	}
	if _, ok := c.Frame.Matrix().Invert(); !ok || c.Extent[0] == c.Extent[2] || c.Extent[1] == c.Extent[3] {
		return nil, errors.New("its picture has no area")
	}
	return c, nil
}

// stringsDigest leaves out the boxes, which depend on the renderer. The caller must check the context afterwards.
func (c *Content) stringsDigest(ctx context.Context) string {
	if c.StringsDigest != "" {
		return c.StringsDigest
	}
	return digest(ctx, len(c.Strings), func(i int) string { return c.Strings[i].Text })
}

// structuresDigest is the same for structures.
func (c *Content) structuresDigest(ctx context.Context) string {
	if c.StructuresDigest != "" {
		return c.StructuresDigest
	}
	return digest(ctx, len(c.Structures), func(i int) Structure {
		s := c.Structures[i]
		s.Bounds = [4]float64{}
		return s
	})
}

func digest[T Structure | string](ctx context.Context, count int, entry func(int) T) string {
	hash := sha256.New()
	encoder := json.NewEncoder(hash)
	for i := 0; i < count && ctx.Err() == nil; i++ {
		_ = encoder.Encode(entry(i)) // A hash takes every write.
	}
	return origin.Digest(hash.Sum(nil))
}
