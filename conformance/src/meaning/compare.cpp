#include "meaning/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <optional>
#include <utility>

#include "formats.hpp"
#include "json/mapping.hpp"
#include "meaning/addresses.hpp"
#include "meaning/canonical.hpp"
#include "meaning/numbers.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::meaning {
namespace {

using Ring = std::vector<std::vector<Number>>;

std::string shown(const json::Value* value) {
  return value == nullptr ? "nothing" : json::serialize(*value, json::Layout::one_line);
}

Ring ring_from(const json::Array& vertices) {
  Ring ring;
  for (const json::Value& vertex : vertices) ring.push_back(numbers_of(vertex));
  return ring;
}

bool is_clockwise(const Ring& ring, Frame frame) {
  double area = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const auto& from = ring[i];
    const auto& to = ring[(i + 1) % ring.size()];
    area += frame == Frame::relative
                ? (to[0].binary64() - from[0].binary64()) * (to[1].binary64() + from[1].binary64())
                : std::remainder(to[1].binary64() - from[1].binary64(), 360) *
                      (to[0].binary64() + from[0].binary64());
  }
  return area > 0;
}

/// Whether the rings have the same vertices in the same direction, from any start.
bool same_ring(const Ring& expected, const Ring& actual, const NumberMatch& match) {
  const std::size_t size = expected.size();
  if (actual.size() != size) return false;
  for (std::size_t start = 0; start < size; ++start) {
    std::size_t i = 0;
    while (i < size && std::ranges::equal(expected[i], actual[(start + i) % size], match)) ++i;
    if (i == size) return true;
  }
  return size == 0;
}

Frame frame_at(std::string_view path) {
  return path.find("/offset/") != std::string_view::npos ? Frame::relative : Frame::geodetic;
}

constexpr double radian = std::numbers::pi / 180;

std::vector<Number> with_axis(std::vector<Number> position, std::size_t axis, Number value) {
  position.at(axis) = value;
  return position;
}

/// On a sphere, which is near enough to say how wrong a place is.
double metres_between(std::span<const Number> a, std::span<const Number> b, Frame frame) {
  const auto apart = [&](std::size_t axis) {
    return axis < a.size() ? a[axis].binary64() - b[axis].binary64() : 0;
  };
  if (frame == Frame::relative) return std::hypot(apart(0), apart(1), apart(2));
  const auto haversine = [&](double degrees) {
    return std::pow(std::sin(degrees * radian / 2), 2);
  };
  const double scale = std::cos(a[0].binary64() * radian) * std::cos(b[0].binary64() * radian);
  const double half_chord = std::clamp(haversine(apart(0)) + scale * haversine(apart(1)), 0.0, 1.0);
  return std::hypot(2 * 6'371'000 * std::asin(std::sqrt(half_chord)), apart(2));
}

Slips slips_between_shapes(const json::Value& expected, const json::Value& actual) {
  const std::string& wanted = *expected.find("type")->as<std::string>();
  const std::string& found = *actual.find("type")->as<std::string>();
  if (found == "Point") return only(Slip::only_centre);
  const auto is_flattened = [](std::string_view solid, std::string_view flat) {
    return (solid == "Sphere" && flat == "Circle") || (solid == "Ellipsoid" && flat == "Ellipse") ||
           (solid == "Prism" && flat == "Polygon");
  };
  if (is_flattened(wanted, found)) return only(Slip::altitude_dropped);
  return is_flattened(found, wanted) ? only(Slip::altitude_invented) : Slips();
}

/// A point that stands for a shape loses only detail, unless it is elsewhere. Then this is where it
/// would belong.
std::optional<json::Array> middle_if_far(const json::Value& shape,
                                         const std::vector<Number>& point) {
  const json::Value* center = shape.find("center");
  const Ring ring = center != nullptr ? Ring{numbers_of(*center)}
                                      : ring_from(*shape.find("vertices")->as<json::Array>());
  if (ring.empty() || ring.front().size() < 2 || point.size() < 2) return std::nullopt;
  json::Array middle(point.begin(), point.end());
  bool is_far = false;
  for (const std::size_t axis : {0, 1}) {
    const auto along = [&](const auto& vertex) { return vertex.at(axis).binary64(); };
    const auto [low, high] = std::ranges::minmax(ring, {}, along);
    if (along(point) > along(low) - 1e-7 && along(point) < along(high) + 1e-7) continue;
    middle[axis] = Number((along(low) + along(high)) / 2);
    is_far = true;
  }
  return is_far ? std::optional(middle) : std::nullopt;
}

