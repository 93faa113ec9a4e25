// Package agf translates AGF plotfiles into CGM elements.
//
// The AGF plotfile is the picture format of the West German national research
// centres, defined in report KfK 2776 of the Kernforschungszentrum Karlsruhe
// (1979). Numbers in brackets in this package's comments are its sections. A
// plotfile holds line drawings in two or three dimensions, text and rasters.
//
// A [Decoder] reads EBCDIC and ASCII, as a stream of bytes or as lines, with
// formatted or unformatted numbers. It returns a version 4 metafile, which a
// [cgm.Encoder] can write. Package render reads plotfiles by itself, gzipped
// ones too. docs/agf.md lists the records, and what is chosen where the report
// leaves it to the device.
package agf
