// Package weight parses the weights of edges, and the marks that stand for no edge.
package weight

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"regexp"
	"strconv"

	"github.com/distenum/distenum/internal/table"
)

// A Weight is a whole number where it can be, and otherwise real.
type Weight struct {
	Whole int64   // math.MaxInt64 stands for infinity
	Real  float64 // zero if the weight is whole
}

var (
	// One is the weight of an edge that has none.
	One = Weight{Whole: 1}
	// Inf is the weight of an edge that is not there.
	Inf = Weight{Whole: math.MaxInt64}
)

// Float returns w, perhaps rounded.
func (w Weight) Float() float64 {
	switch {
	case w.Real != 0:
		return w.Real
	case w.Whole == math.MaxInt64:
		return math.Inf(1)
	}
	return float64(w.Whole)
}

// IsNegative reports whether w is below zero.
func (w Weight) IsNegative() bool { return w.Whole < 0 || w.Real < 0 }

// Negated returns -w for a finite w.
func (w Weight) Negated() Weight { return Weight{-w.Whole, -w.Real} }

// The errors of Parse complete a sentence about the text.
var (
	errNoWeight = errors.New("is no weight")
	errTooLarge = errors.New("is so large a weight that distances could overflow")
)

// Parse parses a decimal number. It takes 12, 12.0 and 1.2e1 alike as whole.
func Parse(text []byte) (Weight, error) {
	if n, ok := table.ParseDigits(text); ok {
		return Weight{Whole: n}, nil
	}
	f, err := table.ParseFloat(text)
	return fromFloat(text, f, err)
}

var (
	hexadecimal = regexp.MustCompile(`^[+-]?0[xX][[:xdigit:].]+([pP][+-]?\d+)?$`)
	// Fortran has three letters for the exponent, and drops it before three digits.
	fortran = regexp.MustCompile(`^([+-]?[\d.]+)(?:[dDqQ]([+-]?\d+)|([+-]\d{3}))$`)
)

// ParseAnySpelling also parses what C, Java and Fortran can write. It is for
// formats in which the text is sure to be meant as a number.
func ParseAnySpelling(text []byte) (Weight, error) {
	w, err := Parse(text)
	if err != errNoWeight {
		return w, err
	}
	if parts := hexadecimal.FindSubmatch(text); parts != nil {
		number := string(text)
		if parts[1] == nil {
			number += "p0"
		}
		f, err := strconv.ParseFloat(number, 64)
		return fromFloat(text, f, err)
	}
	return Parse(fortran.ReplaceAll(text, []byte("${1}e$2$3")))
}

// fromFloat takes the result of parsing text as a float.
func fromFloat(text []byte, f float64, err error) (Weight, error) {
	switch {
	case errors.Is(err, strconv.ErrRange):
		return Weight{}, errTooLarge
	case err != nil || math.IsNaN(f) || math.IsInf(f, -1):
		return Weight{}, errNoWeight
	case math.IsInf(f, 1):
		return Inf, nil
	case f != math.Trunc(f):
		return Weight{Real: f}, nil
	case math.Abs(f) < 1<<53:
		return Weight{Whole: int64(f)}, nil
	}
	return fromLargeFloat(text, f)
}

// fromLargeFloat recovers the digits that rounding to f has lost.
func fromLargeFloat(text []byte, f float64) (Weight, error) {
	const longest = 64 // keeps the arithmetic cheap
	if len(text) <= longest {
		exact, ok := new(big.Rat).SetString(string(text))
		if ok && exact.IsInt() && exact.Num().CmpAbs(big.NewInt(math.MaxInt64)) < 0 {
			return Weight{Whole: exact.Num().Int64()}, nil
		}
	}
	if table.AllDigits(bytes.TrimPrefix(text, []byte("-"))) {
		return Weight{}, errTooLarge
	}
	return Weight{Real: f}, nil
}
