package png

import "encoding/binary"

// adlerModulus is the prime by which the sums of Adler-32 are reduced.
const adlerModulus = 65521

// checksum is Adler-32 (RFC 1950) in a form in which the sums of parts can be joined, which hash/adler32 cannot
// do. For the bytes d₁ … dₙ, byteSum is Σ dᵢ, weightedSum is Σ (n−i+1) dᵢ and length is n, each reduced by the
// modulus.
type checksum struct{ byteSum, weightedSum, length uint64 }

// add updates the checksum with up to 256 MB of further data. It takes eight bytes at a time: with four bytes
// spread over the 16-bit lanes of a word, the top lane of a product is their sum, weighted by the other factor's
// lanes.
func (c *checksum) add(data []byte) {
	const laneMask = 0x00ff_00ff_00ff_00ff // keeps every other byte of a word
	length := uint64(len(data))
	var byteSum, weightedSum uint64
	for ; len(data) >= 8; data = data[8:] {
		word := binary.LittleEndian.Uint64(data)
		even, odd := word&laneMask, word>>8&laneMask
		weightedSum += 8*byteSum + (even*0x0008_0006_0004_0002+odd*0x0007_0005_0003_0001)>>48
		byteSum += (even + odd) * 0x0001_0001_0001_0001 >> 48
	}
	for _, d := range data {
		byteSum += uint64(d)
		weightedSum += byteSum
	}
	c.join(checksum{byteSum % adlerModulus, weightedSum % adlerModulus, length % adlerModulus})
}

// join makes c the checksum of its own data followed by the data of next.
func (c *checksum) join(next checksum) {
	c.weightedSum = (c.weightedSum + c.byteSum*next.length + next.weightedSum) % adlerModulus
	c.byteSum = (c.byteSum + next.byteSum) % adlerModulus
	c.length = (c.length + next.length) % adlerModulus
}

// adler32 returns the checksum as the number that ends a zlib stream.
func (c *checksum) adler32() uint32 {
	return uint32((c.weightedSum+c.length)%adlerModulus<<16 | (c.byteSum+1)%adlerModulus)
}
