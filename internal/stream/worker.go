package stream

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/stream/output"
)

const (
	// parcelLen is the most pairs of a parcel. It makes the cost of a channel small beside theirs.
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
	status query.Status // of the worker, when it sent the parcel
	last   bool         // whether the worker has finished
}

// worker runs a plan in a goroutine. It owns a fixed number of parcels, so it
// can get only so far ahead, and no send ever blocks.
type worker struct {
	paced       *Paced
	empty, full chan parcel
	bytes       int64 // of its parcels
	finished    bool

	status query.Status // the consumer's copy, as of the latest parcel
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

// fill runs the plan until p is full, or has waited for parcelSteps.
func (w *worker) fill(p *parcel, stop <-chan struct{}) {
	p.pairs = p.pairs[:0]
	room := cap(p.pairs)
	meter := w.paced.plan.Bank.Meter
	due := meter.Steps() + parcelSteps
	for p.hasRoomForRun() && meter.Steps() < due && !w.finished && !closed(stop) {
		var run []csr.Pair
		run, w.finished = w.paced.advance()
		p.add(run)
	}
	w.bytes += int64(cap(p.pairs)-room) * int64(unsafe.Sizeof(csr.Pair{}))
	p.status = w.paced.status()
	p.status.Bytes += w.bytes
	p.last = w.finished
}

func (p *parcel) hasRoomForRun() bool { return len(p.pairs)+output.ChunkLen <= parcelLen }

// add appends a run. It takes a whole parcel's memory only for a worker that has much to send.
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
