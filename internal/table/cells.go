package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// IsMissing reports whether a cell is what tools and people write for no value.
func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "", "-", "–", "—", "?", ".", `\N`, "NA", "na", "N/A", "n/a", "<NA>", "#N/A", "NaN", "nan", "NAN", "NULL", "null", "None", "none":
		return true
	}
	return false
}

// IsValue reports whether a cell is a number, or stands in for one.
func IsValue(cell string) bool {
	return cell != "" && (IsQuantity(strings.TrimPrefix(cell, "-")) || IsMissing([]byte(cell)) || cell[0] == '#' || cell[0] == '{')
}

// IsWord reports whether a cell has text other than a value.
func IsWord(cell string) bool { return cell != "" && !IsValue(cell) }

// IsWhole reports whether a cell has digits and nothing else.
func IsWhole(cell string) bool { return AllDigits([]byte(cell)) }

// IsQuantity reports whether a cell is a number or infinity.
func IsQuantity(cell string) bool { return IsNumber(cell) || IsInf([]byte(cell)) }

// HasDigit reports whether there is a digit anywhere in a cell.
func HasDigit(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

// HasFraction reports whether a cell is a number, but not a whole one.
func HasFraction(cell string) bool {
	f, err := ParseFloat(WithDecimalPoint([]byte(cell)))
	return err == nil && f-float64(int64(f)) != 0 && -1<<53 < f && f < 1<<53
}

// floatID is how pandas and R write a whole number that they hold as a float.
var floatID = regexp.MustCompile(`^-?((0|[1-9]\d{0,14})[.,]0+|\d([.,]\d+)?[eE]\+(0\d|1[0-4]))$`)

// PlainID returns 2 for 2.0 and 100000 for 1e+05, and any other cell as it is.
func PlainID(cell string) string {
	if !floatID.MatchString(cell) || HasFraction(cell) {
		return cell
	}
	id, _ := ParseFloat(WithDecimalPoint([]byte(cell))) // The pattern allows only numbers.
	return strconv.FormatFloat(id, 'f', -1, 64)
}

// IsID reports whether a cell is a whole number, perhaps written as a float.
func IsID(cell string) bool { return IsWhole(strings.TrimPrefix(PlainID(cell), "-")) }

// All reports whether there are cells, and all pass the test.
func All(cells []string, test func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// Count returns how many items pass the test.
func Count[T any](items []T, test func(T) bool) int {
	passed := 0
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return passed
}

// Distinct returns the number of different cells.
func Distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// Overlap reports whether two lists have a cell in common.
func Overlap(a, b []string) bool { return Distinct(a)+Distinct(b) > Distinct(slices.Concat(a, b)) }

// CountUp reports whether the cells are 0, 1, 2, … or 1, 2, 3, …
func CountUp(cells []string) bool {
	return Ascend(cells) && (cells[0] == "0" && cells[len(cells)-1] == strconv.Itoa(len(cells)-1) ||
		cells[0] == "1" && cells[len(cells)-1] == strconv.Itoa(len(cells)))
}

// Ascend reports whether the cells are whole numbers, each larger than the last.
func Ascend(cells []string) bool {
	last := int64(-1)
	return All(cells, func(cell string) bool {
		id, ok := ParseDigits([]byte(PlainID(cell)))
		ok, last = ok && id > last, id
		return ok
	})
}

// IndexFold returns the first cell that is name in any letter case, or -1.
func IndexFold(cells []string, name string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// measure is a quantity in any dress: 4.5, 4.5 km, $4, 00:04:30, PT4M30S.
var measure = regexp.MustCompile(`^([$€£¥~+-] ?)?\.?\d[\d.,' \x{a0}]*([eE][+-]?\d+|(:\d\d)+([.,]\d+)?| days?,? [\d:.]+| \pL+\.?( \d+ \pL+)*|` +
	`(((?i:[kcm]?m|mi|ft|m?s|sec|min|hr?)|[%$]|[^\x00-\x7f]+)[\d ]*)+)?$|^PT?\d[\dDTHMS.]*[DHMS]$`)

// IsPlainWord knows most cells that are neither measures nor missing by their
// start, which is faster than to rule out both.
func IsPlainWord(cell []byte) bool {
	return len(cell) > 1 && (cell[0]|0x20)-'a' < 26 && cell[1]-'a' < 26 && (len(cell) > 4 || cell[0]|0x20 != 'n')
}

// IsMeasure reports whether a cell is a number, perhaps with a unit or as a clock shows it.
func IsMeasure(cell []byte) bool {
	mayStart := len(cell) > 0 && (cell[0] <= '9' || cell[0] == 'P' || cell[0] >= '~')
	return mayStart && len(cell) < 64 && (AllDigits(cell) || bytes.ContainsAny(cell, "0123456789") && measure.Match(cell))
}

// IsMoment reports whether a cell is a date such as 2024-01-31, 31.1.2024 or 20240131, or a
// Unix time from 1985 to 2100 in seconds or in any thousandth of them.
func IsMoment[S string | []byte](cell S) bool {
	var whole uint64
	digits := 0
	for ; digits < min(len(cell), 19) && cell[digits]-'0' <= 9; digits++ {
		whole = 10*whole + uint64(cell[digits]-'0')
	}
	switch {
	case digits == 1 || digits == 2 || digits == 4: // Then come a mark, the month or the day, and that mark again.
		return len(cell) > 7 && '-' <= cell[digits] && cell[digits] <= '/' && (cell[digits+2] == cell[digits] || cell[digits+3] == cell[digits])
	case digits == 8:
		month, day := int(whole)/100%100, int(whole)%100
		return len(cell) == 8 && 1900_00_00 < whole && whole < 2100_00_00 && 1 <= month && month <= 12 && 1 <= day && day <= 31
	}
	for ; digits > 10; digits -= 3 {
		whole /= 1000
	}
	return 4.7e8 <= whole && whole <= 4.1e9
}
