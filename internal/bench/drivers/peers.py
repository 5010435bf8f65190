"""Times tasks in the library that the first argument names.

Reads lines of JSON from standard input: a graph, and then tasks. It answers each task
with a line of JSON.

Each kind of task is a method that returns two functions. The first does the work,
and is timed. The second turns its result into the count and the sum of the values.
"""

import importlib
import json
import os
import sys
import time

import numpy


def exact(values):
    return {"count": len(values), "exact": int(values.round().sum())}


def rounded(values):
    return {"count": len(values), "rounded": float(numpy.sum(values))}


class Pandana:
    # pandana holds distances as thousandths in 32 bits, and the largest means no path.
    NO_PATH = (2**32 - 1) / 1000

    def __init__(self, job):
        import pandas  # NetworKit's Python may lack it.

        self.edges = pandas.DataFrame(job["edges"]).astype({"Weight": float})
        self.twoway = not job["directed"]
        # Places are given by coordinates, so vertex v lies at (v, 0).
        self.x = pandas.Series(numpy.arange(job["vertices"], dtype=float))
        self.y = 0 * self.x
        self.network = None

    def build(self):
        edges = self.edges
        self.network = library.Network(self.x, self.y, edges["From"], edges["To"], edges[["Weight"]], twoway=self.twoway)

    def build_once(self):
        if self.network is None:
            self.build()

    def prepare(self, task):
        return self.build, lambda _: {"count": len(self.network.node_ids)}

    def trips(self, task):
        self.build_once()
        origins, destinations = numpy.array(task["trips"]).T

        def add_up(lengths):
            lengths = numpy.array(lengths)
            return exact(lengths[lengths < self.NO_PATH])

        return lambda: self.network.shortest_path_lengths(origins, destinations), add_up

    def nearest(self, task):
        self.build_once()
        x, y = self.x[task["places"]], self.y[task["places"]]
        radius = self.radius(task)

        def work():
            self.network.set_pois("places", radius, task["count"], x, y)
            return self.network.nearest_pois(radius, "places", num_pois=task["count"], max_distance=-1)

        def add_up(table):
            lengths = table.to_numpy()
            return exact(lengths[lengths >= 0])

        return work, add_up

    def within(self, task):
        self.build_once()
        radius = self.radius(task)

        # precompute returns nothing, but two sums over its pairs give their distances
        # away: without decay a pair adds 1, and with linear decay 1 - distance/radius.
        def add_up(_):
            self.network.set(self.x.index.to_series())
            flat = self.network.aggregate(radius, type="sum", decay="flat")
            linear = self.network.aggregate(radius, type="sum", decay="linear")
            return {"count": int(flat.sum()), "exact": int((radius * (flat - linear)).round().sum())}

        return lambda: self.network.precompute(radius), add_up

    @staticmethod
    def radius(task):
        """Distances are whole numbers, so none lies right on this radius."""
        return task["radius"] + 0.5


class NetworKit:
    def __init__(self, job):
        library.setNumberOfThreads(1)
        self.graph = library.Graph(job["vertices"], weighted=False, directed=job["directed"])
        for edge in job["edges"]:
            self.graph.addEdge(edge["From"], edge["To"])

    def closeness(self, task):
        def work():
            variant = library.centrality.ClosenessVariant.GENERALIZED
            return library.centrality.Closeness(self.graph, True, variant).run()

        return work, lambda closeness: rounded(closeness.scores())

    def diameter(self, task):
        def work():
            return library.distance.Diameter(self.graph, library.distance.DiameterAlgo.EXACT).run()

        return work, lambda diameter: {"count": 1, "exact": int(diameter.getDiameter()[0])}


class IGraph:
    def __init__(self, job):
        ends = [(edge["From"], edge["To"]) for edge in job["edges"]]
        self.graph = library.Graph(job["vertices"], ends, directed=job["directed"])
        self.weights = [edge["Weight"] for edge in job["edges"]] if job["weighted"] else None

    def betweenness(self, task):
        return lambda: self.graph.betweenness(weights=self.weights), rounded


# pandana's C++ reports its progress on standard output, which must carry only the answer.
answer = os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

module = sys.argv[1]
library = importlib.import_module(module)

peer = {"pandana": Pandana, "networkit": NetworKit, "igraph": IGraph}[module](json.loads(sys.stdin.readline()))
for task in map(json.loads, sys.stdin):
    work, add_up = getattr(peer, task["kind"])(task)
    start = time.perf_counter_ns()
    result = work()
    nanos = time.perf_counter_ns() - start
    print(json.dumps({**add_up(result), "nanos": nanos}), file=answer, flush=True)
