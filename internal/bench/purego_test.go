//go:build purego

package bench

import "testing"

// BenchmarkPurego has the weighted rows of BenchmarkAllPairs, without assembly. An op is a pair.
func BenchmarkPurego(b *testing.B) {
	for _, w := range []workload[int64]{rome, weightedFacebook, weightedPower, widePower, weightedMesh} {
		compare(b, "", w, perPair(all[int64]), perPair(plain[int64]), speedUp, 2)
	}
	compare(b, "", floatRome, perPair(all[float64]), perPair(plain[float64]), speedUp, 2)
}
