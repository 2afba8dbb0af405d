#include "carrier/message/changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/civic_table.hpp"
#include "text/strings.hpp"

namespace pidflo::carrier {
namespace {

bool is_near(Number a, Number b, double tolerance) {
  return std::abs(a.binary64() - b.binary64()) <= tolerance;
}

/// The first of `before` that none of `after` keeps, as `change` words it for its counterpart.
template <class Item>
std::string first_change(const std::vector<Item>& before, const std::vector<Item>& after,
                         std::string_view noun, auto change) {
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (std::ranges::any_of(after, [&](const Item& now) { return change(before[i], now).empty(); }))
      continue;
    return after.size() < before.size() ? fmt::format("{} is dropped", noun)
                                        : change(before[i], after[i]);
  }
  return "";
}

}  // namespace

std::string in_words(const Shape& shape) {
  return fmt::format("{} {}", shape_name(shape), describe(positions(shape).front()));
}

std::string change_between(const Shape& before, const Shape& after, Frame frame) {
  const auto [old_points, points] = std::pair(positions(before), positions(after));
  if (before.index() != after.index() || old_points.size() != points.size())
    return fmt::format("{} became {}", in_words(before), in_words(after));
  const double tolerance = frame == Frame::geodetic ? rounding / metres_per_degree : rounding;
  const auto [old_point, point] =
      std::ranges::mismatch(old_points, points, [&](const Position& a, const Position& b) {
        return is_near(a.first, b.first, tolerance) && is_near(a.second, b.second, tolerance) &&
               (!a.third || (b.third && is_near(*a.third, *b.third, rounding)));
      });
  if (point != points.end())
    return fmt::format("{} became {}", describe(*old_point), describe(*point));

  std::vector<Number> measures;
  for_each_measure(after,
                   [&](std::string_view, Quantity, Number each) { measures.push_back(each); });
  std::string change;
  auto measure = measures.begin();
  for_each_measure(before, [&](std::string_view name, Quantity, Number old) {
    if (!is_near(old, *measure, rounding))
      change = fmt::format("{} {} became {}", name, old.text(), measure->text());
    ++measure;
  });
  return change;
}

std::string change_between(const CivicAddress& before, const CivicAddress& after,
                           Omissions omissions) {
  std::string change;
  const auto compare = [&](std::string_view name, std::string_view old, std::string_view now) {
    if (old.empty() || equal_ignoring_case(old, now) || !change.empty()) return;
    if (!now.empty()) change = fmt::format("{} {} became {}", name, quote(old), quote(now));
    if (now.empty() && omissions == Omissions::count)
      change = fmt::format("{} {} is left out", name, quote(old));
  };
  compare("country", before.country, after.country);
  for (const auto& [type, text] : before.fields) {
    const LocalText* now = after.find(type);
    compare(civic_name(type), text.value, now != nullptr ? std::string_view(now->value) : "");
  }
  for (const CivicExtension& old : before.extensions) {
    const auto same = std::ranges::find(after.extensions, old);
    const auto now = same != after.extensions.end()
                         ? same
                         : std::ranges::find(after.extensions, old.name, &CivicExtension::name);
    compare(printable(old.name), old.text.value,
            now != after.extensions.end() ? std::string_view(now->text.value) : "");
  }
  return change;
}

std::string change_between(const Place& before, const Place& after) {
  std::string change = first_change(
      before.shapes, after.shapes, "a shape",
      [](const Shape& a, const Shape& b) { return change_between(a, b, Frame::geodetic); });
  if (!change.empty()) return change;
  return first_change(before.civic, after.civic, "an address", [](const auto& a, const auto& b) {
    return change_between(a, b, Omissions::count);
  });
}

std::string change_between(const Location& before, const Location& after) {
  std::string change = change_between(before.baseline, after.baseline);
  if (!change.empty()) return change;
  return first_change(before.relative, after.relative, "a relative location",
                      [](const RelativeLocation& a, const RelativeLocation& b) {
                        const std::string moved = change_between(a.reference, b.reference);
                        return moved.empty() ? change_between(a.offset, b.offset, Frame::relative)
                                             : moved;
                      });
}

std::string change_between(const std::vector<Location>& before,
                           const std::vector<Location>& after) {
  return first_change(before, after, "a location by value",
                      [](const Location& a, const Location& b) { return change_between(a, b); });
}

}  // namespace pidflo::carrier
