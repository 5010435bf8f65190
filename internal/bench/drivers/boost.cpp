// Times one Boost Graph search for each of a list of sources.
//
// Input: the number of vertices, "true" if the graph is weighted, "true" if the
// weights are floats, the number of sources, the sources, and then
// "tail head weight" for each arc, by tail.
// Output: the number of finite distances, their sum, and the nanoseconds taken.
// Of floats it sums the bits.

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <iostream>
#include <limits>
#include <utility>
#include <vector>

using Vertex = std::uint32_t;

template <class Weight>
struct Arc {
  Weight weight;
};

template <class Weight>
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc<Weight>,
                                                 boost::no_property, Vertex, Vertex>;

template <class Integer>
std::uint64_t bits(Integer d) {
  return d;
}

std::uint64_t bits(double d) {
  std::uint64_t result;
  std::memcpy(&result, &d, sizeof d);
  return result;
}

struct Total {
  std::uint64_t pairs = 0, sum = 0;

  template <class Dist>
  void add_finite(const std::vector<Dist>& row) {
    for (Dist d : row) {
      if (d != std::numeric_limits<Dist>::max()) {
        pairs++;
        sum += bits(d);
      }
    }
  }
};

template <class Weight>
Total breadth_first(const Graph<Weight>& g, const std::vector<Vertex>& sources) {
  Total total;
  std::vector<std::int32_t> dist(num_vertices(g));
  std::vector<boost::default_color_type> color(num_vertices(g));
  boost::queue<Vertex> queue;
  auto visitor = boost::make_bfs_visitor(boost::record_distances(dist.data(), boost::on_tree_edge()));
  for (Vertex source : sources) {
    std::fill(dist.begin(), dist.end(), std::numeric_limits<std::int32_t>::max());
    dist[source] = 0;
    boost::breadth_first_search(g, source, queue, visitor, color.data());
    total.add_finite(dist);
  }
  return total;
}

template <class Weight>
Total dijkstra(const Graph<Weight>& g, const std::vector<Vertex>& sources) {
  Total total;
  std::vector<Weight> dist(num_vertices(g));
  for (Vertex source : sources) {
    boost::dijkstra_shortest_paths_no_color_map(
        g, source, boost::weight_map(get(&Arc<Weight>::weight, g)).distance_map(dist.data()));
    total.add_finite(dist);
  }
  return total;
}

template <class Weight>
void read_and_time(Vertex n, bool weighted, const std::vector<Vertex>& sources) {
  std::vector<std::pair<Vertex, Vertex>> ends;
  std::vector<Arc<Weight>> arcs;
  Vertex tail, head;
  for (Arc<Weight> arc; std::cin >> tail >> head >> arc.weight;) {
    ends.emplace_back(tail, head);
    arcs.push_back(arc);
  }
  const Graph<Weight> g(boost::edges_are_sorted, ends.begin(), ends.end(), arcs.begin(), n);

  const auto start = std::chrono::steady_clock::now();
  const Total total = weighted ? dijkstra<Weight>(g, sources) : breadth_first<Weight>(g, sources);
  const std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
  std::cout << total.pairs << ' ' << static_cast<std::int64_t>(total.sum) << ' ' << took.count() << '\n';
}

int main() {
  std::ios::sync_with_stdio(false);
  Vertex n;
  bool weighted, floats;
  std::size_t count;
  if (!(std::cin >> n >> std::boolalpha >> weighted >> floats >> count)) {
    std::cerr << "driver: bad first line\n";
    return 1;
  }
  std::vector<Vertex> sources(count);
  for (Vertex& source : sources) std::cin >> source;
  (floats ? read_and_time<double> : read_and_time<std::int64_t>)(n, weighted, sources);
}
