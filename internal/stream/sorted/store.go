package sorted

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/queue/radixsort"
	"github.com/distenum/distenum/internal/stream/output"
)

// A store takes the pairs of one band after another, and gives them by distance. It compares
// distances by their key, as csr.Arithmetic.Key makes it.
//
// It files a pair in one of up to a thousand buckets, by the leading bits of its key. A bucket
// is sorted only when its turn comes, and is then mostly small enough for the cache. Buckets
// are lists of pages, and those that one band has emptied go to the next.
type store interface {
	// begin starts a band of about the given number of pairs, with keys from least up, and
	// nearly all up to likely.
	begin(least, likely uint64, pairs int64)

	// add files the pairs that belong to the band. Each may take memory, so it stops when the
	// meter is spent, and returns those that it has not looked at.
	add(pairs []csr.Pair) (rest []csr.Pair)

	// end completes the band, which makes its pairs ready.
	end()

	// give does a short piece of work towards banking the closest ready pairs, of which there
	// must be one. It drops those whose key is below least, and those at least for which isGiven,
	// unless it is nil, reports true.
	give(bank *output.Bank, least uint64, isGiven func(csr.Pair) bool)
}

type storeCounts struct {
	held, ready int64 // the pairs of all bands, and of those that are complete
	largest     int   // the most pairs that have to be sorted together
}

const (
	mostBuckets = 1024

	// bucketPairs is the fewest pairs of an average bucket, so that its pages are mostly full.
	bucketPairs = 4 * pageLen

	// pageLen leaves room for a link and the runtime's header, within a power of two.
	pageLen = 254
)

// debt bounds the steps before the next pair can be given: passing the empty buckets of a
// band, and loading and sorting one. It doubles the sort, as a record may be wider than its Item.
func (c *storeCounts) debt() int64 { return mostBuckets + 2*radixsort.Steps(c.largest+pageLen, 64) }

// A record is a pair in as few words as its scope allows. The first word has the key. The ends
// of the pair and its next hop lie below that key, or in the second word. On a graph of millions
// of vertices, the hop takes a third.
type record interface {
	[1]uint64 | [2]uint64 | [3]uint64
}

// packing says where the parts of a pair lie in a record. Each is multiplied by its unit, which
// is a power of two, or zero for a part that is left out of the word.
type packing struct {
	base                               uint64 // is taken off each key
	keyUnit, fromUnit, toUnit, hopUnit uint64
	vertexMask                         uint64
}

// shiftOf returns the exponent of a unit. The remainder spares a test of the shift.
func shiftOf(unit uint64) uint { return uint(bits.TrailingZeros64(unit)) % 64 }

// newStore returns an empty store with the narrowest records for the pairs of s. It keeps the
// given counts up to date.
func newStore(s *scope.Scope, counts *storeCounts, m *credit.Meter) store {
	g := s.Graph
	vertices := uint64(1) << bits.Len(uint(g.N)) // a hop of csr.NoVertex takes one value more
	p := packing{base: s.Floor(csr.NoVertex, 0), keyUnit: 1, fromUnit: vertices, toUnit: 1, vertexMask: vertices - 1}
	if s.NextHops {
		if 3*shiftOf(vertices) >= 64 {
			return &records[[3]uint64]{storeCounts: counts, packing: p, arithmetic: g.Arithmetic, meter: m}
		}
		p.fromUnit, p.toUnit, p.hopUnit = vertices*vertices, vertices, 1
	}
	gap := g.Key(0) - p.base // potentials move a distance by at most this, either way
	most := math.MaxUint64 / (p.fromUnit * vertices)
	if g.Float || gap > most/2 || min(s.GreatestLimit(), g.DistanceBound) > most-2*gap {
		return &records[[2]uint64]{storeCounts: counts, packing: p, arithmetic: g.Arithmetic, meter: m}
	}
	p.keyUnit = p.fromUnit * vertices
	return &records[[1]uint64]{storeCounts: counts, packing: p, arithmetic: g.Arithmetic, meter: m}
}

// records is the store for one type of record.
type records[R record] struct {
	*storeCounts
	packing
	arithmetic csr.Arithmetic
	meter      *credit.Meter
	spare      *page[R] // the list of emptied pages

	// The band that is being filled. The last bucket also takes all keys beyond it.
	filling []pile[R]
	least   uint64
	first   uint64 // the leading bits of the first bucket
	shift   uint   // a bucket has the keys that agree from this bit up

	// The complete bands. Their first bucket moves to list, where it is sorted and read.
	complete [][]pile[R]
	list     *radixsort.List[R]
	capacity int  // of list
	loaded   bool // whether list has all that it is to sort
	read     int
}

// A pile is a bucket: a stack of pages, all full but the top one.
type pile[R record] struct {
	top   *page[R]
	pages int32
	free  uint8 // the places at the start of the top page
	tied  bool  // whether all keys are equal, so that it needs no sorting
}

type page[R record] struct {
	below   *page[R]
	records [pageLen]R
}

