package tiff

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// The strips are not real ones, since only their order and their lengths matter here.
func TestEveryKindOfWriterGetsTheSameBytes(t *testing.T) {
	h := Header{Width: 9, Height: 50, StripRows: 10, Grey: true}
	var made int
	source := func(first int, deliver func([]byte) error) (err error) {
		for i := first; i < h.strips() && err == nil; i++ {
			made++
			err = deliver(bytes.Repeat([]byte{byte(i)}, 100+i))
		}
		return err
	}
	var want bytes.Buffer
	if err := Write(&want, h, source); err != nil || made != 5 {
		t.Fatalf("%d strips were made: %v", made, err)
	}

	var twice bytes.Buffer
	made = 0
	if err := measureAndWrite(&twice, h, source, 250); err != nil || made != 8 || !bytes.Equal(twice.Bytes(), want.Bytes()) {
		t.Errorf("with room for two strips, %d were made, or the bytes differ: %v", made, err)
	}

	for _, flag := range []int{0, os.O_APPEND} {
		path := filepath.Join(t.TempDir(), "a.tif")
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, 0o666)
		if err != nil {
			t.Fatal(err)
		}
		_, err = f.WriteString("before")
		err = errors.Join(err, Write(f, h, source), f.Close())
		if got, _ := os.ReadFile(path); err != nil || string(got) != "before"+want.String() {
			t.Errorf("a file with the flag %#x differs: %v", flag, err)
		}
	}
}
