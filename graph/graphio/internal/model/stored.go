package model

import (
	"encoding/binary"
	"math"
	"strconv"

	"github.com/distenum/distenum/internal/table"
)

// The first byte of stored names says how they are written. docs/graphs.md has the format.
const (
	numberNames = 1 // ascending numbers, each as the step from the one before
	textNames   = 2 // each as its length and its bytes
)

// EncodeNames returns the names of some vertices in their stored form.
func EncodeNames[V int | int32](names Names, vertices []V) []byte {
	numbers, texts := []byte{numberNames}, []byte{textNames}
	_, isText := names.(*Labelled)
	last := int64(-1)
	for _, v := range vertices {
		name := names.Name(int(v))
		texts = append(binary.AppendUvarint(texts, uint64(len(name))), name...)
		id, err := strconv.ParseInt(name, 10, 64)
		isText = isText || err != nil || id <= last
		numbers = binary.AppendUvarint(numbers, uint64(id-last))
		last = id
	}
	if isText {
		return texts
	}
	return numbers
}

var errNames = &table.Error{Cause: "the names of the stored graph are damaged; copy or write it again"}

// DecodeNames is the inverse of EncodeNames, for n vertices.
func DecodeNames(data []byte, n int) (Names, error) {
	if len(data) <= n { // each name takes a byte
		return nil, errNames
	}
	kind, data := data[0], data[1:]
	numbers, texts := make(Numbered, 0, n), new(Labelled)
	last := int64(-1)
	for len(data) > 0 {
		value, size := binary.Uvarint(data)
		data = data[max(size, 0):]
		switch {
		case size > 0 && kind == numberNames && value <= math.MaxInt64 && last+int64(value) > last:
			last += int64(value)
			numbers = append(numbers, last)
		case size > 0 && kind == textNames && value <= uint64(len(data)):
			texts.Intern(data[:value])
			data = data[value:]
		default:
			return nil, errNames
		}
	}
	switch {
	case len(numbers)+texts.Count() != n:
		return nil, errNames
	case kind == numberNames:
		return numbers, nil
	}
	return texts, nil
}
