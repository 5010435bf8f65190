package stored

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// A stream either reads or writes, so that one list of the sections serves for both. After an
// error it does nothing.
type stream struct {
	reader io.Reader
	writer io.Writer
	bytes  int64  // so far
	sum    uint32 // their CRC-32C
	err    error
}

const (
	// chunkLen is few enough bytes to be still in the cache for the checksum.
	chunkLen = 1 << 17

	// An array that is read may take trust times the bytes that have come, and a chunk.
	trust = 4
)

// move reads or writes data.
func (s *stream) move(data []byte) {
	for chunk := range slices.Chunk(data, chunkLen) {
		if s.err != nil {
			return
		}
		var n int
		if s.writer != nil {
			n, s.err = s.writer.Write(chunk)
		} else if n, s.err = io.ReadFull(s.reader, chunk); s.err == io.EOF || errors.Is(s.err, io.ErrUnexpectedEOF) {
			s.err = fmt.Errorf("the stored graph is cut off after %d bytes; copy or write it again: %w", s.bytes+int64(n), io.ErrUnexpectedEOF)
		}
		s.bytes += int64(n)
		s.sum = crc32.Update(s.sum, crc32.MakeTable(crc32.Castagnoli), chunk)
	}
}

// checksum writes the checksum of all bytes so far, or reads and compares it.
func (s *stream) checksum() {
	want, got := s.sum, []uint32{s.sum}
	section(s, &got, 1, 0)
	if s.err == nil && got[0] != want {
		s.err = fmt.Errorf("%w: its checksum is wrong", errDamaged)
	}
}

// section writes an array, or reads one of count elements and gives it some spare capacity. An
// element consists of integers of 8 bytes or, if its size does not allow that, of 4. Or else it is a byte.
func section[T any](s *stream, array *[]T, count uint64, spare int) {
	size := uint64(unsafe.Sizeof(*new(T)))
	if s.writer != nil {
		s.move(littleEndian(*array, slices.Clone))
		return
	}
	// The count may be false, so the array grows only as the input bears it out.
	var read []T
	for s.err == nil && uint64(len(read)) < count {
		backed := count
		for backed*size > trust*uint64(s.bytes)+chunkLen {
			backed = (backed + trust - 1) / trust
		}
		grown := make([]T, backed, int(backed)+spare)
		s.move(bytesOf(grown[copy(grown, read):]))
		read = grown
	}
	littleEndian(read, slices.Clip)
	*array = read
}

// littleEndian returns the bytes of an array in the order of the file. A big-endian machine turns
// them round in writable(bytes), which also serves to turn them back.
func littleEndian[T any](array []T, writable func([]byte) []byte) []byte {
	data := bytesOf(array)
	if cpu.IsBigEndian && len(data) > len(array) {
		data = writable(data)
		for word := range slices.Chunk(data, 8-int(unsafe.Sizeof(array[0]))%8) {
			slices.Reverse(word)
		}
	}
	return data
}

func bytesOf[T any](array []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), len(array)*int(unsafe.Sizeof(array[0])))
}
