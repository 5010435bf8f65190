package table

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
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
	for _, c := range text {
		if c-'0' > 9 {
			return false
		}
	}
	return len(text) > 0
}

// IsNumber reports whether text is a number in digits, with either decimal mark
// and perhaps in groups.
func IsNumber(text string) bool {
	if !HasDigit(text) {
		return false
	}
	if _, err := ParseFloat(WithDecimalPoint([]byte(text))); err == nil {
		return true
	}
	plain, _ := Ungroup([]byte(text))
	return plain != nil
}

// groupMarks may stand between groups of digits.
const groupMarks = ",.'’ \u00a0\u202f\u2009"

// grouped matches digits in threes, or in twos before the last three as in India,
// once the mark between them is written _.
var grouped = regexp.MustCompile(`^[+-]?[1-9](\d{0,2}(_\d{3})+|\d?(_\d{2})+_\d{3})([.,]\d+)?$`)

// Ungroup returns a number such as 1,250.5 or 1 250 without its groups and with
// a decimal point, and the mark that grouped it. It returns nil for other text,
// and for 1,250 and 1.250, which may be fractions.
func Ungroup(text []byte) (plain []byte, mark string) {
	first, _ := utf8.DecodeRune(bytes.TrimLeft(text, "+-0123456789"))
	mark = string(first)
	mayBeFraction := (mark == "." || mark == ",") && bytes.Count(text, []byte("."))+bytes.Count(text, []byte(",")) == 1
	if mayBeFraction || !strings.Contains(groupMarks, mark) || !grouped.Match(bytes.ReplaceAll(text, []byte(mark), []byte("_"))) {
		return nil, ""
	}
	return WithDecimalPoint(bytes.ReplaceAll(text, []byte(mark), nil)), mark
}

// WithDecimalPoint returns a copy of text with a point for its decimal comma.
func WithDecimalPoint(text []byte) []byte {
	return bytes.Replace(text, []byte(","), []byte("."), 1)
}

// ParseFloat parses a decimal number, an infinity or NaN. It knows Fortran's
// exponent, as in 1.5D+00, but not where it could be a name, as 1D2 could.
func ParseFloat(text []byte) (float64, error) {
	if hasGoSyntax(text) {
		return 0, strconv.ErrSyntax
	}
	f, err := strconv.ParseFloat(string(text), 64)
	if err != nil && bytes.ContainsAny(text, "dD") && bytes.ContainsAny(text, ".+") {
		return strconv.ParseFloat(fortranExponent.Replace(string(text)), 64)
	}
	return f, err
}

var fortranExponent = strings.NewReplacer("d", "e", "D", "e")

// hasGoSyntax reports whether text has the x of a hexadecimal number or an underscore. On short
// texts it is several times as fast as bytes.ContainsAny.
func hasGoSyntax(text []byte) bool {
	for _, c := range text {
		if c == 'x' || c == 'X' || c == '_' {
			return true
		}
	}
	return false
}

// IsInf reports whether text spells positive infinity.
func IsInf(text []byte) bool {
	if len(text) > 0 && text[0] == '+' {
		text = text[1:]
	}
	return len(text) >= 3 && text[0]|0x20 == 'i' &&
		(bytes.EqualFold(text, []byte("inf")) || bytes.EqualFold(text, []byte("infinity")))
}
