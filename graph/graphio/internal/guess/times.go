package guess

import (
	"slices"
	"time"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// holdsTimes reports whether the cells are dates such as 20240131, or Unix times
// from 1985 to 2100 in seconds or in any thousandth of them.
func holdsTimes(cells []string) bool {
	for _, unit := range []float64{1, 1e3, 1e6, 1e9} {
		if allWithin(cells, 4.7e8*unit, 4.1e9*unit) {
			return true
		}
	}
	return all(cells, func(cell string) bool {
		_, err := time.Parse("20060102", cell)
		return err == nil
	}) && allWithin(cells, 1900_01_01, 2100_01_01)
}

// allWithin reports whether there are numbers, and all lie from least to most.
func allWithin(cells []string, least, most float64) bool {
	numbers := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !scan.IsNumber(cell) })
	return all(numbers, func(cell string) bool {
		number, _ := scan.ParseFloat(scan.WithDecimalPoint([]byte(cell)))
		return least <= number && number <= most
	})
}
