package origin

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render"
)

// An option that is added to package render must be recorded, or be listed here.
func TestEveryOptionThatAffectsDrawingIsRecorded(t *testing.T) {
	notFlags := []string{"Jobs", "NoCache", "Symbols"} // The libraries that are used count as source.
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true, Map: map[string]string{"a": "Courier"}})
	if err != nil {
		t.Fatal(err)
	}
	samples := render.Options{Fonts: library, Background: color.Black, Layers: []string{"a"}, HideLayers: []string{"a"}, Charset: "a", Rotate: 90}
	samples.Limits.Cells = 5
	for field, sample := range reflect.ValueOf(samples).Fields() {
		if slices.Contains(notFlags, field.Name) {
			continue
		}
		var options render.Options
		switch value := reflect.ValueOf(&options).Elem().FieldByName(field.Name); {
		case !sample.IsZero():
			value.Set(sample)
		case value.CanInt():
			value.SetInt(2)
		case value.CanFloat():
			value.SetFloat(2)
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		case value.Kind() == reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		}
		if len(Flags(&options)) == 0 {
			t.Errorf("%s is not recorded", field.Name)
		}
	}
}

func TestOptionsThatDrawTheSameAreRecordedTheSame(t *testing.T) {
	a := Flags(&render.Options{Picture: 1, LineScale: 1, Rotate: -90, Layers: []string{"b", "a"}, Jobs: 3})
	if b := Flags(&render.Options{Rotate: 270, Layers: []string{"a", "b"}}); !maps.Equal(a, b) {
		t.Errorf("got %v and %v", a, b)
	}
}

func FuzzExtract(f *testing.F) {
	var plain, recorded bytes.Buffer
	if err := png.Encode(&plain, image.NewGray(image.Rect(0, 0, 2, 2))); err != nil {
		f.Fatal(err)
	}
	record := Record{Origin{Source: Digest(make([]byte, 32)), Flags: map[string]string{"size": "2"}}, []byte("{}")}
	if err := record.Write(&recorded, plain.Bytes()); err != nil {
		f.Fatal(err)
	}
	f.Add(plain.Bytes())
	f.Add(recorded.Bytes())
	f.Fuzz(func(t *testing.T, file []byte) {
		once, record, err := Extract(slices.Clone(file))
		if changed := !bytes.Equal(once, file); record != nil && err != nil || changed != (record != nil || err != nil) {
			t.Errorf("got %v and %v, and the file changed: %v", record, err, changed)
		}
		if twice, record, err := Extract(slices.Clone(once)); record != nil || err != nil || !bytes.Equal(once, twice) {
			t.Errorf("a second time gives %v and %v", record, err)
		}
	})
}
