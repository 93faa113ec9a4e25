package render

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/pdf"
)

// WritePDF writes the picture as a vector PDF, on a page of its size in millimetres or on its [Options.Paper].
// A picture that has no such size is shown at [Options.DPI], or 150 dpi. One that is split gets all its pages.
//
// Text can be searched, layers can be switched, and links and tips are annotations. The
// bytes are the same on every run and machine. [PDF] puts several pictures in one file.
func (d *Drawing) WritePDF(ctx context.Context, w io.Writer) error {
	pages, err := d.PDFPages(ctx)
	if err != nil {
		return err
	}
	document := NewPDF(w)
	return cmp.Or(document.Add(pages, ""), document.Close())
}

// PDFPages is a drawing, compressed and ready to be added to a [PDF]. It does not keep the drawing in memory.
type PDFPages struct {
	// Diagnostics says if cells had to be averaged. The drawing's own diagnostics are not repeated.
	Diagnostics []Diagnostic
	// Metafile may be set to the path of the file that was drawn, with slashes. Links
	// between the metafiles of one PDF then lead to its own pages.
	Metafile string

	picture int
	part    *pdf.Part
}

// Count returns the number of pages.
func (p *PDFPages) Count() int { return p.part.Pages() }

// Memory returns about how many bytes the pages take.
func (p *PDFPages) Memory() int64 { return int64(p.part.Bytes()) }

// PDFPages makes the pages that [Drawing.WritePDF] would write. Different drawings can do so side by side.
func (d *Drawing) PDFPages(ctx context.Context) (*PDFPages, error) {
	page, first, end := d.pdfPage(), 0, 1
	if side := max(page.Millimetres.X, page.Millimetres.Y); side > longestPage*(1+1e-9) {
		fault := fmt.Sprintf("a page of %s is longer than the 200 inches that PDF viewers accept", lengthInWords(side))
		if d.pagination != nil {
			return nil, &OptionError{"Paper", fault}
		}
		return nil, &OptionError{"Split", "this is needed, unless the picture is fitted on paper, because " + fault}
	}
	sheets := d.pagination
	if sheets != nil && d.page > 0 {
		sheets, first, end = sheets.inWholePixels(), d.page-1, d.page
	} else if sheets != nil {
		end = sheets.pages()
	}
	options := d.layout
	options.LeftOut, options.Bitmaps = d.interpretation.scene.HiddenWithLayersOn(d.layers, d.hideLayers), true
	if work.Shared(ctx) == nil {
		ctx, _ = work.Share(ctx) // Each page has the work of a call, and all of them that of the file.
	}
	var builder pdf.Builder
	var log diagnostic.Log
	for i := first; i < end; i++ {
		if sheets != nil {
			sheets.place(i, &options)
		}
		j := d.newJob(ctx, d.plan.Bounds().Max)
		j.Kept = builder.Bytes()
		picture, err := d.exactPicture(j, options)
		if err == nil {
			err = builder.AddPage(j, picture, page)
		}
		if err != nil {
			return nil, err
		}
		for _, entry := range j.Log.Entries {
			if entry.Kind == cgm.KindCellsAveraged {
				log.Add(entry.Diagnostic)
			}
		}
	}
	part, err := builder.Finish()
	if err != nil {
		return nil, err
	}
	return &PDFPages{Diagnostics: diagnosticsOf(&log), picture: d.picture, part: part}, nil
}

func (d *Drawing) pdfPage() pdf.Page {
	page := pdf.Page{Millimetres: d.millimetres, Pixels: d.plan.Picture.Frame().Max}
	if d.pagination != nil {
		page.Pixels = d.pagination.sheet
	} else if d.millimetres.X == 0 {
		page.Millimetres = page.Pixels.Mul(millimetresPerInch / cmp.Or(d.dpi, naturalDPI))
	}
	return page
}

// PDF writes the pages of any number of drawings to one file, as they are added. It is not safe for concurrent use.
type PDF struct{ document *pdf.Document }

// NewPDF returns a document that has no pages yet.
func NewPDF(w io.Writer) *PDF { return &PDF{pdf.NewDocument(w)} }

// Add appends some pages, with a bookmark on the first unless that is empty. Layers of one name are switched together on all pages.
func (p *PDF) Add(pages *PDFPages, bookmark string) error {
	return p.document.Add(pages.part, pdf.Origin{Metafile: pages.Metafile, Picture: pages.picture}, bookmark)
}

// Close ends the file, which must have a page. It does not close the underlying writer.
func (p *PDF) Close() error { return p.document.Close() }
