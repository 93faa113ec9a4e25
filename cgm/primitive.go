package cgm

// Polyline joins its points with straight lines.
type Polyline struct{ Points []Point }

// Code identifies POLYLINE.
func (*Polyline) Code() Code { return ClassPrimitive.code(1) }

func (e *Polyline) parameters(c coder) { c.points(&e.Points) }

// DisjointPolyline draws a line between each pair of points.
type DisjointPolyline struct{ Points []Point }

// Code identifies DISJOINT POLYLINE.
func (*DisjointPolyline) Code() Code { return ClassPrimitive.code(2) }

func (e *DisjointPolyline) parameters(c coder) { c.points(&e.Points) }

// Polymarker draws a marker at each point.
type Polymarker struct{ Points []Point }

// Code identifies POLYMARKER.
func (*Polymarker) Code() Code { return ClassPrimitive.code(3) }

func (e *Polymarker) parameters(c coder) { c.points(&e.Points) }

// Text draws a string, which APPEND TEXT continues unless it is final.
type Text struct {
	Position Point
	Final    bool
	Text     string
}

// Code identifies TEXT.
func (*Text) Code() Code { return ClassPrimitive.code(4) }

func (e *Text) parameters(c coder) {
	c.point(&e.Position)
	c.flag(&e.Final, finalWords)
	c.text(&e.Text)
}

// RestrictedText draws a string inside a box.
type RestrictedText struct {
	Width, Height float64
	Position      Point
	Final         bool
	Text          string
}

// Code identifies RESTRICTED TEXT.
func (*RestrictedText) Code() Code { return ClassPrimitive.code(5) }

func (e *RestrictedText) parameters(c coder) {
	c.vdc(&e.Width)
	c.vdc(&e.Height)
	c.point(&e.Position)
	c.flag(&e.Final, finalWords)
	c.text(&e.Text)
}

// AppendText continues a string that was not final.
type AppendText struct {
	Final bool
	Text  string
}

// Code identifies APPEND TEXT.
func (*AppendText) Code() Code { return ClassPrimitive.code(6) }

func (e *AppendText) parameters(c coder) {
	c.flag(&e.Final, finalWords)
	c.text(&e.Text)
}

// Polygon fills the area that its points enclose.
type Polygon struct{ Points []Point }

// Code identifies POLYGON.
func (*Polygon) Code() Code { return ClassPrimitive.code(7) }

func (e *Polygon) parameters(c coder) { c.points(&e.Points) }

// PolygonSet fills several polygons as one area.
type PolygonSet struct{ Vertices []Vertex }

// Code identifies POLYGON SET.
func (*PolygonSet) Code() Code { return ClassPrimitive.code(8) }

func (e *PolygonSet) parameters(c coder) {
	untilEnd(c, &e.Vertices, func(c coder, v *Vertex) {
		c.point(&v.Point)
		c.enum((*int)(&v.Edge), edgeFlagWords)
	})
}

// CellArray fills a parallelogram with cells. Rows run from P to R and advance
// from R to Q.
type CellArray struct {
	P, Q, R Point
	Cells   Cells
}

// Code identifies CELL ARRAY.
func (*CellArray) Code() Code { return ClassPrimitive.code(9) }

func (e *CellArray) parameters(c coder) {
	c.point(&e.P)
	c.point(&e.Q)
	c.point(&e.R)
	c.integer(&e.Cells.Width)
	c.integer(&e.Cells.Height)
	c.cells(&e.Cells, true)
}

// GeneralizedDrawingPrimitive is a registered or, with a negative identifier,
// private primitive.
type GeneralizedDrawingPrimitive struct {
	ID     int
	Points []Point
	Data   Record
}

// Code identifies GENERALIZED DRAWING PRIMITIVE.
func (*GeneralizedDrawingPrimitive) Code() Code { return ClassPrimitive.code(10) }

func (e *GeneralizedDrawingPrimitive) parameters(c coder) {
	c.integer(&e.ID)
	c.pointsBeforeRecord(&e.Points)
	c.optional()
	c.record(&e.Data)
}

// Rectangle fills the rectangle between two opposite corners.
type Rectangle struct{ First, Second Point }

// Code identifies RECTANGLE.
func (*Rectangle) Code() Code { return ClassPrimitive.code(11) }

func (e *Rectangle) parameters(c coder) {
	c.point(&e.First)
	c.point(&e.Second)
}

// Polysymbol draws a symbol of the current library at each point.
type Polysymbol struct {
	Index  int
	Points []Point
}

// Code identifies POLYSYMBOL.
func (*Polysymbol) Code() Code { return ClassPrimitive.code(27) }

func (e *Polysymbol) parameters(c coder) {
	c.index(&e.Index)
	c.points(&e.Points)
}

// BitonalTile is a tile of two colours.
type BitonalTile struct {
	Compression            Compression
	RowPadding             int    // rows are padded to a multiple of this many cells
	Background, Foreground Colour // the colours of bits 0 and 1
	Parameters             Record // specific to the compression
	Data                   []byte // the cells, still compressed
}

// Code identifies BITONAL TILE.
func (*BitonalTile) Code() Code { return ClassPrimitive.code(28) }

func (e *BitonalTile) parameters(c coder) {
	c.index((*int)(&e.Compression))
	c.integer(&e.RowPadding)
	c.colour(&e.Background)
	c.colour(&e.Foreground)
	c.bitstream(&e.Parameters, &e.Data)
}

// Tile is a tile of any number of colours.
type Tile struct {
	Compression Compression
	RowPadding  int    // rows are padded to a multiple of this many cells
	Components  int    // values in a cell: 1 for indexed colour, 3 or 4 for direct
	Bits        int    // the width of each value, with "the metafile's own" already resolved
	Parameters  Record // specific to the compression
	Data        []byte // the cells, still compressed
}

// Code identifies TILE.
func (*Tile) Code() Code { return ClassPrimitive.code(29) }

func (e *Tile) parameters(c coder) {
	c.index((*int)(&e.Compression))
	c.integer(&e.RowPadding)
	c.tilePrecision(&e.Components, &e.Bits)
	c.bitstream(&e.Parameters, &e.Data)
}

// EdgeFlag describes the edge that leaves a vertex of a polygon set.
type EdgeFlag int

// The values of [EdgeFlag].
const (
	EdgeInvisible EdgeFlag = iota
	EdgeVisible
	EdgeCloseInvisible // the edge returns to the polygon's first vertex
	EdgeCloseVisible
)

// Compression is the method by which a tile's cells are packed.
type Compression int

// The values of [Compression].
const (
	CompressionNullBackground Compression = iota
	CompressionNullForeground
	CompressionT6
	CompressionT4OneDimensional
	CompressionT4TwoDimensional
	CompressionBitmap
	CompressionRunLength
	CompressionJPEG
	CompressionLZW
	CompressionPNG
)

// Vertex is a corner of a polygon set.
type Vertex struct {
	Point Point
	Edge  EdgeFlag
}
