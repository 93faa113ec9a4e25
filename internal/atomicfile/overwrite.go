package atomicfile

import (
	"errors"
	"io"
	"os"
)

// overwrite gives one file the content of another. It gets all the space that it needs before it
// changes an old byte, so a full disk leaves the old content, except on a file system that copies
// on write.
func overwrite(to, from *os.File) error {
	old, err := to.Stat()
	if err != nil {
		return err
	}
	content, err := from.Stat()
	if err != nil {
		return err
	}
	overlap := min(old.Size(), content.Size())
	if err := fillHoles(to, overlap); err != nil {
		return err
	}
	if content.Size() > overlap {
		err := copyRange(to, from, overlap, content.Size())
		if err == nil {
			err = flush(to)
		}
		if err != nil {
			_ = to.Truncate(old.Size()) // Only the first error is reported.
			return err
		}
	}
	if err := copyRange(to, from, 0, overlap); err != nil {
		return err
	}
	return to.Truncate(content.Size())
}

// flush makes a network file system report a full disk now, and not when the file is closed.
func flush(f *os.File) error {
	if err := f.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

func copyRange(to, from *os.File, start, end int64) error {
	_, err := io.Copy(io.NewOffsetWriter(to, start), io.NewSectionReader(from, start, end-start))
	return err
}
