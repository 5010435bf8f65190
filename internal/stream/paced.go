package stream

import (
	"errors"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/scope"
)

var errNoPaths = errors.New("paths are kept only by a single-supplier enumerator with NextHops")

// Paced is the Feed that runs one plan under the scheduler.
type Paced struct {
	plan      *Plan
	grant     int64
	stages    sequence
	scheduler credit.Scheduler[struct{}]
	stats     pull.Stats
}

// NewPaced returns the Feed for a plan, and runs no stage yet.
func NewPaced(plan *Plan) *Paced { return NewPacedAt(plan, plan.Grant()) }

// Plan returns the plan that p runs.
func (p *Paced) Plan() *Plan { return p.plan }

// NewPacedAt is NewPaced with another grant than the plan's, which lets a test
// show that the plan needs its own.
func NewPacedAt(plan *Plan, grant int64) *Paced {
	meter := plan.Bank.Meter
	p := arena.New[Paced](meter)
	p.plan, p.grant = plan, grant
	p.stages = sequence{plan: plan, stages: plan.Stages}
	p.scheduler = *credit.NewScheduler(meter, &plan.Bank.Counter, &p.stages, grant)
	p.stats = pull.Stats{DelayBound: plan.DelayBound(), Preprocessing: meter.Steps()}
	return p
}

// advance returns the pairs that are due after at most one grant of work.
func (p *Paced) advance() (run []csr.Pair, done bool) {
	bank := p.plan.Bank
	p.scheduler.Save(p.stages.debt/p.grant + bank.Savings)
	due := p.scheduler.Advance()
	if due == 0 {
		return nil, p.scheduler.Done()
	}
	run = bank.Withdraw(due)
	bank.Meter.Charge(1)
	p.scheduler.Delivered()
	p.stats.Emitted += int64(len(run))
	return run, false
}

func (p *Paced) fit(s *scope.Scope) {
	p.stages.contexts = s.Contexts
	p.stages.slice = choice.SliceSteps(s.Graph)
}

func (p *Paced) stopWorkers() {}

func (p *Paced) release() {
	if p.plan.Release != nil {
		p.plan.Release()
	}
}

func (p *Paced) status() pull.Status {
	stats, meter := p.stats, p.plan.Bank.Meter
	stats.Steps, stats.Bytes, stats.MaxDelay = meter.Steps(), meter.Bytes(), p.scheduler.MaxDelay()
	if p.plan.Overrun != nil {
		stats.DelayBound += p.plan.Overrun()
	}
	return pull.Status{Stats: stats, Method: p.plan.Method.Name()}
}

func (p *Paced) pathTo(v int) ([]int, error) {
	if p.plan.PathTo == nil {
		return nil, errNoPaths
	}
	return p.plan.PathTo(v)
}
