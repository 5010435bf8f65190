package main

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/opaque"
)

const (
	manifestName = "_job.json" // written first
	successName  = "_SUCCESS"  // written last
)

// A manifest tells the job that a folder belongs to from any other. It leaves
// out how the graph was named and read, which does not change the result.
type manifest struct {
	Graph            string
	Filter           cli.Filter
	Sources, Targets string
	product
}

func manifestOf(j *job) manifest {
	return manifest{j.Graph, j.Query.Filter, listDigest(j.Query.Sources), listDigest(j.Query.Targets), j.product}
}

func (m manifest) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(m)
}

// difference names what sets m apart from other, if anything does.
func (m manifest) difference(other manifest) string {
	switch {
	case m == other:
		return ""
	case m.Graph != other.Graph:
		return "another graph"
	case m.Shards != other.Shards:
		return fmt.Sprintf("a job with -shards %d", m.Shards)
	case m.product != other.product:
		return "a job with another -format, -summary or -metrics"
	}
	return "another query"
}

// claim makes dir the folder of j, unless it is that of another job.
func claim(ctx context.Context, dir *folder, j *job) error {
	names, err := dir.list(ctx, "*")
	if err != nil {
		return err
	}
	if !slices.Contains(names, manifestName) {
		if i := slices.IndexFunc(names, looksLikeResult); i >= 0 {
			return fmt.Errorf("%s holds %s but no %s, so it belongs to another job; empty it or choose another -out", j.Out, names[i], manifestName)
		}
		return dir.write(ctx, manifestName, manifestOf(j).write)
	}

	text, err := dir.read(ctx, manifestName)
	if err != nil {
		return err
	}
	var owner manifest
	if err := json.Unmarshal(text, &owner); err != nil {
		return fmt.Errorf("%s: %w", dir.join(manifestName), err)
	}
	if other := owner.difference(manifestOf(j)); other != "" {
		return fmt.Errorf("%s holds the parts of %s; empty it or choose another -out", j.Out, other)
	}
	// A complete folder keeps its mark, as this run may never start.
	if slices.Contains(names, successName) && !containsAll(names, j.resultNames()) {
		if err := dir.remove(ctx, successName); err != nil {
			return err
		}
	}
	return dir.removeDeadDrafts(ctx)
}

func containsAll(names, wanted []string) bool {
	sorted := slices.Sorted(slices.Values(names))
	for _, name := range wanted {
		if _, found := slices.BinarySearch(sorted, name); !found {
			return false
		}
	}
	return true
}

// withdrawSuccess takes the mark of a complete job from a folder in which a part has proved unusable.
func withdrawSuccess(ctx context.Context, dir *folder) {
	_ = dir.remove(ctx, successName) // there may be none
}

func looksLikeResult(name string) bool {
	return slices.ContainsFunc([]string{"part-", "_part-", "metrics.", "summary.", successName},
		func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

func listDigest(vertices []int) string {
	if vertices == nil {
		return "all"
	}
	return fmt.Sprintf("%d vertices, sha256:%x", len(vertices), sha256.Sum256(fmt.Append(nil, vertices)))
}

// graphDigest covers the names, edges and weights of g, which is the graph of file. A stored
// graph brings its own order of the vertices, from which the shards follow, so that counts too.
func graphDigest[W graph.Weight](g *graph.Graph[W], file *graphio.File) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	put := func(x uint64) { w.Write(binary.AppendUvarint(w.AvailableBuffer(), x)) }
	fmt.Fprintf(w, "%T %v %d\n", W(0), g.Direction(), g.NumVertices())
	for v := range g.NumVertices() {
		label := file.Name(v)
		put(uint64(len(label)))
		w.WriteString(label)
	}
	for edge := range g.Edges() {
		put(uint64(edge.From))
		put(uint64(edge.To))
		if results.IsWhole[W]() {
			put(uint64(edge.Weight))
		} else {
			put(math.Float64bits(float64(edge.Weight)))
		}
	}
	if file.Format == graphio.Stored {
		for _, v := range opaque.Open(g).Clustered {
			put(uint64(v))
		}
	}
	w.Flush() // a hash never fails
	return fmt.Sprintf("sha256:%x", hash.Sum(nil))
}
