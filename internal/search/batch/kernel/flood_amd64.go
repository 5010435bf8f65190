//go:build !purego

package kernel

// Each function here picks between a portable form and its twin in flood_amd64.s.

//go:noescape
func pushAVX2(f *Flood, touched, tails []int32, sets []Set) int

//go:noescape
func pullAVX2(f *Flood, touched []int32, first, end int, alive *Set) int

//go:noescape
func settleAVX2(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) int

//go:noescape
func countInBytesAVX2(counters *byteCounters, sets []Set)

func push(f *Flood, touched, tails []int32, sets []Set) int {
	if hasAVX2 {
		return pushAVX2(f, touched, tails, sets)
	}
	return pushPortable(f, touched, tails, sets)
}

func pull(f *Flood, touched []int32, first, end int, alive *Set) int {
	if hasAVX2 {
		return pullAVX2(f, touched, first, end, alive)
	}
	return pullPortable(f, touched, first, end, alive)
}

func settle(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) int {
	if hasAVX2 {
		return settleAVX2(f, vertices, sets, touched, alive)
	}
	return settlePortable(f, vertices, sets, touched, alive)
}

func countInBytes(counters *byteCounters, sets []Set) {
	if hasAVX2 {
		countInBytesAVX2(counters, sets)
	} else {
		countInBytesPortable(counters, sets)
	}
}
