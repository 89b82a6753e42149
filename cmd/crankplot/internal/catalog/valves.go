package catalog

// valveDiagrams are the diagrams of the valve gear, in the order of a lecture.
var valveDiagrams = []Entry{andresenEntry, zeunerEntry, reuleauxEntry, ellipseEntry, gearEntry, notchesEntry}
