package cgm

// BeginMetafile starts a metafile and resets every precision and mode.
type BeginMetafile struct{ Name string }

// Code identifies BEGIN METAFILE.
func (*BeginMetafile) Code() Code { return ClassDelimiter.code(1) }

func (e *BeginMetafile) parameters(c coder) {
	c.optional()
	c.text(&e.Name)
}

// EndMetafile ends a metafile; another may follow in the same file.
type EndMetafile struct{}

// Code identifies END METAFILE.
func (*EndMetafile) Code() Code { return ClassDelimiter.code(2) }

func (*EndMetafile) parameters(coder) {}

// BeginPicture starts a picture's descriptor and restores the defaults.
type BeginPicture struct{ Name string }

// Code identifies BEGIN PICTURE.
func (*BeginPicture) Code() Code { return ClassDelimiter.code(3) }

func (e *BeginPicture) parameters(c coder) {
	c.optional()
	c.text(&e.Name)
}

// BeginPictureBody ends a picture's descriptor and clears the view surface.
type BeginPictureBody struct{}

// Code identifies BEGIN PICTURE BODY.
func (*BeginPictureBody) Code() Code { return ClassDelimiter.code(4) }

func (*BeginPictureBody) parameters(coder) {}

// EndPicture ends a picture.
type EndPicture struct{}

// Code identifies END PICTURE.
func (*EndPicture) Code() Code { return ClassDelimiter.code(5) }

func (*EndPicture) parameters(coder) {}

// BeginSegment starts a group of elements that can be copied.
type BeginSegment struct{ Segment int }

// Code identifies BEGIN SEGMENT.
func (*BeginSegment) Code() Code { return ClassDelimiter.code(6) }

func (e *BeginSegment) parameters(c coder) { c.name(&e.Segment) }

// EndSegment ends a segment.
type EndSegment struct{}

// Code identifies END SEGMENT.
func (*EndSegment) Code() Code { return ClassDelimiter.code(7) }

func (*EndSegment) parameters(coder) {}

// BeginFigure starts a closed figure, whose members bound one filled area.
type BeginFigure struct{}

// Code identifies BEGIN FIGURE.
func (*BeginFigure) Code() Code { return ClassDelimiter.code(8) }

func (*BeginFigure) parameters(coder) {}

// EndFigure ends a closed figure.
type EndFigure struct{}

// Code identifies END FIGURE.
func (*EndFigure) Code() Code { return ClassDelimiter.code(9) }

func (*EndFigure) parameters(coder) {}

// BeginProtectionRegion starts the outline of a clip or shield region.
type BeginProtectionRegion struct{ Index int }

// Code identifies BEGIN PROTECTION REGION.
func (*BeginProtectionRegion) Code() Code { return ClassDelimiter.code(13) }

func (e *BeginProtectionRegion) parameters(c coder) { c.index(&e.Index) }

// EndProtectionRegion ends the outline of a protection region.
type EndProtectionRegion struct{}

// Code identifies END PROTECTION REGION.
func (*EndProtectionRegion) Code() Code { return ClassDelimiter.code(14) }

func (*EndProtectionRegion) parameters(coder) {}

// BeginCompoundLine starts line primitives that are stroked as one path.
type BeginCompoundLine struct{}

// Code identifies BEGIN COMPOUND LINE.
func (*BeginCompoundLine) Code() Code { return ClassDelimiter.code(15) }

func (*BeginCompoundLine) parameters(coder) {}

// EndCompoundLine ends a compound line.
type EndCompoundLine struct{}

// Code identifies END COMPOUND LINE.
func (*EndCompoundLine) Code() Code { return ClassDelimiter.code(16) }

func (*EndCompoundLine) parameters(coder) {}

// BeginCompoundTextPath starts line primitives that later text follows.
type BeginCompoundTextPath struct{}

// Code identifies BEGIN COMPOUND TEXT PATH.
func (*BeginCompoundTextPath) Code() Code { return ClassDelimiter.code(17) }

func (*BeginCompoundTextPath) parameters(coder) {}

// EndCompoundTextPath ends a compound text path.
type EndCompoundTextPath struct{}

// Code identifies END COMPOUND TEXT PATH.
func (*EndCompoundTextPath) Code() Code { return ClassDelimiter.code(18) }

func (*EndCompoundTextPath) parameters(coder) {}

// BeginTileArray starts an image made of tiles. "Path" is the direction along a
// row of cells and "line" the direction from row to row.
type BeginTileArray struct {
	Position                       Point
	PathDirection                  int     // degrees: 0, 90, 180 or 270
	LineDirection                  int     // degrees from the path direction: 90 or 270
	PathTiles, LineTiles           int     // tiles in the array
	PathCells, LineCells           int     // cells in a tile
	PathCellSize, LineCellSize     float64 // cells per VDC unit
	PathOffset, LineOffset         int     // cells before the image starts
	PathImageCells, LineImageCells int     // cells in the image
}

// Code identifies BEGIN TILE ARRAY.
func (*BeginTileArray) Code() Code { return ClassDelimiter.code(19) }

func (e *BeginTileArray) parameters(c coder) {
	c.point(&e.Position)
	c.direction(&e.PathDirection, 0, 90)
	c.direction(&e.LineDirection, 90, 180)
	c.integer(&e.PathTiles)
	c.integer(&e.LineTiles)
	c.integer(&e.PathCells)
	c.integer(&e.LineCells)
	c.real(&e.PathCellSize)
	c.real(&e.LineCellSize)
	c.integer(&e.PathOffset)
	c.integer(&e.LineOffset)
	c.integer(&e.PathImageCells)
	c.integer(&e.LineImageCells)
}

// EndTileArray ends a tile array.
type EndTileArray struct{}

// Code identifies END TILE ARRAY.
func (*EndTileArray) Code() Code { return ClassDelimiter.code(20) }

func (*EndTileArray) parameters(coder) {}

// BeginApplicationStructure starts a named group, such as a layer or a hotspot.
type BeginApplicationStructure struct {
	ID, Type string
	Isolated bool // starts from the state at BEGIN PICTURE BODY and restores the outer state at its end
}

// Code identifies BEGIN APPLICATION STRUCTURE.
func (*BeginApplicationStructure) Code() Code { return ClassDelimiter.code(21) }

func (e *BeginApplicationStructure) parameters(c coder) {
	c.optional()
	c.text(&e.ID)
	c.text(&e.Type)
	c.flag(&e.Isolated, structureWords)
}

// BeginApplicationStructureBody ends a structure's attributes.
type BeginApplicationStructureBody struct{}

// Code identifies BEGIN APPLICATION STRUCTURE BODY.
func (*BeginApplicationStructureBody) Code() Code { return ClassDelimiter.code(22) }

func (*BeginApplicationStructureBody) parameters(coder) {}

// EndApplicationStructure ends an application structure.
type EndApplicationStructure struct{}

// Code identifies END APPLICATION STRUCTURE.
func (*EndApplicationStructure) Code() Code { return ClassDelimiter.code(23) }

func (*EndApplicationStructure) parameters(coder) {}