/// Walks two canonical documents side by side, in the JSON model.
class TreeComparison {
 public:
  explicit TreeComparison(const Comparison& comparison) : comparison_(comparison) {}

  std::vector<Difference> run(const json::Value& expected, const json::Value& actual) && {
    compare_values("", &expected, &actual);
    return std::move(differences_);
  }

 private:
  NumberMatch match_at(std::string_view path) const {
    const auto travels_as_binary32 = [&](Format format) {
      const Binary32 numbers = descriptor_of(format).binary32;
      return numbers == Binary32::all || (numbers == Binary32::relative_and_dynamic &&
                                          (path.find("/relative/") != std::string_view::npos ||
                                           path.find("/dynamic/") != std::string_view::npos));
    };
    return {travels_as_binary32(comparison_.from) || travels_as_binary32(comparison_.to),
            comparison_.tolerance};
  }

  void differ(const std::string& path, const json::Value* expected, const json::Value* actual,
              Slips slips = {}) {
    differences_.push_back(difference_at(path, expected, actual, slips));
  }

  void compare_values(const std::string& path, const json::Value* expected,
                      const json::Value* actual) {
    if (path.ends_with("/civic")) {
      std::ranges::move(compare_addresses(path, expected, actual),
                        std::back_inserter(differences_));
      return;
    }
    // These only group values that are independent of each other.
    if (path.ends_with("/usageRules") || path.ends_with("/dynamic")) {
      const json::Value none = json::Object{};
      return compare_objects(path, expected ? *expected : none, actual ? *actual : none);
    }
    if (expected == nullptr || actual == nullptr) return differ(path, expected, actual);
    if (expected->as<json::Object>() && actual->as<json::Object>()) {
      return compare_objects(path, *expected, *actual);
    }
    if (!numbers_of(*expected).empty()) return compare_numbers(path, *expected, *actual);
    if (expected->as<json::Array>() && actual->as<json::Array>()) {
      if (path.ends_with("/vertices")) return compare_rings(path, *expected, *actual);
      return compare_lists(path, *expected->as<json::Array>(), *actual->as<json::Array>());
    }
    const auto* wanted = expected->as<std::string>();
    const auto* found = actual->as<std::string>();
    if (wanted != nullptr && found != nullptr) {
      if (*wanted != *found) differ(path, expected, actual, slips_between(*wanted, *found));
    } else if (json::serialize(*expected, json::Layout::one_line) !=
               json::serialize(*actual, json::Layout::one_line)) {
      differ(path, expected, actual);
    }
  }

  void compare_numbers(const std::string& path, const json::Value& expected,
                       const json::Value& actual) {
    const std::vector<Number> wanted = numbers_of(expected);
    const std::vector<Number> found = numbers_of(actual);
    const NumberMatch match = match_at(path);
    if (std::ranges::equal(wanted, found, match)) return;
    const std::string_view group = field_at(path).group;
    if (group == "position" || group == "offset") return compare_positions(path, wanted, found);

    Slips slips = slips_between(wanted, found, match);
    if ((slips & only(Slip::axes_swapped)).any()) slips = only(Slip::exchanged);
    differ(path, &expected, &actual, slips);
    const double apart = found.empty() ? 0 : wanted[0].binary64() - found[0].binary64();
    if (group == "length") differences_.back().metres = std::abs(apart);
    if (group == "angle")
      differences_.back().metres = reach_ * std::min(std::abs(apart) * radian, 2.0);
  }

