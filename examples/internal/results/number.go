package results

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"

	"github.com/distenum/distenum/graph"
)

// IsWhole reports whether W is an integer type.
func IsWhole[W graph.Weight]() bool { return W(1)/2 == 0 }

// appendWhole is strconv.AppendInt, without a branch on the number of digits
// for up to eight. It splits them in halves, quarters and bytes of one word.
func appendWhole(buf []byte, d int64) []byte {
	if d < 0 || d >= 1e8 {
		return strconv.AppendInt(buf, d, 10)
	}
	fours := uint64(uint32(d)/1e4) | uint64(uint32(d)%1e4)<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f // 10486/2²⁰ is just above 1/100
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f // 103/2¹⁰ is just above 1/10
	digits := tens | (twos-10*tens)<<8

	leadingZeros := bits.TrailingZeros64(digits|1<<56) / 8
	buf = binary.LittleEndian.AppendUint64(buf, (digits|0x30303030_30303030)>>(8*leadingZeros&63))
	return buf[:len(buf)-leadingZeros]
}

// appendReal writes the fewest digits that read back as d.
func appendReal(buf []byte, d float64) []byte {
	if size := math.Abs(d); size == 0 || 1e-6 <= size && size < 1e21 {
		return strconv.AppendFloat(buf, d, 'f', -1, 64)
	}
	return strconv.AppendFloat(buf, d, 'e', -1, 64)
}
