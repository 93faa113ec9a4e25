package render_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing/fstest"
	"time"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// valve is a drawing of 4 by 2 inches, with one hotspot.
const valve = `BEGMF 'valve'; MFVERSION 4; MFELEMLIST 'VERSION4';
BEGPIC 'Relief valve'; SCALEMODE METRIC 0.508; VDCEXT 0 0 200 100; BEGPICBODY;
LINE 0 50 50 50; LINE 150 50 200 50;
BEGAPS 'v1' 'grobject' STLIST;
  APSATTR 'screentip' "14 1 'Opens at 8 bar'";
  APSATTR 'region' "11 1 1 16 4 50 25 150 75";
BEGAPSBODY; POLYGON 50 25 150 75 150 25 50 75; ENDAPS;
ENDPIC; ENDMF;`

func Example() {
	ctx := context.Background()
	drawing, err := render.Render(ctx, strings.NewReader(valve), nil)
	if err != nil {
		log.Fatal(err)
	}
	var out bytes.Buffer
	if err := drawing.WritePNG(ctx, &out); err != nil {
		log.Fatal(err)
	}
	width, height := drawing.Size()
	fmt.Println(http.DetectContentType(out.Bytes()), width, height)
	// Output: image/png 600 300
}

// A file is read once, and drawn at as many sizes as are needed.
func ExampleFile_Render() {
	ctx := context.Background()
	file, err := render.Read(ctx, strings.NewReader(valve), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, options := range []*render.Options{{Width: 800}, {DPI: 300}, {Thumbnail: true, Pad: true}} {
		drawing, err := file.Render(ctx, options)
		if err != nil {
			log.Fatal(err)
		}
		img, err := drawing.Image(ctx)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(img.Bounds().Size())
	}
	// Output:
	// (800,400)
	// (1200,600)
	// (256,256)
}

func ExampleFile_Info() {
	file, err := render.Read(context.Background(), strings.NewReader(valve), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, picture := range file.Info(nil).Pictures {
		fmt.Println(picture.Picture, picture.Name, picture.Millimetres)
	}
	// Output: 1 Relief valve [101.6 50.8]
}

func ExampleDrawing_Structures() {
	drawing, err := render.Render(context.Background(), strings.NewReader(valve), &render.Options{Width: 400})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range drawing.Structures() {
		fmt.Println(s.ID, s.Tip, s.Bounds)
	}
	// Output: v1 Opens at 8 bar [100 50 300 150]
}

// A file that is cut off still gives a picture, with a diagnostic that says so.
func ExampleDiagnostic() {
	cut, _, _ := strings.Cut(valve, "BEGAPS")
	drawing, err := render.Render(context.Background(), strings.NewReader(cut), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range drawing.Diagnostics {
		if d.Level == cgm.Damage {
			fmt.Println("part of the picture is lost")
		}
	}
	// Output: part of the picture is lost
}

func ExampleLimits() {
	options := &render.Options{DPI: 1200, Limits: render.Limits{Pixels: 4_000_000}}
	_, err := render.Render(context.Background(), strings.NewReader(valve), options)
	if limit, ok := errors.AsType[*cgm.LimitError](err); ok {
		fmt.Println(limit.Limit, limit.Max)
	}
	// Output: Pixels 4000000
}

// An HTTP handler serves a PNG thumbnail of each metafile in a folder.
func Example_thumbnailHandler() {
	folder := fstest.MapFS{"valve.cgm": {Data: []byte(valve)}}      // or os.DirFS
	options := &render.Options{Thumbnail: true, Size: 128, Jobs: 1} // requests already run side by side
	handler := func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), 5*time.Second)
		defer cancel()
		file, err := folder.Open(r.PathValue("name"))
		if err != nil {
			http.NotFound(w, r)
			return
		}
		defer file.Close()
		var out bytes.Buffer
		drawing, err := render.Render(ctx, file, options)
		if err == nil {
			err = drawing.WritePNG(ctx, &out)
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		w.Header().Set("Content-Type", "image/png")
		if _, err := out.WriteTo(w); err != nil {
			log.Print(err)
		}
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /thumbnails/{name}", handler)

	response := httptest.NewRecorder()
	mux.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/thumbnails/valve.cgm", nil))
	config, err := png.DecodeConfig(response.Body)
	fmt.Println(response.Code, config.Width, config.Height, err)
	// Output: 200 128 43 <nil>
}

// A tile has the pixels that the whole image would have there, however large that is.
func ExampleDrawing_Tile() {
	ctx := context.Background()
	options := &render.Options{Width: 1_000_000, Limits: render.Limits{Pixels: 1 << 40}}
	drawing, err := render.Render(ctx, strings.NewReader(valve), options)
	if err != nil {
		log.Fatal(err)
	}
	tile, err := drawing.Tile(ctx, image.Rect(1024, 249_856, 1280, 250_112))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tile.Bounds().Size(), tile.At(1100, 250_000))
	// Output: (256,256) {0 0 0 255}
}
