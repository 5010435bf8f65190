package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// UnknownName says that none of n vertices has the wanted name, and helps to find the right one.
func UnknownName(wanted string, name func(v int) string, n int) error {
	err := fmt.Errorf("the graph has no vertex named %q", wanted)
	if near := nearNames(wanted, name, n); len(near) > 0 {
		for i := range near {
			near[i] = strconv.Quote(near[i])
		}
		return fmt.Errorf("%w; did you mean %s?", err, strings.Join(near, " or "))
	}
	if n > 0 {
		return fmt.Errorf("%w; its first is %q and its last %q", err, name(0), name(n-1))
	}
	return err
}

// nearNames returns up to three names that are equally near to wanted, if any
// is near: it differs in letter case or by a few typos, or it contains wanted.
func nearNames(wanted string, name func(v int) string, n int) []string {
	const mostNames, mostTypos, shortestPart = 3, 3, 3
	wanted = strings.ToLower(strings.TrimSpace(wanted))
	letters := []rune(wanted)
	typos := min((len(letters)+1)/4, mostTypos)
	if number, err := strconv.ParseUint(wanted, 10, 64); err == nil && n > 0 && isNumber(name(0)) {
		wanted = strconv.FormatUint(number, 10) // ids that look alike have nothing in common
		letters, typos = []rune(wanted), 0
	}
	mayBePart := len(letters) >= shortestPart && !isNumber(wanted)

	var near []string
	least := typos + 1
	for v := range n {
		candidate := strings.ToLower(name(v))
		cost := editDistance(letters, []rune(candidate), typos)
		if cost > typos && !(mayBePart && strings.Contains(candidate, wanted)) {
			continue
		}
		if cost < least {
			near, least = nil, cost
		}
		if cost == least && len(near) < mostNames {
			near = append(near, name(v))
		}
	}
	return near
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }

// editDistance counts the letters to add, drop, change or swap with a neighbour
// to turn a into b. It returns limit+1 for anything above limit.
func editDistance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case len(a) == 0 || len(b) == 0:
		return min(len(a)+len(b), limit+1)
	case limit == 0 || max(len(a)-len(b), len(b)-len(a)) > limit:
		return limit + 1
	}
	rest := min(editDistance(a[1:], b, limit-1), editDistance(a, b[1:], limit-1), editDistance(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && slices.Equal(a[:2], []rune{b[1], b[0]}) {
		rest = min(rest, editDistance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
