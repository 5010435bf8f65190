package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/distenum/distenum/internal/query/progress"
)

const (
	quietStart  = time.Second // a short run shows no bar
	redrawEvery = 200 * time.Millisecond
)

// A stage is one part of a run.
type stage struct {
	activity string // shown while nothing has been counted
	unit     string // empty if the count means nothing to a reader
	total    int64  // at most, or 0 if unknown

	done         int64
	start, first time.Time // of the stage, and of its first units
	doneAtFirst  int64
}

func (s *stage) reach(done int64) {
	if s.done == 0 {
		s.first = time.Now()
		s.doneAtFirst = done
	}
	s.done = done
}

// line describes s in less than 80 columns.
func (s *stage) line(now time.Time) string {
	const cells = 16
	elapsed := now.Sub(s.start).Round(time.Second)
	if s.done == 0 {
		return fmt.Sprintf("%s, %v", s.activity, elapsed)
	}
	line := s.activity
	if s.unit != "" {
		line = groupDigits(s.done) + " " + s.unit
	}
	share := min(float64(s.done)/float64(s.total), 1)
	if s.total > 0 {
		line = fmt.Sprintf("[%-*s] %3d%%  %s", cells, strings.Repeat("#", int(share*cells)), int(100*share), line)
	}
	if s.done == s.doneAtFirst || !now.After(s.first) {
		return line
	}
	// The time before the first units went into preparing, and would spoil the rate.
	rate := float64(s.done-s.doneAtFirst) / now.Sub(s.first).Seconds()
	if s.unit != "" {
		line += ", " + groupDigits(int64(rate)) + "/s"
	}
	if s.done < s.total {
		line += ", " + formatSeconds(float64(s.total-s.done)/rate) + " left"
	}
	return line
}

func formatSeconds(seconds float64) string {
	const day = 24 * 60 * 60
	if seconds >= 2*day {
		return groupDigits(int64(min(seconds/day, 1e6))) + " days"
	}
	return time.Duration(seconds * float64(time.Second)).Round(time.Second).String()
}

func groupDigits(n int64) string {
	if -1000 < n && n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", groupDigits(n/1000), max(n%1000, -(n%1000)))
}

// A progressBar redraws one line of a terminal. It is safe for concurrent use.
type progressBar struct {
	mu       sync.Mutex
	terminal io.Writer
	stage    stage
	timer    *time.Timer // nil while the bar is hidden
	width    int         // of what is on the screen
}

func newProgressBar(terminal io.Writer) *progressBar { return &progressBar{terminal: terminal} }

func (b *progressBar) begin(s stage) {
	b.mu.Lock()
	defer b.mu.Unlock()
	s.start = time.Now()
	b.stage = s
}

func (b *progressBar) advance(units int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stage.reach(b.stage.done + int64(units))
}

// reach is advance for work that counts its own total.
func (b *progressBar) reach(done int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stage.reach(done)
}

// follow shows how far a bulk call has come.
func (b *progressBar) follow(r progress.Report) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.stage.total = r.Total
	b.stage.reach(r.Done)
}

func (b *progressBar) show() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.timer = time.AfterFunc(quietStart, b.draw)
}

func (b *progressBar) draw() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.timer == nil {
		return
	}
	if b.stage.activity != "" {
		line := b.stage.line(time.Now())
		b.width = max(b.width, len(line))
		fmt.Fprintf(b.terminal, "\r%-*s", b.width, line)
	}
	b.timer.Reset(redrawEvery)
}

func (b *progressBar) hide() {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	b.erase()
}

func (b *progressBar) erase() {
	if b.width > 0 {
		fmt.Fprintf(b.terminal, "\r%*s\r", b.width, "")
		b.width = 0
	}
}

// Write puts a message above the bar.
func (b *progressBar) Write(message []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.erase()
	return b.terminal.Write(message)
}

// yieldTo returns a writer that hides the bar for good before it writes to
// screen, where the bar would garble the output.
func (b *progressBar) yieldTo(screen io.Writer) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		b.hide()
		return screen.Write(p)
	})
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }
