package kernel

// The compiler unrolls no loop, and keeps no array in registers. So the hot loops
// here spell out the eight words of a Set.

func (s *Set) isEmpty() bool { return s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] == 0 }

func pushPortable(f *Flood, touched, tails []int32, sets []Set) (count int) {
	arriving := f.Arriving
	for i, tail := range tails {
		set := &sets[i]
		for _, head := range f.Heads[f.Offsets[tail]:f.Offsets[tail+1]] {
			at := &arriving[head]
			touched[count] = head
			if at.isEmpty() {
				count++
			}
			at[0] |= set[0]
			at[1] |= set[1]
			at[2] |= set[2]
			at[3] |= set[3]
			at[4] |= set[4]
			at[5] |= set[5]
			at[6] |= set[6]
			at[7] |= set[7]
		}
	}
	return count
}

func pullPortable(f *Flood, touched []int32, first, end int, alive *Set) (count int) {
	for v := first; v < end; v++ {
		var missing Set
		for word, seen := range &f.Seen[v] {
			missing[word] = alive[word] &^ seen
		}
		unheard := strikeOut(&missing, f.Seen, f.Heads[f.Offsets[v]:f.Offsets[v+1]])
		at := &f.Arriving[v]
		for word := range at {
			at[word] = missing[word] &^ unheard[word]
		}
		touched[count] = int32(v)
		if !at.isEmpty() {
			count++
		}
	}
	return count
}

// strikeOut returns the lanes of missing that none of the heads has seen.
func strikeOut(missing *Set, seen []Set, heads []int32) Set {
	a, b, c, d, e, f, g, h := missing[0], missing[1], missing[2], missing[3], missing[4], missing[5], missing[6], missing[7]
	for _, head := range heads {
		if a|b|c|d|e|f|g|h == 0 {
			break
		}
		s := &seen[head]
		a, b, c, d, e, f, g, h = a&^s[0], b&^s[1], c&^s[2], d&^s[3], e&^s[4], f&^s[5], g&^s[6], h&^s[7]
	}
	return Set{a, b, c, d, e, f, g, h}
}

func settlePortable(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) (count int) {
	for _, v := range touched {
		seen, arriving, fresh := &f.Seen[v], &f.Arriving[v], &sets[count]
		for word, lanes := range arriving {
			lanes &^= seen[word]
			fresh[word] = lanes
			seen[word] |= lanes
			alive[word] |= lanes
		}
		*arriving = Set{}
		vertices[count] = v
		if !fresh.isEmpty() {
			count++
		}
	}
	return count
}

// countInBytesPortable adds to the counter of each lane the number of sets that have it.
// There must be at most mostInByte sets.
//
// It counts in nibbles first, which takes half the operations of counting in bytes. A
// word is 16 nibbles, and each nibble of sum k counts how often bit k of that nibble was
// set. Before a nibble can overflow, the sums go to the counters: the low nibble of a
// byte has counted its bit k, and the high nibble its bit k+4.
func countInBytesPortable(counters *byteCounters, sets []Set) {
	const lowBits, lowNibbles = 0x1111111111111111, 0x0f0f0f0f0f0f0f0f
	for len(sets) > 0 {
		run := sets[:min(len(sets), mostInNibble)]
		sets = sets[len(run):]
		for word := range len(Set{}) {
			var sum0, sum1, sum2, sum3 uint64
			for i := range run {
				lanes := run[i][word]
				sum0 += lanes & lowBits
				sum1 += lanes >> 1 & lowBits
				sum2 += lanes >> 2 & lowBits
				sum3 += lanes >> 3 & lowBits
			}
			for bit, sum := range [...]uint64{sum0, sum1, sum2, sum3} {
				counters[bit][word] += sum & lowNibbles
				counters[bit+4][word] += sum >> 4 & lowNibbles
			}
		}
	}
}
