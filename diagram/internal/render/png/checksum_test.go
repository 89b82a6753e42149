package png

import (
	"bytes"
	"hash/adler32"
	"math/rand/v2"
	"testing"
)

func TestChecksumOfJoinedPartsIsAdler32(t *testing.T) {
	noise := make([]byte, 200_003)
	for i, random := 0, rand.New(rand.NewPCG(1, 2)); i < len(noise); i++ {
		noise[i] = byte(random.Uint32())
	}
	widestBand := bytes.Repeat([]byte{0xff}, bandRows*(3*maxSide+1))
	for _, data := range [][]byte{nil, []byte("crank"), noise, widestBand} {
		for _, cut := range []int{0, len(data) / 3, len(data)} {
			var head, tail checksum
			head.add(data[:cut])
			tail.add(data[cut:])
			head.join(tail)
			if got, want := head.adler32(), adler32.Checksum(data); got != want {
				t.Errorf("%d bytes cut at %d: got %08x, want %08x", len(data), cut, got, want)
			}
		}
	}
}
