#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "geometry/geos.hpp"
#include "model/findings.hpp"
#include "model/shape.hpp"

namespace pidflo::geometry {

/// Positive if the ring runs counter-clockwise with x to the right and y up.
double signed_area(std::span<const Vec> ring);

/// Two edges that cross, touch or overlap, each named by the vertex where it starts. A vertex that
/// repeats the one before it is skipped. Takes O(n log n) time for every ring.
std::optional<std::pair<std::size_t, std::size_t>> find_crossing(std::span<const Vec> ring);

struct RingVerdict {
  enum class Kind { counter_clockwise, clockwise, crossing, no_area, beyond_hemisphere };

  Kind kind;
  std::pair<std::size_t, std::size_t> edges = {};  ///< Of a crossing.

  bool is_simple() const { return kind == Kind::counter_clockwise || kind == Kind::clockwise; }
};

/// Judges a ring of finite coordinates as seen from above (RFC 5491 §5.1).
RingVerdict judge_ring(std::span<const Position> ring, Frame frame);

/// Why a ring is not simple, for a message.
std::string describe(const RingVerdict& verdict, std::span<const Position> ring);

}  // namespace pidflo::geometry
