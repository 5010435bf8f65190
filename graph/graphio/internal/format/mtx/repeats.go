package mtx

// hasRepeats reports whether two entries off the diagonal of an n by n matrix
// are in one place, in linear time. With mirrored, (i, j) and (j, i) are one.
func hasRepeats(entries [][2]int32, n int, mirrored bool) bool {
	place := func(entry [2]int32) (row, column int32) {
		if mirrored {
			return max(entry[0], entry[1]), min(entry[0], entry[1])
		}
		return entry[0], entry[1]
	}
	// A counting sort, after which next[row] is where that row ends.
	next := make([]int32, n+1)
	for _, entry := range entries {
		row, _ := place(entry)
		next[row+1]++
	}
	for row := range n {
		next[row+1] += next[row]
	}
	columns := make([]int32, len(entries))
	for _, entry := range entries {
		row, column := place(entry)
		columns[next[row]] = column
		next[row]++
	}

	seenInRow := make([]int32, n) // counted from 1
	start := int32(0)
	for row := range int32(n) {
		for _, column := range columns[start:next[row]] {
			if seenInRow[column] == row+1 && column != row {
				return true
			}
			seenInRow[column] = row + 1
		}
		start = next[row]
	}
	return false
}