func (r *records[R]) begin(least, likely uint64, pairs int64) {
	width := max(likely, least) - least
	r.least = least
	r.shift = uint(bits.Len64(width / uint64(min(pairs/bucketPairs+2, mostBuckets-2))))
	r.first = (least - r.base) >> r.shift
	r.filling = make([]pile[R], width>>r.shift+2)
	r.meter.Allocated(len(r.filling) * int(unsafe.Sizeof(pile[R]{})))
	for i := range len(r.filling) - 1 {
		r.filling[i].tied = r.shift == 0
	}
}

// add is a hot loop. It packs by products, which are faster than shifts by a variable.
func (r *records[R]) add(pairs []csr.Pair) []csr.Pair {
	piles, shift, least := r.filling, r.shift%64, r.least // the remainder spares a test of the shift
	added, i := 0, 0
	for ; i < len(pairs); i++ {
		p := &pairs[i]
		key := r.arithmetic.Key(p.Dist)
		if key < least {
			continue
		}
		key -= r.base
		to := &piles[min(key>>shift-r.first, uint64(len(piles)-1))]
		// The compiler's own test for nil would read the page, and so wait for memory.
		top, place := to.top, to.free-1
		if top == nil || place >= pageLen { // with no place free, the byte has wrapped round
			if r.meter.Spent() {
				break
			}
			r.addPage(to)
			i-- // the pair has room now
			continue
		}
		to.free = place
		added++
		packed, hop := &top.records[place], uint64(p.Hop+1)
		ends := uint64(p.From)*r.fromUnit + uint64(p.To)*r.toUnit + hop*r.hopUnit
		if words := len(*packed); words == 1 {
			(*packed)[0] = key*r.keyUnit + ends
		} else {
			(*packed)[0], (*packed)[words-1] = key, hop
			(*packed)[words/2] = ends
		}
	}
	r.meter.Charge(i)
	r.held += int64(added)
	return pairs[i:]
}

func (r *records[R]) addPage(to *pile[R]) {
	p := r.spare
	if p == nil {
		p = new(page[R])
		r.meter.Allocated(int(unsafe.Sizeof(*p)))
	}
	r.spare, p.below = p.below, to.top
	to.top, to.free = p, pageLen
	to.pages++
	if !to.tied {
		r.largest = max(r.largest, int(to.pages)*pageLen)
	}
}

func (r *records[R]) end() {
	r.complete = append(r.complete, r.filling)
	r.ready = r.held
}

func (r *records[R]) give(bank *output.Bank, least uint64, isGiven func(csr.Pair) bool) {
	if !r.loaded {
		r.load()
		return
	}
	sorted := r.list.Work()
	if !sorted {
		return
	}
	room, run := bank.Room(1), r.list.From(r.read)
	run = run[:min(len(run), len(room))]
	r.meter.Charge(len(run))
	r.held -= int64(len(run))
	r.ready -= int64(len(run))
	r.read += len(run)
	if r.read == r.list.Len() {
		r.list.Reset()
		r.read, r.loaded = 0, false
	}
	for len(run) > 0 && run[0][0]>>shiftOf(r.keyUnit)+r.base < least {
		run = run[1:]
	}
	room = room[:len(run)]
	r.unpack(room, run)
	if tie := r.arithmetic.FromKey(least); isGiven != nil && len(room) > 0 && room[0].Dist == tie {
		r.meter.Charge(len(room))
		room = slices.DeleteFunc(room, func(p csr.Pair) bool { return p.Dist == tie && isGiven(p) })
	}
	bank.Deposit(len(room))
}

// load moves some records of the first bucket to the list. A tied bucket goes a page at a time.
func (r *records[R]) load() {
	r.meter.Charge(1)
	if len(r.complete[0]) == 0 {
		r.complete = r.complete[1:]
		return
	}
	from := &r.complete[0][0]
	top := from.top
	if top == nil {
		r.complete[0] = r.complete[0][1:]
		return
	}
	if r.list == nil || r.list.Len() == 0 && r.capacity < r.largest {
		r.capacity = 2*r.largest + pageLen
		r.list = radixsort.NewList[R](r.capacity, r.meter)
	}
	room := r.list.Room()
	count := copy(room, top.records[from.free:])
	r.list.Add(room[:count])
	r.meter.Charge(count)
	from.free += uint8(count)
	if from.free < pageLen {
		return
	}
	from.top, from.free = top.below, 0
	top.below, r.spare = r.spare, top
	r.loaded = from.top == nil || from.tied
	if r.loaded {
		r.list.Begin(shiftOf(r.keyUnit))
	}
}

// unpack is the inverse of the packing in add.
func (r *records[R]) unpack(pairs []csr.Pair, run []R) {
	keyShift, fromShift, toShift := shiftOf(r.keyUnit), shiftOf(r.fromUnit), shiftOf(r.toUnit)
	pairs = pairs[:len(run)]
	for i := range run {
		words := len(run[i])
		ends, hop := run[i][words/2], run[i][words-1]
		if words < 3 {
			hop &= r.toUnit - 1
		}
		p := &pairs[i]
		p.Dist = r.arithmetic.FromKey(run[i][0]>>keyShift + r.base)
		p.From, p.To = int32(ends>>fromShift&r.vertexMask), int32(ends>>toShift&r.vertexMask)
		p.Hop, p.Parent = int32(hop)-1, csr.NoVertex
	}
}
