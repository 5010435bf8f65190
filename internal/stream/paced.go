package stream

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// Paced is the Feed that runs one plan under the scheduler.
type Paced struct {
	plan      *Plan
	grant     int64
	stages    sequence
	scheduler credit.Scheduler[struct{}]
	stats     query.Stats
}

// NewPaced returns the Feed for a plan, and runs no stage yet.
func NewPaced(plan *Plan) *Paced { return NewPacedAt(plan, plan.Grant()) }

// NewPacedAt is NewPaced with another grant than the plan's, which lets a test
// show that the plan needs its own.
func NewPacedAt(plan *Plan, grant int64) *Paced {
	meter := plan.Bank.Meter
	p := arena.New[Paced](meter)
	p.plan = plan
	p.grant = grant
	p.stages = sequence{plan: plan, stages: plan.Stages}
	p.scheduler = *credit.NewScheduler(meter, &plan.Bank.Counter, &p.stages, grant)
	p.stats = query.Stats{DelayBound: plan.DelayBound(), Preprocessing: meter.Steps()}
	return p
}

// Plan returns the plan that p runs.
func (p *Paced) Plan() *Plan { return p.plan }

// advance returns the pairs that are due after at most one grant of work.
func (p *Paced) advance() (run []csr.Pair, done bool) {
	bank := p.plan.Bank
	// The scheduler keeps what covers the debt, and the savings that a batch asks for.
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

func (p *Paced) status() query.Status {
	stats := p.stats
	stats.Steps = p.plan.Bank.Meter.Steps()
	stats.Bytes = p.plan.Bank.Meter.Bytes()
	stats.MaxDelay = p.scheduler.MaxDelay()
	if p.plan.Overrun != nil {
		stats.DelayBound += p.plan.Overrun()
	}
	return query.Status{Stats: stats, Method: p.plan.Method.Name()}
}

func (p *Paced) pathTo(v int) ([]int, error) {
	if p.plan.PathTo == nil {
		return nil, errNoPaths
	}
	return p.plan.PathTo(v)
}
