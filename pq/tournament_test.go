package pq

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// checkedTournament is a Tournament beside a heap that is known to be right.
type checkedTournament struct {
	*Tournament
	reference *Strict
	seats     []Seat
	items     []Item
}

func newCheckedTournament(n int, ties bool) *checkedTournament {
	return &checkedTournament{NewTournament(ties), NewStrict(n, nil), make([]Seat, n), make([]Item, n)}
}

// lower offers id with a tie that follows from it, in the upper half of the 64 bits.
func (c *checkedTournament) lower(id int, key uint64) {
	item := Item{Key: key, ID: int32(id)}
	if c.tree.tied {
		item.Tie = uint32(id) * 0x9E3779B9 >> 28
	}
	c.items[id] = item
	c.seats[id] = c.Offer(item.ID, c.seats[id], key, uint64(item.Tie)<<60)
	c.reference.Offer(item)
}

func (c *checkedTournament) pop(t *testing.T) {
	id, key, ok := c.Min()
	want := c.reference.Min()
	check(t, ok && c.reference.Contains(id) && key == want.Key, "Min has the least key")
	check(t, c.items[id].Key == want.Key && c.items[id].Tie == want.Tie, "Min has the least tie")
	c.Remove(id, c.seats[id])
	c.reference.Delete(id)
}

func (c *checkedTournament) drain(t *testing.T) {
	for c.reference.Len() > 0 {
		c.pop(t)
	}
	_, _, ok := c.Min()
	assert.False(t, ok)
}

func TestTournamentKeepsItsOrderWhileItGrows(t *testing.T) {
	const n = 20_000
	for _, ties := range []bool{false, true} {
		c, random := newCheckedTournament(n, ties), rand.New(rand.NewPCG(1, 2))
		for id := range n {
			c.lower(id, random.Uint64N(1000))
			if old := random.IntN(id + 1); c.reference.Contains(int32(old)) && c.items[old].Key > 0 {
				c.lower(old, random.Uint64N(c.items[old].Key))
			}
			for c.reference.Len() > 0 && random.IntN(3) == 0 {
				c.pop(t)
			}
		}
		assert.Greater(t, c.tree.rounds, uint(2*bracketRounds), "three tiers are in use")
		assert.Less(t, c.tree.last, Seat(n*2/3), "seats are used again")
		assert.Zero(t, c.strict.used, "random offers stay in the tree")
		c.drain(t)
	}
}

func TestTournamentSpillsOnceTheBudgetIsSpent(t *testing.T) {
	const n, rounds = 1 << 12, 12
	for _, ties := range []bool{false, true} {
		c := newCheckedTournament(n, ties)
		for id := range n {
			c.lower(id, uint64(2*n+id))
		}
		for id := range n {
			c.lower(id, uint64(n-id)) // wins every round
		}
		assert.LessOrEqual(t, (n-c.strict.Len())*rounds, n*roundsPerOffer+maxBudget+rounds)
		for id := range n {
			c.lower(id, 0) // ties within the strict heap, and with the tree
		}
		c.drain(t)
	}
}
