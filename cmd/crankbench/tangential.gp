# usage: gnuplot -c tangential.gp TABLE FILE FORMAT WIDTH_MM HEIGHT_MM DPI
width = ARG4 / 25.4
height = ARG5 / 25.4
dpi = ARG6 + 0.0
if (ARG3 eq "svg") { set terminal svg size width*72, height*72 font "Liberation Sans,9" background "white" }
if (ARG3 eq "pdf") { set terminal pdfcairo size width in, height in font "Liberation Sans,9" }
if (ARG3 eq "png") {
    set terminal pngcairo size width*dpi, height*dpi font "Liberation Sans,9" fontscale dpi/96 linewidth dpi/96
}
set output ARG2
set encoding utf8
set datafile separator ","
set title "Tangential force"
set xlabel "Crank angle θ in °"
set ylabel "Force in kN"
set xrange [0:360]
set xtics 30
set grid
set key top right
# A force on the piston has the same share at the crank pin as the net force has.
at_pin(name) = column(name) * column("tangential_force_N") / column("net_force_N") / 1000
plot ARG1 using "angle_deg":(column("tangential_force_N")/1000) with filledcurves y=0 fillcolor "#e0eef6" notitle, \
     "" using "angle_deg":(column("tangential_force_N")/1000) with lines linewidth 2 linecolor "black" notitle, \
     "" using "angle_deg":(at_pin("gas_force_N")) with lines dashtype 2 linecolor "#0072b2" title "gas alone", \
     "" using "angle_deg":(-at_pin("mass_force_N")) with lines dashtype 3 linecolor "#d55e00" title "masses alone"
