package scan

import (
	"bytes"
	"strconv"
	"strings"
)

// ParseDigits parses a number of up to 18 digits, which cannot overflow.
func ParseDigits(text []byte) (n int64, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = n*10 + int64(c-'0')
	}
	return n, 0 < len(text) && len(text) <= 18
}

// ParseID parses only what prints back the same: "007" is a name, not 7.
func ParseID(text []byte) (id int64, ok bool) {
	id, ok = ParseDigits(text)
	return id, ok && (text[0] != '0' || len(text) == 1)
}

// AllDigits reports whether text is one digit or more, and nothing else.
func AllDigits(text []byte) bool {
	return len(text) > 0 && len(bytes.TrimLeft(text, "0123456789")) == 0
}

// IsNumber reports whether text is a number in digits, with either decimal mark.
func IsNumber(text string) bool {
	_, err := ParseFloat(WithDecimalPoint([]byte(text)))
	return err == nil && bytes.ContainsAny([]byte(text), "0123456789")
}

// WithDecimalPoint returns a copy of text with a point for its decimal comma.
func WithDecimalPoint(text []byte) []byte {
	return bytes.Replace(text, []byte(","), []byte("."), 1)
}

// ParseFloat parses a decimal number, an infinity or NaN. It knows Fortran's
// exponent, as in 1.5D+00, but not where it could be a name, as 1D2 could.
func ParseFloat(text []byte) (float64, error) {
	if bytes.ContainsAny(text, "xX_") {
		return 0, strconv.ErrSyntax
	}
	f, err := strconv.ParseFloat(string(text), 64)
	if err != nil && bytes.ContainsAny(text, "dD") && bytes.ContainsAny(text, ".+") {
		return strconv.ParseFloat(fortranExponent.Replace(string(text)), 64)
	}
	return f, err
}

var fortranExponent = strings.NewReplacer("d", "e", "D", "e")
