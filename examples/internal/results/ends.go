package results

// A word is a short text, with its length in the last byte. Copying all of a
// word takes one move, where copying a string takes a call.
type word [wordSize]byte

const wordSize = 16

func newWord(text string) (w word) {
	w[wordSize-1] = byte(copy(w[:wordSize-1], text))
	return w
}

func (w *word) len() int { return int(w[wordSize-1] % wordSize) }

func (w *word) appendTo(buf []byte) []byte { return append(buf, w[:w.len()]...) }

// copyTo writes w at a place in line, and returns the place after its text.
func (w *word) copyTo(line *[5 * wordSize]byte, at int) int {
	*(*word)(line[at:]) = *w
	return at + w.len()
}

// An endWriter writes the start of a line: the two ends of a pair, up to the distance.
type endWriter struct {
	beforeFrom, beforeTo, beforeDistance word

	// Each name is quoted when it is first needed, so that output starts at once.
	quoted func(v int) string
	short  []word
	long   []string // nil until a name does not fit a word
}

func newEndWriter(d dialect, l Layout) *endWriter {
	return &endWriter{
		beforeFrom: newWord(d.before[0]), beforeTo: newWord(d.before[1]), beforeDistance: newWord(d.before[2]),
		quoted: func(v int) string { return d.quote(l.Name(v)) },
		short:  make([]word, l.Vertices),
	}
}

func (w *endWriter) appendEnds(buf []byte, from, to int) []byte {
	fromName, toName := &w.short[from], &w.short[to]
	if room := buf[len(buf):cap(buf)]; len(room) >= 5*wordSize && fromName.len() > 0 && toName.len() > 0 {
		line := (*[5 * wordSize]byte)(room)
		at := w.beforeFrom.copyTo(line, 0)
		at = fromName.copyTo(line, at)
		at = w.beforeTo.copyTo(line, at)
		at = toName.copyTo(line, at)
		at = w.beforeDistance.copyTo(line, at)
		return buf[:len(buf)+at]
	}
	buf = w.appendName(w.beforeFrom.appendTo(buf), from)
	buf = w.appendName(w.beforeTo.appendTo(buf), to)
	return w.beforeDistance.appendTo(buf)
}

func (w *endWriter) appendName(buf []byte, v int) []byte {
	if w.short[v].len() > 0 {
		return w.short[v].appendTo(buf)
	}
	if w.long != nil && w.long[v] != "" {
		return append(buf, w.long[v]...)
	}
	name := w.quoted(v)
	if len(name) < wordSize {
		w.short[v] = newWord(name)
	} else {
		if w.long == nil {
			w.long = make([]string, len(w.short))
		}
		w.long[v] = name
	}
	return append(buf, name...)
}
