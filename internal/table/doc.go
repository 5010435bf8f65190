// Package table reads text as people and programs save it. It is the one reader
// behind lists of edges, of trips and of places.
//
//   - [Open] turns bytes into text, and [ReadHead] keeps its start to look at.
//   - [Survey] finds the separator and the header in that start.
//   - [EndPairs] and [MeaningOf] say what the headings are about.
//   - A [Reader] then gives the rows, cell by cell.
//
// Formats that are no tables use its [Lines], its numbers and its [Error].
package table
