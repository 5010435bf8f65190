package stream

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/pull"
)

const (
	parcelLen = 8192

	// parcelSteps is the work after which a parcel leaves even if it is not full.
	parcelSteps = 1 << 20

	// spareParcels keep a worker busy while the consumer reads.
	spareParcels = 8
)

// parcel carries pairs from a worker to the consumer, and goes back empty.
type parcel struct {
	pairs  []csr.Pair
	worker *worker
	status pull.Status
	last   bool
}

// worker runs a plan in a goroutine. It owns a fixed number of parcels, so it
// can get only so far ahead, and no send ever blocks.
type worker struct {
	paced       *Paced
	empty, full chan parcel
	bytes       int64 // of its parcels
	finished    bool

	status pull.Status // the consumer's copy, as of the latest parcel
}

// NewWorkerMeter returns a meter with cache lines of its own. Workers write theirs at every
// step, and two in one line would slow each other down.
func NewWorkerMeter() *credit.Meter {
	padded := new(struct {
		_     cpu.CacheLinePad
		meter credit.Meter
		_     cpu.CacheLinePad
	})
	return &padded.meter
}

// run fills parcels until the work is done or stop is closed.
func (w *worker) run(stop <-chan struct{}) {
	for !w.finished {
		select {
		case <-stop:
			return
		case p := <-w.empty:
			w.fill(&p, stop)
			w.full <- p
		}
	}
}

func (w *worker) fill(p *parcel, stop <-chan struct{}) {
	p.pairs = p.pairs[:0]
	meter, room := w.paced.plan.Bank.Meter, cap(p.pairs)
	for due := meter.Steps() + parcelSteps; len(p.pairs) <= parcelLen-output.ChunkLen && meter.Steps() < due && !w.finished && !closed(stop); {
		var run []csr.Pair
		run, w.finished = w.paced.advance()
		p.add(run)
	}
	w.bytes += int64(cap(p.pairs)-room) * int64(unsafe.Sizeof(csr.Pair{}))
	p.status, p.last = w.paced.status(), w.finished
	p.status.Bytes += w.bytes
}

// add takes a whole parcel's memory only for a worker that has much to send.
func (p *parcel) add(run []csr.Pair) {
	if need := len(p.pairs) + len(run); need > cap(p.pairs) {
		room := parcelLen
		if need <= output.ChunkLen {
			room = output.ChunkLen
		}
		p.pairs = append(make([]csr.Pair, 0, room), p.pairs...)
	}
	p.pairs = append(p.pairs, run...)
}

func closed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
