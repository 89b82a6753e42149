package catalog

// valveDiagrams are the diagrams of the valve gear, in the order in which a lecture would present them.
var valveDiagrams = []Entry{andresenEntry, zeunerEntry, reuleauxEntry, ellipseEntry, gearEntry, notchesEntry}
