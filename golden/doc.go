// Package golden finds out whether drawings have changed.
//
// In a test, one call draws a metafile and compares it with a stored PNG file,
// its baseline:
//
//	func TestPump(t *testing.T) {
//		golden.Check(t, "testdata/pump.cgm", "testdata/pump.png", nil)
//	}
//
// A failure says what changed and where, and names a picture of the
// difference. To accept the new pictures, or to make the first ones, run
//
//	CGMRENDER_UPDATE=1 go test ./...
//
// Package render gives the same pixels on every machine, so comparison is exact
// unless a [Tolerance] says otherwise. [Compare] does the same for any two
// images, outside a test.
package golden
