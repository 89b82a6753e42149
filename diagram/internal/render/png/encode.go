package png

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
)

const (
	signature  = "\x89PNG\r\n\x1a\n"
	zlibHeader = "\x78\x5e"             // deflate with a window of 32 KiB
	lastBlock  = "\x01\x00\x00\xff\xff" // an empty stored block that ends a deflate stream
)

// encode writes the file. Its data are one zlib stream, with a chunk for each
// strip.
func encode(w io.Writer, p *picture, dpi float64) error {
	strips, err := compress(p, levelFor(p, dpi))
	if err != nil {
		return err
	}
	be := binary.BigEndian
	const bitDepth, grey, trueColor, metre = 8, 0, 2, 1
	colorType := byte(grey)
	if p.colored {
		colorType = trueColor
	}
	size := be.AppendUint32(be.AppendUint32(nil, uint32(p.width)), uint32(p.height))
	perMetre := uint32(max(1, math.Round(dpi/mmPerInch*1000)))

	out := bufio.NewWriterSize(w, 64<<10)
	put(out, []byte(signature))
	putChunk(out, "IHDR", append(size, bitDepth, colorType, 0, 0, 0))
	putChunk(out, "pHYs", append(be.AppendUint32(be.AppendUint32(nil, perMetre), perMetre), metre))
	putChunk(out, "IDAT", []byte(zlibHeader))
	var sum checksum
	for _, s := range strips {
		putChunk(out, "IDAT", s.data)
		sum.join(s.sum)
	}
	putChunk(out, "IDAT", be.AppendUint32([]byte(lastBlock), sum.adler32()))
	putChunk(out, "IEND", nil)
	return out.Flush()
}

func putChunk(out *bufio.Writer, name string, data []byte) {
	head := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), name...)
	put(out, head)
	put(out, data)
	put(out, binary.BigEndian.AppendUint32(nil, crc32.Update(crc32.ChecksumIEEE(head[4:]), crc32.IEEETable, data)))
}

// put writes to out, which keeps any error for its Flush.
func put(out *bufio.Writer, b []byte) { _, _ = out.Write(b) }
