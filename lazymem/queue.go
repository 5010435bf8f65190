package lazymem

const chunkBytes = 2048

// Queue is a first-in, first-out queue held in chunks of 2 KiB. It reuses the
// chunks that it has emptied, so it allocates only when it is longer than ever.
// Removed items stay reachable until their place is reused.
type Queue[T any] struct {
	head, tail *chunk[T] // the ends of the list of chunks in use
	spare      *chunk[T] // the list of emptied chunks
	read       int       // items of head already removed
	length     int
	meter      Meter
}

type chunk[T any] struct {
	items []T
	next  *chunk[T]
}

// MakeQueue returns an empty Queue. It takes O(1) time and allocates nothing.
func MakeQueue[T any](m Meter) Queue[T] { return Queue[T]{meter: m} }

// Len returns the number of items. It takes O(1) time.
func (q *Queue[T]) Len() int { return q.length }

// Push adds an item at the back. It takes O(1) time.
func (q *Queue[T]) Push(item T) { *q.Add() = item }

// Add adds a place at the back, and returns it for the caller to fill. That is
// cheaper than Push for large items. It takes O(1) time.
func (q *Queue[T]) Add() *T {
	if q.tail == nil || len(q.tail.items) == cap(q.tail.items) {
		q.addChunk()
	}
	c, n := q.tail, len(q.tail.items)
	c.items = c.items[:n+1]
	q.length++
	return &c.items[n]
}

// Extend adds between 1 and n places at the back, as far as the current chunk has room, and
// returns them for the caller to fill. It takes O(1) time, and panics if n is not positive.
func (q *Queue[T]) Extend(n int) []T {
	if n <= 0 {
		panic("lazymem: Extend by less than one item")
	}
	if q.tail == nil || len(q.tail.items) == cap(q.tail.items) {
		q.addChunk()
	}
	start := len(q.tail.items)
	n = min(n, cap(q.tail.items)-start)
	q.tail.items = q.tail.items[:start+n]
	q.length += n
	return q.tail.items[start:]
}

// Front returns the first items, up to the end of their chunk: at least one unless q is
// empty. They are valid until q changes. It takes O(1) time.
func (q *Queue[T]) Front() []T {
	if q.head == nil {
		return nil
	}
	return q.head.items[q.read:]
}

// Discard removes the first n items of Front. It takes O(1) time, and panics
// if Front has fewer.
func (q *Queue[T]) Discard(n int) {
	checkIndex(n, len(q.Front())+1)
	q.read += n
	q.length -= n
	if n == 0 || q.read < len(q.head.items) {
		return
	}
	emptied := q.head
	emptied.items = emptied.items[:0]
	q.read = 0
	if emptied != q.tail {
		q.head = emptied.next
		emptied.next = q.spare
		q.spare = emptied
	}
}

// Pop removes and returns the first item. It takes O(1) time, and panics if q
// is empty.
func (q *Queue[T]) Pop() T {
	item := q.Front()[0]
	q.Discard(1)
	return item
}

// Reset removes all items. It takes O(1) time.
func (q *Queue[T]) Reset() {
	if q.length == 0 {
		return
	}
	if q.head != q.tail {
		// All chunks after the first become spare.
		q.tail.next = q.spare
		q.spare = q.head.next
		q.head.next = nil
		q.tail = q.head
	}
	q.head.items = q.head.items[:0]
	q.read = 0
	q.length = 0
}

// addChunk puts an empty chunk at the back: a spare one, or else a new one.
func (q *Queue[T]) addChunk() {
	c := q.spare
	if c != nil {
		q.spare = c.next
		c.items = c.items[:0]
		c.next = nil
	} else {
		c = allocate[chunk[T]](q.meter)
		c.items = make([]T, 0, max(1, chunkBytes/max(1, sizeOf[T]())))
		allocated(q.meter, cap(c.items)*sizeOf[T]())
	}
	if q.head == nil {
		q.head = c
	} else {
		q.tail.next = c
	}
	q.tail = c
}
