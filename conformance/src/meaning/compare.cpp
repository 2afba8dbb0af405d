#include "meaning/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats.hpp"
#include "json/mapping.hpp"
#include "meaning/canonical.hpp"
#include "meaning/hints.hpp"
#include "meaning/numbers.hpp"
#include "model/shape.hpp"

namespace pidflo::meaning {
namespace {

using Ring = std::vector<std::vector<Number>>;

std::string shown(const json::Value* value) {
  constexpr std::size_t longest = 240;
  if (value == nullptr) return "nothing";
  std::string text = json::serialize(*value, json::Layout::one_line);
  if (text.size() <= longest) return text;
  std::size_t end = longest;
  while ((text[end] & 0xc0) == 0x80) --end;
  return text.substr(0, end) + "...";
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
              std::string hint = {}) {
    differences_.push_back({path, shown(expected), shown(actual), std::move(hint)});
  }

  void compare_values(const std::string& path, const json::Value* expected,
                      const json::Value* actual) {
    if (expected == nullptr || actual == nullptr) return differ(path, expected, actual);
    if (expected->as<json::Object>() && actual->as<json::Object>()) {
      return compare_objects(path, *expected, *actual);
    }
    if (const auto numbers = numbers_of(*expected); !numbers.empty()) {
      const auto others = numbers_of(*actual);
      const NumberMatch match = match_at(path);
      if (std::ranges::equal(numbers, others, match)) return;
      return differ(path, expected, actual, number_hint(numbers, others, match));
    }
    if (expected->as<json::Array>() && actual->as<json::Array>()) {
      if (path.ends_with("/vertices")) return compare_rings(path, *expected, *actual);
      return compare_lists(path, *expected->as<json::Array>(), *actual->as<json::Array>());
    }
    if (json::serialize(*expected, json::Layout::one_line) !=
        json::serialize(*actual, json::Layout::one_line)) {
      differ(path, expected, actual);
    }
  }

  void compare_objects(const std::string& path, const json::Value& expected,
                       const json::Value& actual) {
    const bool is_shape = expected.find("type") != nullptr && !path.ends_with("/map");
    if (is_shape && shown(expected.find("type")) != shown(actual.find("type"))) {
      return differ(path, &expected, &actual);
    }
    for (const auto& [key, value] : *expected.as<json::Object>()) {
      const std::size_t before = differences_.size();
      compare_values(fmt::format("{}/{}", path, key), &value, actual.find(key));
      if (is_shape && differences_.size() > before) hint_at_other_measure(expected, actual, key);
    }
    for (const auto& [key, value] : *actual.as<json::Object>()) {
      if (expected.find(key) == nullptr) differ(fmt::format("{}/{}", path, key), nullptr, &value);
    }
  }

  void hint_at_other_measure(const json::Value& expected, const json::Value& actual,
                             std::string_view key) {
    const auto* found = actual.find(key)->as<Number>();
    Difference& difference = differences_.back();
    if (found == nullptr || !difference.hint.empty()) return;
    for (const auto& [other, value] : *expected.as<json::Object>()) {
      if (value.as<Number>() && match_at(difference.path)(*value.as<Number>(), *found)) {
        difference.hint = fmt::format("this is the value of {}; check the order of fields", other);
      }
    }
  }

  void compare_lists(const std::string& path, const json::Array& expected,
                     const json::Array& actual) {
    for (std::size_t i = 0; i < std::max(expected.size(), actual.size()); ++i) {
      compare_values(fmt::format("{}/{}", path, i), i < expected.size() ? &expected[i] : nullptr,
                     i < actual.size() ? &actual[i] : nullptr);
    }
  }

  void compare_rings(const std::string& path, const json::Value& expected,
                     const json::Value& actual) {
    const NumberMatch match = match_at(path);
    const Ring wanted = ring_from(*expected.as<json::Array>());
    Ring found = ring_from(*actual.as<json::Array>());
    if (same_ring(wanted, found, match)) return;
    if (found.size() == wanted.size() + 1 && found.front() == found.back()) {
      return differ(path, &expected, &actual,
                    "the closing point was kept: only GML repeats the first vertex at the end");
    }
    if (found.size() + 1 == wanted.size()) {
      return differ(path, &expected, &actual,
                    "a vertex is missing: only GML has a closing point to drop");
    }
    std::ranges::reverse(found);
    if (!same_ring(wanted, found, match)) {
      return compare_lists(path, *expected.as<json::Array>(), *actual.as<json::Array>());
    }
    // Turning a clockwise ring round only mends it (RFC 5491 §5.1).
    const Frame frame = path.ends_with("/offset/vertices") ? Frame::relative : Frame::geodetic;
    if (!is_clockwise(wanted, frame)) {
      differ(path, &expected, &actual, "the ring is reversed, and now runs clockwise");
    }
  }

  Comparison comparison_;
  std::vector<Difference> differences_;
};

}  // namespace

std::vector<Difference> compare(const Document& expected, const Document& actual,
                                const Comparison& comparison) {
  Document wanted = expected;
  Document found = actual;
  make_canonical(wanted, found, comparison.to);
  return TreeComparison(comparison).run(json::to_json(wanted), json::to_json(found));
}

}  // namespace pidflo::meaning
