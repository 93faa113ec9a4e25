#!/usr/bin/env bash
# Writes the files in this folder with real encoders. Needs Debian's libjpeg-turbo-progs and libtiff-tools.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C

# Ramps with hard coloured edges. Neither side is a multiple of 8.
awk 'BEGIN {
	printf "P6 45 37 255\n"
	for (y = 0; y < 37; y++) for (x = 0; x < 45; x++)
		printf "%c%c%c", 1 + 5 * x, (int(x / 5) + int(y / 3)) % 2 ? 250 : 9, 1 + (x * y * 7) % 255
}' >"$work/colour.ppm"

# Each line of djpeg.txt has a file, and the SHA-256 of the RGB samples that djpeg gives for it.
rm -f djpeg.txt
jpeg() {
	cjpeg "${@:2}" -outfile "$1.jpg" "$work/colour.ppm"
	echo "$1.jpg $(djpeg -rgb "$1.jpg" | tail -c $((45 * 37 * 3)) | sha256sum | cut -d' ' -f1)" >>djpeg.txt
}
echo '0; 1; 2;' >"$work/scans"
jpeg 1x1 -sample 1x1 -optimize
jpeg 2x1 -sample 2x1 -optimize
jpeg 1x2 -sample 1x2 -optimize
jpeg 2x2-typical-tables -sample 2x2 -quality 98
jpeg 1x4 -sample 1x4 -optimize
jpeg 3x2 -sample 3x2 -optimize
jpeg unequal-chroma -sample 2x2,2x1,1x2 -optimize
jpeg small-luma -sample 1x1,2x2,2x2 -optimize
jpeg rgb -rgb -optimize
jpeg grey-2x2 -grayscale -sample 2x2 -restart 3B -optimize
jpeg wide-quantizers -quality 3 -optimize 2>/dev/null
jpeg restart -restart 1B -optimize
jpeg separate-scans -scans "$work/scans" -restart 2B -optimize
jpeg progressive -progressive
jpeg progressive-restart -progressive -restart 2B -quality 95
cjpeg -arithmetic -outfile arithmetic.jpg "$work/colour.ppm"

# The rows start with white and black runs of every length that has a code of its own, in
# two-dimensional coding also with every mode. The width is no multiple of 8.
awk 'BEGIN {
	width = 5403; printf "P4 %d %d\n", width, 112
	for (y = 0; y < 112; y++) {
		run = y < 64 ? y : y < 105 ? 64 * (y - 63) + y % 7 : 3
		for (x = 0; x < width; x += 8) {
			byte = 0
			for (i = x; i < x + 8; i++)
				byte = 2 * byte + (i >= run && i < 2 * run || i > 5300 && (i + y * y % 5) % 23 < y % 9)
			printf "%c", byte
		}
	}
}' >"$work/runs.pbm"
ppm2tiff "$work/runs.pbm" "$work/runs.tif"
tiff() { tiffcp -L -r 9999 -c "$2" "$work/$1.tif" "$1-$3.tif"; }
tiff runs zip deflate
tiff runs g4 t6
tiff runs g3:1d t4
tiff runs g3:1d:fill t4-fill
tiff runs g3:2d t4-2d
tiff runs g3:2d:fill t4-2d-fill
tiff runs lzw lzw

# In colour, LZW uses every width of code.
ppm2tiff "$work/colour.ppm" "$work/colour.tif"
tiff colour zip deflate
tiff colour lzw lzw
