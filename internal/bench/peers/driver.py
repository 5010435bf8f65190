"""Times tasks in the library that the first argument names.

Reads a job as JSON from standard input, and writes an outcome for each task as
JSON. With --version as the second argument, it writes the library's version.

Each kind of task is a method that returns two functions. The first does the work,
and is timed. The second turns its result into the count and the sum of the values.
"""

import importlib
import json
import os
import sys
import time

import numpy


def total(values):
    return len(values), float(values.sum())


class Pandana:
    # pandana holds distances as thousandths in 32 bits, and the largest means no path.
    NO_PATH = (2**32 - 1) / 1000

    def __init__(self, job):
        import pandas  # NetworKit's Python may lack it.

        self.edges = pandas.DataFrame(job["edges"], columns=["tail", "head", "weight"]).astype({"weight": float})
        self.twoway = not job["directed"]
        # Places are given by coordinates, so vertex v lies at (v, 0).
        self.x = pandas.Series(numpy.arange(job["vertices"], dtype=float))
        self.y = 0 * self.x
        self.network = None  # set by prepare, which is the first task

    def prepare(self, task):
        def work():
            edges = self.edges
            self.network = library.Network(self.x, self.y, edges["tail"], edges["head"], edges[["weight"]], twoway=self.twoway)

        return work, lambda _: (0, 0)

    def trips(self, task):
        origins, destinations = numpy.array(task["trips"]).T

        def add_up(lengths):
            lengths = numpy.array(lengths)
            return total(lengths[lengths < self.NO_PATH].round())

        return lambda: self.network.shortest_path_lengths(origins, destinations), add_up

    def nearest(self, task):
        x, y = self.x[task["places"]], self.y[task["places"]]
        radius = self.radius(task)

        def work():
            self.network.set_pois("places", radius, task["count"], x, y)
            return self.network.nearest_pois(radius, "places", num_pois=task["count"], max_distance=-1)

        def add_up(table):
            lengths = table.to_numpy()
            return total(lengths[lengths >= 0].round())

        return work, add_up

    def within(self, task):
        radius = self.radius(task)

        # precompute returns nothing, but two sums over its pairs give their distances
        # away: without decay a pair adds 1, and with linear decay 1 - distance/radius.
        def add_up(_):
            self.network.set(self.x.index.to_series())
            flat = self.network.aggregate(radius, type="sum", decay="flat")
            linear = self.network.aggregate(radius, type="sum", decay="linear")
            return int(flat.sum()), float((radius * (flat - linear)).round().sum())

        return lambda: self.network.precompute(radius), add_up

    @staticmethod
    def radius(task):
        """Distances are whole numbers, so none lies right on this radius."""
        return task["radius"] + 0.5


class NetworKit:
    def __init__(self, job):
        library.setNumberOfThreads(1)
        self.graph = library.Graph(job["vertices"], weighted=False, directed=job["directed"])
        for tail, head, _ in job["edges"]:
            self.graph.addEdge(tail, head)

    def closeness(self, task):
        def work():
            variant = library.centrality.ClosenessVariant.GENERALIZED
            return library.centrality.Closeness(self.graph, True, variant).run()

        return work, lambda closeness: total(numpy.array(closeness.scores()))

    def diameter(self, task):
        def work():
            return library.distance.Diameter(self.graph, library.distance.DiameterAlgo.EXACT).run()

        return work, lambda diameter: (1, diameter.getDiameter()[0])


def measure(peer, task, job):
    work, add_up = getattr(peer, task["kind"])(task)
    most_runs = 1 if task["once"] else job["most_runs"]
    times = []
    while len(times) < most_runs and sum(times) < job["patience"]:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    count, value = add_up(result)
    return {"count": count, "sum": value, "seconds": min(times)}


# pandana's C++ reports its progress on standard output, which must carry only the answer.
answer = os.fdopen(os.dup(1), "w")
os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

module = sys.argv[1]
library = importlib.import_module(module)

with answer:
    if sys.argv[2:] == ["--version"]:
        answer.write(library.__version__)
    else:
        job = json.load(sys.stdin)
        peer = {"pandana": Pandana, "networkit": NetworKit}[module](job)
        json.dump([measure(peer, task, job) for task in job["tasks"]], answer)
