#include "geometry/ring.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <set>
#include <tuple>

#include "geometry/earth.hpp"

namespace pidflo::geometry {
namespace {

using EdgePair = std::pair<std::size_t, std::size_t>;

bool sweeps_before(Vec a, Vec b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); }

/// The sweep of Shamos and Hoey, on the robust orientation test of GEOS. GEOS's own search
/// compares all edges whose boxes overlap, which takes quadratic time on a star or a spiral.
class CrossingSweep {
 public:
  /// At least three vertices, none equal to the next. Edge `i` leads from vertex `i` to the next.
  explicit CrossingSweep(const Ring& ring) : ring_(ring), slots_(ring.size()) {}

  std::optional<EdgePair> run() {
    std::vector<std::size_t> order(ring_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, sweeps_before, [&](std::size_t vertex) { return ring_[vertex]; });
    const auto repeat =
        std::ranges::adjacent_find(order, {}, [&](std::size_t vertex) { return ring_[vertex]; });
    if (repeat != order.end()) return EdgePair(repeat[0], repeat[1]);

    for (const std::size_t vertex : order) {
      const auto edges = {(vertex + ring_.size() - 1) % ring_.size(), vertex};
      for (const std::size_t edge : edges) {
        if (ends(edge).second == ring_[vertex]) leave(edge);
      }
      for (const std::size_t edge : edges) {
        if (ends(edge).first == ring_[vertex]) enter(edge);
      }
      if (found_) break;
    }
    return found_;
  }

 private:
  struct Below {
    const CrossingSweep* sweep;
    bool operator()(std::size_t a, std::size_t b) const { return sweep->rise(a, b) > 0; }
  };
  using Active = std::multiset<std::size_t, Below>;

  std::size_t next(std::size_t vertex) const { return (vertex + 1) % ring_.size(); }

  /// In the order in which the sweep meets them.
  std::pair<Vec, Vec> ends(std::size_t edge) const {
    return std::minmax(ring_[edge], ring_[next(edge)], sweeps_before);
  }

  /// Positive if edge `b` lies above edge `a` where the later of the two starts.
  int rise(std::size_t a, std::size_t b) const {
    const auto [a_start, a_end] = ends(a);
    const auto [b_start, b_end] = ends(b);
    if (sweeps_before(b_start, a_start)) return -rise(b, a);
    const int at_start = geos_.side(a_start, a_end, b_start);
    return at_start != 0 ? at_start : geos_.side(a_start, a_end, b_end);
  }

  /// For two edges that the sweep line cuts, so that collinear ones overlap.
  bool meet(std::size_t a, std::size_t b) const {
    const auto [a_start, a_end] = ends(a);
    const auto [b_start, b_end] = ends(b);
    const int start_side = geos_.side(a_start, a_end, b_start);
    const int end_side = geos_.side(a_start, a_end, b_end);
    if (start_side == 0 && end_side == 0) return true;
    if (next(a) == b || next(b) == a || start_side == end_side) return false;
    return geos_.side(b_start, b_end, a_start) != geos_.side(b_start, b_end, a_end);
  }

  void compare_with_lower(Active::iterator slot) {
    if (found_ || slot == active_.begin() || slot == active_.end()) return;
    if (meet(*std::prev(slot), *slot)) found_ = {*std::prev(slot), *slot};
  }

  void enter(std::size_t edge) {
    slots_[edge] = active_.insert(edge);
    compare_with_lower(slots_[edge]);
    compare_with_lower(std::next(slots_[edge]));
  }

  void leave(std::size_t edge) { compare_with_lower(active_.erase(slots_[edge])); }

  const Ring& ring_;
  Geos geos_;
  Active active_{Below{this}};  ///< The edges that the sweep line cuts, from the bottom up.
  std::vector<Active::iterator> slots_;
  std::optional<EdgePair> found_;
};

/// Scaled exactly, by a power of two, so that no product of coordinates overflows or vanishes.
Ring scaled_to_unit(std::span<const Position> vertices) {
  Ring ring;
  double largest = 0;
  for (const Position& vertex : vertices) {
    const Vec point = ring.emplace_back(flat(to_vec(vertex)));
    largest = std::max({largest, std::abs(point.x), std::abs(point.y)});
  }
  int exponent = 0;
  std::frexp(largest, &exponent);
  for (Vec& point : ring) point = {std::ldexp(point.x, -exponent), std::ldexp(point.y, -exponent)};
  return ring;
}

/// Whether all vertices lie within `noise` of one straight line.
bool is_straight(const Ring& ring, double noise) {
  const Vec start = ring.front();
  const Vec span =
      std::ranges::max(ring, {}, [&](Vec point) { return length(point - start); }) - start;
  return std::ranges::all_of(ring, [&](Vec point) {
    return std::abs(cross(span, point - start).z) <= noise * length(span);
  });
}

}  // namespace

double signed_area(std::span<const Vec> ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]).z;
  }
  return twice / 2;
}

std::optional<EdgePair> find_crossing(std::span<const Vec> ring) {
  Ring distinct;
  std::vector<std::size_t> source;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (flat(ring[i]) == flat(ring[(i + 1) % ring.size()])) continue;
    distinct.push_back(flat(ring[i]));
    source.push_back(i);
  }
  if (distinct.empty()) return std::nullopt;
  const auto edges = distinct.size() == 2 ? EdgePair(0, 1) : CrossingSweep(distinct).run();
  if (!edges) return std::nullopt;
  return EdgePair(std::minmax(source[edges->first], source[edges->second]));
}

RingVerdict judge_ring(std::span<const Position> ring, Frame frame) {
  using enum RingVerdict::Kind;
  if (ring.empty()) return {no_area};
  const bool on_earth = frame == Frame::geodetic;
  const std::optional<Ring> plane = on_earth ? project_ring(ring) : scaled_to_unit(ring);
  if (!plane) return {beyond_hemisphere};
  // Earth-centered coordinates are good to some nanometres.
  if (is_straight(*plane, on_earth ? 1e-7 : 1e-15)) return {no_area};
  if (const auto edges = find_crossing(*plane)) return {crossing, *edges};
  return {signed_area(*plane) > 0 ? counter_clockwise : clockwise};
}

std::string describe(const RingVerdict& verdict, std::span<const Position> ring) {
  if (verdict.kind == RingVerdict::Kind::beyond_hemisphere) {
    return "the ring does not fit in a hemisphere, so its inside is unclear";
  }
  if (verdict.kind != RingVerdict::Kind::crossing) {
    return "the ring encloses no area: its vertices lie on one line";
  }
  const auto edge = [&](std::size_t start) {
    return fmt::format("the edge from {} to {}", pidflo::describe(ring[start]),
                       pidflo::describe(ring[(start + 1) % ring.size()]));
  };
  return fmt::format("{} meets {}", edge(verdict.edges.first), edge(verdict.edges.second));
}

}  // namespace pidflo::geometry
