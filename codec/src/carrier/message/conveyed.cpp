#include "carrier/message/conveyed.hpp"

#include <cmath>
#include <numbers>

#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/shape.hpp"
#include "pidflo/codec.hpp"
#include "text/syntax.hpp"

namespace pidflo::carrier {
namespace {

/// Of a metre or an angle. A product that writes a location anew may round it so far.
constexpr double rounding = 0.1;
constexpr double metres_per_degree = 110'500;

/// Nothing if a document is refused, which has a finding of its own.
std::optional<std::vector<Location>> read_places(const std::vector<std::string>& documents) {
  constexpr std::size_t most_compared = 64;
  Codec codec;
  std::vector<Location> locations;
  for (const std::string& text : documents) {
    auto document = codec.read(Format::xml, text).value;
    if (!document) return std::nullopt;
    for (Location& location : document->locations) {
      if (names_a_place(location) && locations.size() < most_compared)
        locations.push_back(std::move(location));
    }
  }
  return locations;
}

std::string in_words(const Shape& shape) {
  return fmt::format("{} {}", shape_name(shape), describe(positions(shape).front()));
}

bool is_near(Number a, Number b, double tolerance) {
  return std::abs(a.binary64() - b.binary64()) <= tolerance;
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

enum class Omissions { count, are_allowed };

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

std::string change_between(const Place& before, const Place& after) {
  std::string change = first_change(
      before.shapes, after.shapes, "a shape",
      [](const Shape& a, const Shape& b) { return change_between(a, b, Frame::geodetic); });
  if (!change.empty()) return change;
  return first_change(before.civic, after.civic, "an address", [](const auto& a, const auto& b) {
    return change_between(a, b, Omissions::count);
  });
}

std::string change_of_location(const Location& before, const Location& after) {
  std::string change = change_between(before.baseline, after.baseline);
  if (!change.empty()) return change;
  return first_change(before.relative, after.relative, "a relative location",
                      [](const RelativeLocation& a, const RelativeLocation& b) {
                        const std::string moved = change_between(a.reference, b.reference);
                        return moved.empty() ? change_between(a.offset, b.offset, Frame::relative)
                                             : moved;
                      });
}

/// Whether the point is in a box around the shape, with a metre to spare.
bool is_around(const Shape& shape, const Position& point) {
  double reach = 1;
  for_each_measure(shape, [&](std::string_view, Quantity quantity, Number measure) {
    if (quantity == Quantity::length) reach = std::max(reach, 1 + measure.binary64());
  });
  const double north = reach / metres_per_degree;
  const double east = north / std::cos(point.first.binary64() * std::numbers::pi / 180);
  const auto spans = [&](Number Position::* axis, double margin) {
    const auto away = [&](const Position& each) {
      return std::remainder((each.*axis).binary64() - (point.*axis).binary64(), 360);
    };
    const auto [least, most] = std::ranges::minmax(positions(shape), {}, away);
    return away(least) <= margin && away(most) >= -margin;
  };
  return spans(&Position::first, north) && spans(&Position::second, east);
}

}  // namespace

Conveyed::Conveyed(const Head& head, std::span<const Part> parts) {
  for (const Field* field : head.all("Geolocation")) {
    for (const std::string_view value : split_list(field->value, ',')) {
      const std::string_view uri = uri_in(value);
      const std::string scheme = lower_case(uri_scheme(uri));
      if (!scheme.empty() && scheme != "cid") uris_.emplace_back(uri);
    }
  }
  for (const Part& part : parts) {
    if (part.holds == Part::Holds::location) documents_.push_back(part.document);
    for (const Payload& embedded : part.embedded) {
      if (embedded.format) documents_.push_back(embedded.bytes);
    }
  }
}

std::size_t Conveyed::memory() const {
  std::size_t size = 0;
  for (const auto* texts : {&uris_, &documents_}) {
    for (const std::string& text : *texts) size += sizeof(std::string) + text.size();
  }
  return size;
}

std::vector<std::string> Conveyed::losses_in(const Conveyed& later) const {
  std::vector<std::string> losses;
  for (const std::string& uri : uris_) {
    if (std::ranges::count(later.uris_, uri) == 0)
      losses.push_back(fmt::format("the location URI {} is dropped", quote(uri)));
  }
  if (documents_ == later.documents_) return losses;
  const auto [before, after] = std::pair(read_places(documents_), read_places(later.documents_));
  if (!before || !after) return losses;
  std::string change = first_change(*before, *after, "a location by value", change_of_location);
  if (!change.empty()) losses.push_back(std::move(change));
  return losses;
}

std::string Conveyed::contradiction_by(const Conveyed& query) const {
  if (!uris_.empty()) return "";
  const auto [sent, asked] = std::pair(read_places(documents_), read_places(query.documents_));
  if (!sent || !asked || asked->empty()) return "";
  const Place& wanted = asked->front().baseline;
  std::string contradiction;
  for (const Location& location : *sent) {
    if (!location.relative.empty()) return "";
    for (const Shape& shape : location.baseline.shapes) {
      if (wanted.shapes.empty()) break;
      if (is_around(shape, positions(wanted.shapes.front()).front())) return "";
      contradiction = fmt::format("{} became {}", in_words(shape), in_words(wanted.shapes.front()));
    }
    for (const CivicAddress& address : location.baseline.civic) {
      if (wanted.civic.empty()) break;
      contradiction = change_between(address, wanted.civic.front(), Omissions::are_allowed);
      if (contradiction.empty()) return "";
    }
  }
  return contradiction;
}

}  // namespace pidflo::carrier
