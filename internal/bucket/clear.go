package bucket

// Clear removes all entries, and allows any key again. It takes O(1) time, since
// it leaves the memory of any entries to the collector.
func (r *Radix[V]) Clear() {
	if r.size > 0 {
		*r = Radix[V]{lowest: r.lowest, spare: r.spare, meter: r.meter}
	}
	r.Rewind()
}