  /// Each axis may have a fault of its own, unless two are swapped.
  void compare_positions(const std::string& path, const std::vector<Number>& wanted,
                         const std::vector<Number>& found) {
    const NumberMatch match = match_at(path);
    const auto differ_by = [&](const std::string& at, const json::Value& expected,
                               const json::Value& actual, Slips slips,
                               std::span<const Number> moved) {
      differ(at, &expected, &actual, slips);
      differences_.back().metres = metres_between(wanted, moved, frame_at(path));
    };
    const json::Value expected = json::Array(wanted.begin(), wanted.end());
    const json::Value actual = json::Array(found.begin(), found.end());
    if (wanted.size() != found.size()) {
      differ(path, &expected, &actual,
             only(wanted.size() > found.size() ? Slip::altitude_dropped : Slip::altitude_invented));
      differences_.back().facts = {{path + "/2", found.size() > 2 ? found[2] : json::Value()}};
    }
    std::size_t axis = 0;
    if (!match(wanted[0], found[0]) && match(wanted[0], found[1]) && match(wanted[1], found[0])) {
      differ_by(path, expected, actual, only(Slip::axes_swapped),
                with_axis(with_axis(wanted, 0, found[0]), 1, found[1]));
      differences_.back().facts = {{path, json::Array{found[0], found[1]}}};
      axis = 2;
    }
    for (; axis < std::min(wanted.size(), found.size()); ++axis) {
      if (match(wanted[axis], found[axis])) continue;
      Slips slips = slips_between({&wanted[axis], 1}, {&found[axis], 1}, match);
      if (std::ranges::count(wanted, found[axis]) > 0 && slips.none())
        slips = only(Slip::exchanged);
      differ_by(fmt::format("{}/{}", path, axis), wanted[axis], found[axis], slips,
                with_axis(wanted, axis, found[axis]));
    }
  }

  void compare_objects(const std::string& path, const json::Value& expected,
                       const json::Value& actual) {
    const bool is_shape = expected.find("type") != nullptr && !path.ends_with("/map");
    if (is_shape && shown(expected.find("type")) != shown(actual.find("type"))) {
      if (const json::Value* position = actual.find("position")) {
        if (const auto middle = middle_if_far(expected, numbers_of(*position))) {
          return compare_numbers(path + "/position", *middle, *position);
        }
      }
      return differ(path, &expected, &actual, slips_between_shapes(expected, actual));
    }
    for (const char* key : {"semiMajorAxis", "outerRadius"}) {
      if (const json::Value* length = expected.find(key)) reach_ = length->as<Number>()->binary64();
    }
    for (const auto& [key, value] : *expected.as<json::Object>()) {
      const std::size_t before = differences_.size();
      compare_values(fmt::format("{}/{}", path, key), &value, actual.find(key));
      if (differences_.size() == before + 1) hint_at_other_field(expected, actual.find(key));
    }
    for (const auto& [key, value] : *actual.as<json::Object>()) {
      if (expected.find(key) == nullptr)
        compare_values(fmt::format("{}/{}", path, key), nullptr, &value);
    }
  }

  void hint_at_other_field(const json::Value& expected, const json::Value* actual) {
    const std::vector<Number> found =
        actual != nullptr ? numbers_of(*actual) : std::vector<Number>();
    Difference& difference = differences_.back();
    // In a map, a zero is more likely a default than the value of another field.
    const bool is_in_map = difference.path.find("/map/") != std::string::npos;
    if (found.empty() || (is_in_map && found == std::vector{Number()})) return;
    for (const auto& [other, value] : *expected.as<json::Object>()) {
      if (!std::ranges::equal(numbers_of(value), found, match_at(difference.path))) continue;
      difference.slips |= only(Slip::exchanged);
      difference.hint = fmt::format("this is the value of {}; check the order of fields", other);
    }
  }

