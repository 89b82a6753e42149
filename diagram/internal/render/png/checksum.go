package png

import "encoding/binary"

const adlerModulus = 65521

// checksum is Adler-32 (RFC 1950) in a form in which the sums of parts can be
// joined, which hash/adler32 cannot do. For the bytes d₁ … dₙ it holds
// Σ dᵢ, Σ (n−i+1) dᵢ and n, each reduced by the modulus.
type checksum struct{ plain, weighted, length uint64 }

// add appends up to 256 MB of data. It takes eight bytes at a time: with four
// bytes spread over the 16-bit lanes of a word, the top lane of a product is
// their sum, weighted by the other factor's lanes.
func (c *checksum) add(data []byte) {
	const lanes = 0x00ff_00ff_00ff_00ff
	length := uint64(len(data))
	var plain, weighted uint64
	for ; len(data) >= 8; data = data[8:] {
		word := binary.LittleEndian.Uint64(data)
		even, odd := word&lanes, word>>8&lanes
		weighted += 8*plain + (even*0x0008_0006_0004_0002+odd*0x0007_0005_0003_0001)>>48
		plain += (even + odd) * 0x0001_0001_0001_0001 >> 48
	}
	for _, d := range data {
		plain += uint64(d)
		weighted += plain
	}
	c.join(checksum{plain % adlerModulus, weighted % adlerModulus, length % adlerModulus})
}

// join appends the data that next is the sum of.
func (c *checksum) join(next checksum) {
	c.weighted = (c.weighted + c.plain*next.length + next.weighted) % adlerModulus
	c.plain = (c.plain + next.plain) % adlerModulus
	c.length = (c.length + next.length) % adlerModulus
}

func (c *checksum) adler32() uint32 {
	return uint32((c.weighted+c.length)%adlerModulus<<16 | (c.plain+1)%adlerModulus)
}
