package catalog

var valveDiagrams = []Entry{andresen, zeuner, reuleaux, ellipse, gear, notches}
