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
// A baseline records what it was drawn from, so a failure also names the strings and hotspots that differ, and
// says whether the drawing, the options or the renderer has changed. After an upgrade, CGMRENDER_UPDATE=unedited
// accepts only the pictures whose drawings are as they were.
//
// Package render gives the same pixels on every machine, so comparison is exact
// unless a [Tolerance] says otherwise. Outside a test, [Compare] takes any two
// images, and [CompareFolders] does all that the command cgmrender compare does.
package golden
