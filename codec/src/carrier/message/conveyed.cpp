#include "carrier/message/conveyed.hpp"

#include <cmath>
#include <numbers>

#include "carrier/message/changes.hpp"
#include "model/location.hpp"
#include "model/shape.hpp"
#include "pidflo/codec.hpp"
#include "text/syntax.hpp"

namespace pidflo::carrier {
namespace {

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
  std::string change = change_between(*before, *after);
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
