#include "expectation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "carrier/message/changes.hpp"
#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/resolve.hpp"
#include "geometry/stand_in.hpp"
#include "input.hpp"
#include "model/civic_table.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "program/usage_error.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

using carrier::change_between;
using geometry::misfit_of;

/// With its offset resolved, where that can be done.
Location target_of(const Location& location) {
  const std::optional<Document> resolved = geometry::resolve({.locations = {location}}).value;
  return resolved ? resolved->locations.front() : location;
}

Position middle_of(const Shape& shape) { return geometry::centroid(shape, Frame::geodetic); }

bool is_on_earth(const Shape& shape) { return geometry::is_workable(shape, Frame::geodetic); }

double radius_of(const Shape& shape) { return geometry::spread(shape, Frame::geodetic).horizontal; }

bool holds_middle(const Shape& box, const Shape& expected) {
  return is_on_earth(expected) && is_on_earth(box) &&
         !misfit_of(box, Point{middle_of(expected)}, Frame::geodetic, carrier::rounding);
}

/// Such as "is 5012 km from".
std::string how_far(const Shape& expected, const Shape& found) {
  if (!is_on_earth(expected) || !is_on_earth(found)) return "is not";
  const Position from = middle_of(expected);
  const Position to = middle_of(found);
  const double rise = from.third && to.third ? to.third->binary64() - from.third->binary64() : 0;
  const double metres = std::hypot(geometry::surface_distance(from, to), rise);
  return metres <= carrier::rounding ? "has the middle, but not the form, of"
                                     : fmt::format("is {} from", geometry::distance_text(metres));
}

/// The first element that the expected address lacks.
std::string addition_to(const CivicAddress& expected, const CivicAddress& found) {
  for (const auto& [type, text] : found.fields) {
    if (!text.value.empty() && expected.find(type) == nullptr)
      return fmt::format("{} {} is added", civic_name(type), quote(text.value));
  }
  return "";
}

class Comparison {
 public:
  Comparison(const Location& expected, const Location& found)
      : expected_(expected), found_(found) {}

  /// A location that is not the preferred one may lack anything, but may have nothing wrong.
  std::vector<Finding> run(bool is_preferred) && {
    const Place& wanted = expected_.baseline;
    const Place& place = found_.baseline;
    const bool shares_shape = !wanted.shapes.empty() && !place.shapes.empty();
    const bool shares_address = !wanted.civic.empty() && !place.civic.empty();
    for (std::size_t i = 0; shares_shape && i < place.shapes.size(); ++i)
      compare_shapes(wanted.shapes[std::min(i, wanted.shapes.size() - 1)], place.shapes[i]);
    if (shares_address) compare_addresses(wanted.civic, place.civic);
    if (!place.shapes.empty() && !shares_shape)
      add(partial, "no shape is expected, so this one is not checked");
    if (!place.civic.empty() && !shares_address)
      add(partial, "no address is expected, so this one is not checked");
    if (!is_preferred) return std::move(findings_.list());

    // What is still relative starts from an address.
    const std::string moved = change_between(Location{.relative = expected_.relative},
                                             Location{.relative = found_.relative});
    if (!moved.empty()) add(wrong, "the offset is not the expected one: " + moved);

    // A LoST query has either kind alone (RFC 5222 §12.1).
    const Rule& if_missing = shares_shape || shares_address ? partial : wrong;
    if (!wanted.shapes.empty() && !shares_shape) add(if_missing, "the expected shape is missing");
    if (!wanted.civic.empty() && !shares_address)
      add(if_missing, "the expected address is missing");
    return std::move(findings_.list());
  }

 private:
  static constexpr const Rule& wrong = carrier_rules["location-expected"];
  static constexpr const Rule& partial = carrier_rules["location-stand-in"];

  void add(const Rule& rule, const std::string& message) {
    findings_.add(rule, found_.holder.origin, "{}", message);
  }

  void compare_shapes(const Shape& wanted, const Shape& shape) {
    const std::string change = change_between(wanted, shape, Frame::geodetic);
    if (is_3d(shape) && !is_3d(wanted))
      add(partial, "no altitude is expected, so this one is not checked");
    if (change.empty()) return;
    // DHCP and LLDP-MED can give a shape only as a box, whose sides are powers of two.
    if (found_.lci && holds_middle(shape, wanted)) {
      if (radius_of(shape) <= 3 * radius_of(wanted) + 1) return;
      return add(wrong, fmt::format("the box holds the expected place, but its radius is {}",
                                    geometry::distance_text(radius_of(shape))));
    }
    if (wanted.index() != shape.index() &&
        !misfit_of(wanted, shape, Frame::geodetic, carrier::rounding)) {
      return add(partial, "the place is right, but " + change);
    }
    add(wrong, fmt::format("the location {} the expected one: {}", how_far(wanted, shape), change));
  }

  /// Any one of several languages will do (RFC 5139 §3.5.1), and none may be wrong.
  void compare_addresses(const std::vector<CivicAddress>& wanted,
                         const std::vector<CivicAddress>& addresses) {
    for (const CivicAddress& address : addresses) {
      const auto same_language = std::ranges::find(wanted, address.lang, &CivicAddress::lang);
      const CivicAddress& right = same_language != wanted.end() ? *same_language : wanted.front();
      std::string change = change_between(right, address, carrier::Omissions::count);
      if (change.empty()) change = addition_to(right, address);
      if (!change.empty()) return add(wrong, "the address is not the expected one: " + change);
    }
  }

  const Location& expected_;
  const Location& found_;
  Findings findings_;
};

}  // namespace

Expectation::Expectation(const std::string& path) {
  const std::optional<SelectedDocument> selected = select_document({path});
  if (!selected || selected->has_errors)
    throw UsageError(fmt::format("--expect needs a valid location in {}", printable(path)));
  const Document& document = selected->document;
  expected_ = target_of(*document.preferred_location());
  std::ranges::transform(document.locations, std::back_inserter(all_expected_), target_of);
}

void Expectation::compare(const Document& document, std::vector<Finding>& findings) const {
  for (const Location& location : document.locations) {
    const Location found = target_of(location);
    const bool is_preferred = &location == document.preferred_location();
    const auto fits = [&](const Location& each) {
      return Comparison(each, found).run(true).empty();
    };
    if (is_preferred || std::ranges::none_of(all_expected_, fits))
      std::ranges::move(Comparison(expected_, found).run(is_preferred),
                        std::back_inserter(findings));
  }
}

}  // namespace pidflo::cli