  void compare_lists(const std::string& path, const json::Array& expected,
                     const json::Array& actual) {
    // Of several items, one too few or too many would shift the others, and make them all differ.
    const std::size_t common = std::min(expected.size(), actual.size());
    const bool is_shifted = expected.size() > 1 && expected.size() != actual.size();
    for (std::size_t i = is_shifted ? common : 0; i < std::max(expected.size(), actual.size());
         ++i) {
      compare_values(fmt::format("{}/{}", path, i), i < expected.size() ? &expected[i] : nullptr,
                     i < actual.size() ? &actual[i] : nullptr);
    }
    if (is_shifted) add_facts_of_shifted(path, expected, actual);
  }

  /// Each item is held against the one that it would be before the gap, or after it.
  void add_facts_of_shifted(const std::string& path, const json::Array& expected,
                            const json::Array& actual) {
    if (differences_.empty()) return;
    const std::size_t common = std::min(expected.size(), actual.size());
    std::vector<Difference::Fact>& facts = differences_.back().facts;
    for (std::size_t i = 0; i < common; ++i) {
      const std::string at = fmt::format("{}/{}", path, i);
      TreeComparison before(comparison_);
      TreeComparison after(comparison_);
      before.compare_values(at, &expected[i], &actual[i]);
      after.compare_values(at, &expected[expected.size() - common + i],
                           &actual[actual.size() - common + i]);
      const bool is_after = after.differences_.size() < before.differences_.size();
      if (is_after) facts.push_back({at, "shifted"});
      for (Difference& each : (is_after ? after : before).differences_)
        std::ranges::move(each.facts, std::back_inserter(facts));
    }
  }

  void compare_rings(const std::string& path, const json::Value& expected,
                     const json::Value& actual) {
    const NumberMatch match = match_at(path);
    const Ring wanted = ring_from(*expected.as<json::Array>());
    Ring found = ring_from(*actual.as<json::Array>());
    if (same_ring(wanted, found, match)) return;
    if (found.size() == wanted.size() + 1 && found.front() == found.back()) {
      return differ(path, &expected, &actual, only(Slip::ring_closed));
    }
    if (found.size() != wanted.size()) {
      return differ(path, &expected, &actual,
                    found.size() < wanted.size() ? only(Slip::ring_shortened) : Slips());
    }
    std::ranges::reverse(found);
    if (!same_ring(wanted, found, match)) {
      return compare_lists(path, *expected.as<json::Array>(), *actual.as<json::Array>());
    }
    // Turning a clockwise ring round only mends it (RFC 5491 §5.1).
    if (!is_clockwise(wanted, frame_at(path)))
      differ(path, &expected, &actual, only(Slip::ring_reversed));
  }

  Comparison comparison_;
  double reach_ = 0;  ///< Of the shape in hand: how far a turn of one radian moves its edge.
  std::vector<Difference> differences_;
};

}  // namespace

Difference difference_at(std::string path, const json::Value* expected, const json::Value* actual,
                         Slips slips) {
  using Kind = Difference::Kind;
  const Kind kind = actual == nullptr     ? Kind::dropped
                    : expected == nullptr ? Kind::invented
                                          : Kind::changed;
  Difference difference{std::move(path), shown(expected), shown(actual), "", kind, slips};
  difference.facts = {{difference.path, actual != nullptr ? *actual : json::Value()}};
  if (slips.any()) difference.hint = words_for(slips)->hint;
  if (slips.any() && words_for(slips)->id == "cut-short" && actual->as<std::string>() != nullptr) {
    difference.hint = fmt::format("{} of {} bytes are left", actual->as<std::string>()->size(),
                                  expected->as<std::string>()->size());
  }
  // Of long values, both are shown from just before where they part.
  const std::size_t fault = first_difference(difference.expected, difference.actual);
  for (std::string* text : {&difference.expected, &difference.actual}) {
    *text = excerpt_around(*text, fault, 240);
  }
  return difference;
}

std::vector<Difference> compare(const Document& expected, const Document& actual,
                                const Comparison& comparison) {
  Document wanted = expected;
  Document found = actual;
  make_canonical(wanted, found, comparison.to);
  return TreeComparison(comparison).run(json::to_json(wanted), json::to_json(found));
}

}  // namespace pidflo::meaning
