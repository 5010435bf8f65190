package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// DecimalMarks finds numbers such as 1,234 whose mark may group thousands, and
// lets the other numbers of the column decide.
type DecimalMarks struct {
	// Groups is the mark that the first rows show to group digits, if any.
	Groups string

	point, comma markUse
}

type markUse struct {
	decimal  int    // the first line where it cannot be grouping thousands, or 0
	groups   bool   // seen where it can only be grouping them
	doubtful *Error // the first place where it can be either
}

// GroupMark returns the point or comma that groups digits in any of the cells, or "".
func GroupMark(cells []string) string {
	for _, cell := range cells {
		if strings.Count(cell, ".")+strings.Count(cell, ",") < 2 {
			continue
		}
		if _, mark := Ungroup([]byte(cell)); mark == "." || mark == "," {
			return mark
		}
	}
	return ""
}

// Observe records the marks in text and returns text with a decimal point and
// without groups.
func (m *DecimalMarks) Observe(text []byte, line int) []byte {
	at := indexOfMark(text)
	if at < 0 {
		return text
	}
	use := m.useOf(text[at])
	if use == nil || indexOfMark(text[at+1:]) >= 0 {
		if plain, _ := Ungroup(text); plain != nil {
			if use != nil {
				use.groups = true
			}
			return plain
		}
	}
	switch {
	case use == nil:
		return text
	case !mayGroup(text, at):
		use.decimal = cmp.Or(use.decimal, line)
	case m.Groups == string(text[at:at+1]):
		return slices.Concat(text[:at], text[at+1:])
	case use.doubtful == nil:
		use.doubtful = ErrorAt(line, "%s may be a fraction or in the thousands: write weights with a decimal point and no grouping, or add a 0 to mark it as a fraction", Quote(text))
	}
	if text[at] == ',' {
		return WithDecimalPoint(text)
	}
	return text
}

// indexOfMark returns the first byte that may start a decimal or a grouping mark, or -1.
func indexOfMark(text []byte) int {
	for i, c := range text {
		if c < '0' && (c == '.' || c == ',' || c == ' ' || c == '\'') || c >= utf8.RuneSelf {
			return i
		}
	}
	return -1
}

func (m *DecimalMarks) useOf(mark byte) *markUse {
	switch mark {
	case '.':
		return &m.point
	case ',':
		return &m.comma
	}
	return nil
}

// mayGroup reports whether the one mark in text stands where it could group digits.
func mayGroup(text []byte, mark int) bool {
	whole := bytes.TrimPrefix(text[:mark], []byte("-"))
	return 1 <= len(whole) && len(whole) <= 3 && whole[0] != '0' && len(text)-mark == 4 && AllDigits(text[mark+1:])
}

// Check reports a number that is still in doubt. It takes semicolons between
// cells as a sign of a decimal comma.
func (m *DecimalMarks) Check(separator byte) error {
	for _, use := range []markUse{m.point, m.comma} {
		switch {
		case use.groups && use.decimal > 0:
			return ErrorAt(use.decimal, "the decimal mark of this weight groups the digits of others: write all weights in one way")
		case use.groups && use.doubtful != nil:
			return use.doubtful
		}
	}
	commaLocale := m.point.groups || separator == ';' && m.point == markUse{}
	switch {
	case m.comma.doubtful != nil && m.comma.decimal == 0 && !commaLocale:
		return m.comma.doubtful
	case m.point.doubtful != nil && m.point.decimal == 0 && (m.comma.decimal > 0 || separator == ';'):
		return m.point.doubtful
	}
	return nil
}
