package stream

import (
	"errors"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// Feed runs the plans of an enumeration. It is a [Paced] or a [Team].
type Feed interface {
	// fit is called first. It tells the Feed its contexts, and how long a slice may be.
	fit(*scope.Scope)

	// advance does a short piece of work, and returns the pairs that are due, if any.
	advance() (run []csr.Pair, done bool)

	// stopWorkers ends all goroutines, and loses no pair. A later advance starts them again.
	stopWorkers()

	// release ends the Feed for good, and gives back the memory that it has borrowed.
	release()

	status() query.Status
	pathTo(v int) ([]int, error)
}

var errNoPaths = errors.New("paths are kept only by a single-source enumerator with NextHops")

// closedFeed stands in for a Feed whose memory has gone to other enumerations.
type closedFeed struct{}

func (closedFeed) advance() ([]csr.Pair, bool) { return nil, true }
func (closedFeed) fit(*scope.Scope)            {}
func (closedFeed) stopWorkers()                {}
func (closedFeed) release()                    {}
func (closedFeed) status() query.Status        { return query.Status{} }
func (closedFeed) pathTo(int) ([]int, error)   { return nil, errNoPaths }
