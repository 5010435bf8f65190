package csr

// OneIf returns 1 if the condition holds, and else 0. The compiler makes that one instruction, so
// a hot loop can count without a jump that the processor would fail to predict.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
