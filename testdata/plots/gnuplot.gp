# gnuplot -e "set terminal cgm color 'Helvetica' 16; set output 'gnuplot.cgm'" gnuplot.gp
set title "Damped wave"
set xlabel "wt (p rad)" font "Symbol,16"
set ylabel "Amplitude" rotate by 90
set label "slanted" at 3.2,0.35 rotate by 30 font "Times Italic,18"
set label "abg DW" at 4.5,-0.7 font "Symbol,20"
set samples 25
set xrange [0:8]
set yrange [-1:1]
set xtics 2
set ytics 0.5
set style fill solid
plot '+' using 1:(0.4*exp(-$1/3)) with filledcurves y=0 lc rgb "#ffd070" title "fill", \
     exp(-x/4)*cos(2*x) with linespoints pt 6 lc rgb "#0000c0" title "markers", \
     -exp(-x/4) with lines dt 2 lw 2 lc rgb "#c00000" title "dashes"
