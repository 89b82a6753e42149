// Package gallery holds the sample figures. "go generate ./..." draws them,
// and a test of the command checks that they are current.
package gallery

//go:generate -command crankplot go run ../../cmd/crankplot
//go:generate crankplot overpressure ../engines/locomotive.toml -o overpressure.svg
//go:generate crankplot overpressure ../engines/mill.toml --vary speed=100rpm,200rpm,300rpm -o overpressure-speeds.svg
//go:generate crankplot tangential ../engines/mill.toml -o tangential.svg
//go:generate crankplot tangential ../engines/compound.toml -o tangential-compound.svg
//go:generate crankplot tangential ../engines/pump.toml -o tangential-pump.svg
//go:generate crankplot tangential ../engines/mill.toml --vary speed=100rpm,200rpm,300rpm -o tangential-speeds.svg
//go:generate crankplot massforce --lambda 1/5 -o massforce.svg
//go:generate crankplot massforce --lambda 1/4 --panels radinger,fliegner -o massforce-constructions.svg
//go:generate crankplot massforce --lambda 1/4 --construction fliegner --convention fliegner -o massforce-fliegner.svg
//go:generate crankplot andresen ../engines/mill.toml -o andresen.svg
//go:generate crankplot andresen ../engines/locomotive.toml -o andresen-locomotive.svg
//go:generate crankplot andresen ../engines/mill.toml --simplified --sketch -o andresen-simplified.svg
//go:generate crankplot andresen --lambda 1/4 --angle 60 -o andresen-piston.svg
//go:generate crankplot zeuner ../engines/locomotive.toml -o zeuner.svg
//go:generate crankplot reuleaux ../engines/model.toml -o reuleaux.svg
//go:generate crankplot ellipse ../engines/model.toml -o ellipse.svg
//go:generate crankplot indicator ../engines/mill.toml -o indicator.svg
//go:generate crankplot indicator ../engines/bourne.toml -o indicator-bourne.svg
//go:generate crankplot flywheel ../engines/mill.toml -o flywheel.svg
//go:generate crankplot piston ../engines/mill.toml -o piston.svg
//go:generate crankplot mechanism ../engines/mill.toml -o mechanism.svg
//go:generate crankplot rod ../engines/mill.toml -o rod.svg
//go:generate crankplot overpressure ../engines/locomotive.toml --width column --theme mono --lang de --units technical -o column.svg
//go:generate crankplot gear ../engines/stephenson.toml -o gear-stephenson.svg
//go:generate crankplot gear ../engines/walschaerts.toml -o gear-walschaerts.svg
//go:generate crankplot gear ../engines/stephenson.toml --dimensions --set cylinder.valve.notch=1 -o gear-stephenson-keys.svg
//go:generate crankplot gear ../engines/walschaerts.toml --dimensions --set cylinder.valve.notch=0 -o gear-walschaerts-keys.svg
//go:generate crankplot notches ../engines/stephenson.toml -o notches.svg
//go:generate crankplot ellipse ../engines/walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2 -o ellipse-notches.svg
//go:generate crankplot indicator ../engines/walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2 -o indicator-notches.svg
//go:generate crankplot overpressure ../engines/mill.toml --design -o overpressure-design.svg
//go:generate crankplot overpressure ../engines/locomotive.toml --per-area --convention fliegner -o overpressure-fliegner.svg
//go:generate crankplot overpressure ../engines/car.toml -o overpressure-car.svg
//go:generate crankplot tangential ../engines/car.toml -o tangential-car.svg
//go:generate crankplot andresen ../engines/mill.toml --true-scale -o andresen-true-scale.svg
//go:generate crankplot indicator ../engines/car.toml -o indicator-car.svg
//go:generate crankplot indicator ../engines/car.toml --log -o indicator-log.svg
//go:generate crankplot mechanism ../engines/car.toml -o mechanism-car.svg
//go:generate crankplot mechanism --lambda 1/5 --angle 45 --both-strokes -o mechanism-blau.svg
//go:generate crankplot balance ../engines/locomotive.toml -o balance.svg
//go:generate crankplot balance ../engines/locomotive.toml --vary counterweights.reciprocating_share=0,1/2,2/3 -o balance-shares.svg
//go:generate crankplot balance ../engines/car.toml -o balance-car.svg
//go:generate crankplot tangential engine.toml --width 345pt --no-title -o tutorial-report.svg
//go:generate crankplot massforce engine.toml --panels radinger,fliegner,table -o tutorial-constructions.svg
//go:generate crankplot overpressure engine.toml --compare radinger,fliegner -o tutorial-compare.svg
//go:generate crankplot handout ../engines/locomotive.toml -o handout.pdf
//go:generate crankplot handout ../engines/mill.toml --worksheet -o worksheet.pdf
