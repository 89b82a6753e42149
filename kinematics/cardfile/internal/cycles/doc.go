// Package cycles is the third stage of the card reader: it turns columns of
// numbers into whole cycles, which package indicator integrates.
//
// The rows become points (series.go), which are cut into cycles against angle (angle.go) or against travel
// (loop.go). Time and pulses first become angles (time.go, teeth.go), and a record that has only compression and
// expansion is completed (gas_exchange.go). The columns are searched for the signs of a wrong option (checks.go),
// and the finished card is checked for physical sense (sense.go).
package cycles
