package cli

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Setter parses the value of a flag and stores it.
type Setter = func(text string) error

// OneOf takes one of the choices, in any letter case.
func OneOf[S ~string](value *S, choices ...S) Setter {
	return func(text string) error {
		*value = S(strings.ToLower(text))
		if !slices.Contains(choices, *value) {
			return fmt.Errorf("choose one of %v", choices)
		}
		return nil
	}
}

// Count takes a whole number that is not below least.
func Count[N int | int64](value *N, least int64) Setter {
	return func(text string) error {
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil || n < least {
			return fmt.Errorf("need a whole number of at least %d", least)
		}
		*value = saturate[N](n)
		return nil
	}
}

// saturate matters where int has 32 bits.
func saturate[N int | int64](n int64) N {
	if int64(N(n)) != n {
		return math.MaxInt32
	}
	return N(n)
}

const sizeUnits = "KMGT"

var sizeSyntax = regexp.MustCompile(`^([\d.]+) ?(?:([` + sizeUnits + `])I?)?B?$`)

// Size takes a number of bytes. K, KB and KiB alike are 1024 of them.
func Size[N int | int64](value *N) Setter {
	return func(text string) error {
		if parts := sizeSyntax.FindStringSubmatch(strings.ToUpper(text)); parts != nil {
			bytes, err := strconv.ParseFloat(parts[1], 64)
			if unit := parts[2]; unit != "" {
				bytes = math.Ldexp(bytes, 10*(1+strings.Index(sizeUnits, unit)))
			}
			if err == nil && bytes >= 1 {
				*value = saturate[N](int64(min(bytes, 1<<62)))
				return nil
			}
		}
		return errors.New("need a size such as 65536, 512MiB or 2G")
	}
}

// FormatSize writes a number of bytes in a form that [Size] takes.
func FormatSize(bytes int64) string {
	amount, unit := float64(bytes), "B"
	for i := 0; amount >= 1024 && i < len(sizeUnits); i++ {
		amount, unit = amount/1024, sizeUnits[i:i+1]+"iB"
	}
	return fmt.Sprintf("%.4g %s", amount, unit)
}
