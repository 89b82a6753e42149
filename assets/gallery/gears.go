package gallery

//go:generate -command crankplot go run ../../cmd/crankplot
//go:generate crankplot gear ../engines/stephenson.toml -o gear-stephenson.svg
//go:generate crankplot gear ../engines/walschaerts.toml -o gear-walschaerts.svg
//go:generate crankplot gear ../engines/stephenson.toml --dimensions --set cylinder.valve.notch=1 -o gear-stephenson-keys.svg
//go:generate crankplot gear ../engines/walschaerts.toml --dimensions --set cylinder.valve.notch=0 -o gear-walschaerts-keys.svg
//go:generate crankplot notches ../engines/stephenson.toml -o notches.svg
//go:generate crankplot ellipse ../engines/walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2 -o ellipse-notches.svg
//go:generate crankplot indicator ../engines/walschaerts.toml --vary cylinder.valve.notch=1,0.7,0.4,0.2 -o indicator-notches.svg
