// Package phigs translates a PHIGS clear-text archive (ISO/IEC 9592-3) into the
// elements of a version 4 metafile, so that whatever reads CGM can read it too.
//
// An archive holds a network of structures in three dimensions, but no view,
// lights or colour table. A [Decoder] supplies those, traverses each root
// structure as a picture, and removes hidden surfaces and lines by cutting the
// geometry, so the result is as exact at any size. Smooth shading becomes the
// triangular INTERPOLATED INTERIOR. Curves, text and cell arrays stay what they
// are wherever the view allows.
//
// docs/phigs.md lists the elements, and what was inferred where the text of the
// standard was not to hand.
package phigs
