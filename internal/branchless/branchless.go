// Package branchless lets a hot loop count on a condition without a jump. Where the
// processor cannot predict the condition, the jump would cost more than the work it skips.
package branchless

// OneIf returns 1 if the condition holds, and else 0. The compiler makes that one instruction.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
