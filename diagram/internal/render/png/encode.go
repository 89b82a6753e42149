package png

import (
	"bytes"
	"encoding/binary"
	"github.com/klauspost/compress/flate"
	"hash/adler32"
	"hash/crc32"
	"io"
	"math"
)

func encode(w io.Writer, p *picture, dpi float64) error {
	var file, data bytes.Buffer
	file.WriteString("\x89PNG\r\n\x1a\n")
	be := binary.BigEndian
	colorType := byte(0)
	if p.colored {
		colorType = 2
	}
	chunk := func(name string, b []byte) {
		body := append([]byte(name), b...)
		file.Write(be.AppendUint32(append(be.AppendUint32(nil, uint32(len(b))), body...), crc32.ChecksumIEEE(body)))
	}
	chunk("IHDR", append(be.AppendUint32(be.AppendUint32(nil, uint32(p.width)), uint32(p.height)), 8, colorType, 0, 0, 0))
	perMetre := uint32(math.Round(dpi / mmPerInch * 1000))
	chunk("pHYs", append(be.AppendUint32(be.AppendUint32(nil, perMetre), perMetre), 1))
	data.Write([]byte{0x78, 0x5e})
	z, err := flate.NewWriter(&data, 4)
	if err != nil {
		return err
	}
	b, sum := newBand(p), adler32.New()
	for i := range p.bands {
		rows := b.paint(i)
		for at := 0; at < len(rows); at += b.stride {
			rows[at] = 0
		}
		if _, err := io.MultiWriter(z, sum).Write(rows); err != nil {
			return err
		}
	}
	if err := z.Close(); err != nil {
		return err
	}
	chunk("IDAT", sum.Sum(data.Bytes()))
	chunk("IEND", nil)
	_, err = file.WriteTo(w)
	return err
}
