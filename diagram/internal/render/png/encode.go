package png

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
)

const (
	pngSignature = "\x89PNG\r\n\x1a\n"    // the first bytes of every PNG file
	zlibHeader   = "\x78\x5e"             // deflate with a window of 32 KiB
	lastBlock    = "\x01\x00\x00\xff\xff" // an empty stored block that ends a deflate stream
)

// encode paints the picture and writes it as a PNG file. The pixels are one zlib stream, with a chunk for each
// strip of rows that was compressed separately.
func encode(w io.Writer, p *picture, dpi float64) error {
	strips, err := compress(p, compressionLevel(p, dpi))
	if err != nil {
		return err
	}
	bigEndian := binary.BigEndian
	// bitDepth is the number of bits in each channel of a pixel. The others are PNG's codes for grey pixels, for
	// colour pixels, and for a resolution in pixels per metre.
	const bitDepth, colorTypeGrey, colorTypeRGB, unitMetre = 8, 0, 2, 1
	colorType := byte(colorTypeGrey)
	if p.colored {
		colorType = colorTypeRGB
	}
	size := bigEndian.AppendUint32(bigEndian.AppendUint32(nil, uint32(p.width)), uint32(p.height))
	pixelsPerMetre := uint32(max(1, math.Round(dpi/mmPerInch*1000)))

	out := bufio.NewWriterSize(w, 64<<10)
	writeBytes(out, []byte(pngSignature))
	writeChunk(out, "IHDR", append(size, bitDepth, colorType, 0, 0, 0))
	writeChunk(out, "pHYs",
		append(bigEndian.AppendUint32(bigEndian.AppendUint32(nil, pixelsPerMetre), pixelsPerMetre), unitMetre))
	writeChunk(out, "IDAT", []byte(zlibHeader))
	var sum checksum
	for _, s := range strips {
		writeChunk(out, "IDAT", s.data)
		sum.join(s.sum)
	}
	writeChunk(out, "IDAT", bigEndian.AppendUint32([]byte(lastBlock), sum.adler32()))
	writeChunk(out, "IEND", nil)
	return out.Flush()
}

// writeChunk writes one chunk of a PNG file: its length, its four-letter name, the data and their CRC.
func writeChunk(out *bufio.Writer, name string, data []byte) {
	head := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), name...)
	writeBytes(out, head)
	writeBytes(out, data)
	writeBytes(out, binary.BigEndian.AppendUint32(nil, crc32.Update(crc32.ChecksumIEEE(head[4:]), crc32.IEEETable, data)))
}

// writeBytes writes to out, which keeps any error for its Flush.
func writeBytes(out *bufio.Writer, b []byte) { _, _ = out.Write(b) }
