//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// metafile wraps the clear text of a picture's body, whose extent is 20,000 square.
func metafile(body string) string {
	return "BEGMF 'generated'; MFVERSION 3; MFELEMLIST 'VERSION3'; BEGPIC 'generated';\n" +
		"VDCEXT (0,0) (20000,20000); COLRMODE DIRECT; LINEWIDTHMODE ABS; BEGPICBODY;\n" + body + "ENDPIC; ENDMF;\n"
}

// generate writes a picture as a binary metafile, and returns its path.
func (b *bench) generate(name, body string) (string, error) {
	path := filepath.Join(b.scratch, name+".cgm")
	cmd := exec.Command(b.bin, "convert", "-", "--encoding", "binary", "--strict", "-o", path)
	cmd.Stdin, cmd.Stderr = strings.NewReader(metafile(body)), os.Stderr
	return path, cmd.Run()
}

// randomDrawing returns a picture body of small scattered primitives: mostly lines and arcs,
// as in an illustration.
func randomDrawing(primitives int) string {
	random := rand.New(rand.NewPCG(1, 1))
	var body strings.Builder
	body.WriteString("INTSTYLE SOLID; FILLCOLR 200 200 200;\n")
	for i := range primitives {
		x, y := random.IntN(20000), random.IntN(20000)
		near := func() string { return fmt.Sprintf("(%d,%d)", x+random.IntN(201)-100, y+random.IntN(201)-100) }
		if i%50 == 0 {
			fmt.Fprintf(&body, "LINEWIDTH %d;\n", 5+random.IntN(25))
		}
		switch i % 10 {
		case 0:
			fmt.Fprintf(&body, "POLYGON %s %s %s %s;\n", near(), near(), near(), near())
		case 1, 2:
			fmt.Fprintf(&body, "ARCCTR %s (1,0) (-1,1) %d;\n", near(), 10+random.IntN(90))
		default:
			fmt.Fprintf(&body, "LINE %s %s %s;\n", near(), near(), near())
		}
	}
	return body.String()
}

// bitonalScan returns a picture body that is one square T.6 tile of zigzag lines, 4 cells
// wide and 64 apart. The side must be 32 more than a multiple of 64.
func bitonalScan(side int) string {
	// These codes are from T.6, table 1, and T.4, table 2.
	const (
		horizontal, same, right, left = "001", "1", "011", "010"
		white60, black4               = "01001011", "011"
		endOfBlock                    = "000000000001000000000001"
	)
	var data bytes.Buffer
	pending := uint(1) // the bits of an unfinished byte, after a 1
	put := func(code string, times int) {
		for range times {
			for _, bit := range code {
				pending = pending<<1 | uint(bit-'0')
				if pending > 255 {
					data.WriteByte(byte(pending))
					pending = 1
				}
			}
		}
	}
	lines := side / 64
	put(horizontal+white60+black4, lines)
	put(same, 1)
	for row := range side - 1 {
		put([...]string{right, left}[row/24%2], 2*lines)
		put(same, 1)
	}
	put(endOfBlock, 1)
	put("0", 7)
	return fmt.Sprintf("BEGTILEARRAY (0,20000) 0 270 1 1 %[1]d %[1]d %[2]f %[2]f 0 0 %[1]d %[1]d;\nBITONALTILE 2 0 255 255 255 0 0 0 '' %[3]X;\nENDTILEARRAY;\n",
		side, float64(side)/20000, data.Bytes())
}

// wiringSheet returns a picture body that is like a wiring diagram: thin lines in a few
// colours that turn at right angles between boxes, with a label on each line and box.
func wiringSheet() string {
	const boxes, wires, grid = 60, 500, 50
	colours := [...]string{"0 0 0", "220 0 0", "0 0 220", "0 140 0", "230 130 0", "140 0 160"}
	random := rand.New(rand.NewPCG(2, 2))
	place := func() int { return grid * (10 + random.IntN(20000/grid-50)) }
	var body strings.Builder
	body.WriteString("LINEWIDTH 12; CHARHEIGHT 90; INTSTYLE EMPTY; EDGEVIS ON;\n")
	for i := range boxes {
		x, y := place(), place()
		fmt.Fprintf(&body, "RECT (%d,%d) (%d,%d); TEXT (%d,%d) FINAL 'RELAY K%d';\n", x, y, x+1200, y+700, x+100, y+300, 100+i)
	}
	for i := range wires {
		x, y, turn, endY := place(), place(), place(), place()
		colour := colours[random.IntN(len(colours))]
		fmt.Fprintf(&body, "LINECOLR %s; TEXTCOLR %[1]s; LINE (%d,%d) (%d,%[3]d) (%[4]d,%d) (%d,%[5]d);\n", colour, x, y, turn, endY, turn+300)
		fmt.Fprintf(&body, "CIRCLE (%d,%d) 30; TEXT (%d,%d) FINAL 'W%04d-%d';\n", x, y, x+60, y+40, i, 16+2*random.IntN(5))
	}
	return body.String()
}
