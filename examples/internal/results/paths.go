package results

import "strings"

// pathSeparator stands between the vertices of a path that shares one cell.
const pathSeparator = ">"

// A pathWriter writes the last column of a line, which holds a path.
type pathWriter struct {
	dialect
	layout Layout
	ends   *endWriter // which keeps the quoted names
	cell   []byte
}

func (w *pathWriter) appendPath(buf []byte, path []int) []byte {
	buf = append(buf, w.before[len(w.before)-1]...)
	switch {
	case len(path) == 0:
		return append(buf, w.missing...)
	case w.layout.Format == JSONL:
		return w.appendArray(buf, path)
	}
	return append(buf, w.quote(w.join(path))...)
}

func (w *pathWriter) appendArray(buf []byte, path []int) []byte {
	before := byte('[')
	for _, v := range path {
		buf = w.ends.appendName(append(buf, before), v)
		before = ','
	}
	return append(buf, ']')
}

// join returns the names as a CSV record with pathSeparator for its comma, so that
// any names can be told apart again.
func (w *pathWriter) join(path []int) string {
	w.cell = w.cell[:0]
	for i, v := range path {
		if i > 0 {
			w.cell = append(w.cell, pathSeparator...)
		}
		name := w.layout.Name(v)
		if strings.ContainsAny(name, pathSeparator+"\"\r\n") {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		w.cell = append(w.cell, name...)
	}
	return string(w.cell)
}
