package table

import (
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// DecimalMarks finds numbers such as 1,234 whose mark may group thousands, and
// lets the other numbers of the column decide.
type DecimalMarks struct {
	point, comma markUse
}

type markUse struct {
	decimal  bool         // seen where it cannot be grouping thousands
	doubtful *fault.Error // the first place where it can
}

// Observe records the mark in text and returns text with a decimal point.
func (m *DecimalMarks) Observe(text []byte, line int) []byte {
	for i, c := range text {
		switch c {
		case '.':
			m.point.observe(text, i, line)
			return text
		case ',':
			m.comma.observe(text, i, line)
			return scan.WithDecimalPoint(text)
		}
	}
	return text
}

func (u *markUse) observe(text []byte, mark, line int) {
	whole := text[:mark]
	if mark > 0 && text[0] == '-' {
		whole = whole[1:]
	}
	switch mayGroup := 1 <= len(whole) && len(whole) <= 3 && whole[0] != '0' && len(text)-mark == 4; {
	case !mayGroup || !scan.AllDigits(text[mark+1:]):
		u.decimal = true
	case u.doubtful == nil:
		u.doubtful = fault.At(line, "%s may be a fraction or in the thousands: write weights with a decimal point and no grouping", fault.Quote(text))
	}
}

// Check reports a number that is still in doubt. It takes semicolons between
// cells as a sign of a decimal comma.
func (m *DecimalMarks) Check(separator byte) error {
	commaLocale := separator == ';' && m.point == markUse{}
	switch {
	case m.comma.doubtful != nil && !m.comma.decimal && !commaLocale:
		return m.comma.doubtful
	case m.point.doubtful != nil && !m.point.decimal && m.comma.decimal:
		return m.point.doubtful
	}
	return nil
}
