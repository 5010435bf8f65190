package query

import "context"

// Contexts are those that can end a query.
type Contexts []context.Context

// Err returns the error of the first that has ended. It takes no lock until then,
// so workers can ask as often as they like.
func (c Contexts) Err() error {
	for _, ctx := range c {
		select {
		case <-ctx.Done():
			return ctx.Err()
		default:
		}
	}
	return nil
}

// Ended reports whether one of c has ended.
func (c Contexts) Ended() bool { return c.Err() != nil }

// Join returns a context that ends with the first of c, or with the function
// that it returns too, which must be called.
func (c Contexts) Join() (context.Context, context.CancelFunc) {
	if len(c) == 0 {
		return context.WithCancel(context.Background())
	}
	joined, cancel := context.WithCancel(c[0])
	for _, ctx := range c[1:] {
		stop := context.AfterFunc(ctx, cancel)
		context.AfterFunc(joined, func() { stop() })
	}
	return joined, cancel
}
