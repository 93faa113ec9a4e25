#!/bin/sh
# Writes one plot to standard output. The committed files come from
#   sh plotutils.sh cgm > plotutils-binary.cgm
#   CGM_ENCODING=clear_text sh plotutils.sh cgm > plotutils-text.cgm
cd "$(mktemp -d)" || exit
echo 0 4 1 2.5 2 1.5 3 1 > markers
echo 0 3 1 1.8 2 1 3 0.4 > dashes
echo 0 0 0 1.5 1 0.8 2 0 0 0 > fill
graph -T "$1" -F Helvetica -f 0.06 -W 0.004 \
	-L 'Decay of \*a and \*b' -X '\*w\sb0\eb t (\*ms)' -Y '\*DE (m\sp2\ep)' \
	-m 4 dashes -C -m 3 -S 4 0.06 markers -m 2 -S 0 -q 0.3 fill |
	# The date is blanked, not cut, to keep the length of a binary element.
	LC_ALL=C sed 's/"Date:[0-9]\{8\}"/               /'
rm markers dashes fill
rmdir "$PWD"
