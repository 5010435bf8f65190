package results

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGuardAgainstFormulas(t *testing.T) {
	for name, want := range map[string]string{
		"=1": "'=1", "'=1": "''=1", "''@x": "'''@x", "'s-Hertogenbosch": "'s-Hertogenbosch", "'": "'",
		"-1e5": "-1e5", "-.5": "-.5", "-2.5E-3": "-2.5E-3", "'-1": "'-1", "-1e": "'-1e", "-1-1": "'-1-1", "-": "'-",
	} {
		assert.Equal(t, want, quoteCell(name, ","))
	}
}
