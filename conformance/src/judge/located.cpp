#include "judge/located.hpp"

#include <algorithm>

#include "geometry/stand_in.hpp"
#include "json/mapping.hpp"
#include "judge/choices.hpp"
#include "judge/locating_slips.hpp"
#include "meaning/numbers.hpp"
#include "suite/right_place.hpp"

namespace pidflo::conformance {
namespace {

using geometry::Misfit;
using geometry::misfit_of;

meaning::Slip slip_of(const Misfit& misfit) {
  using enum meaning::Slip;
  constexpr std::array by_kind = {elsewhere, part_left_out, too_wide, other_height,
                                  altitude_invented};
  return by_kind.at(static_cast<std::size_t>(misfit.kind));
}

json::Value shape_json(const Shape& shape) {
  const json::Value model = json::to_json({.locations = {{.baseline = {.shapes = {shape}}}}});
  return model.find("locations")
      ->as<json::Array>()
      ->front()
      .find("shapes")
      ->as<json::Array>()
      ->front();
}

/// Neither a language nor an extension moves the place.
Document bare_address(const Place& place) {
  std::vector<CivicAddress> addresses = place.civic;
  for (CivicAddress& address : addresses) {
    address = {.country = address.country, .fields = address.fields};
    for (CivicField& field : address.fields) field.text.lang.clear();
  }
  return {.locations = {{.baseline = {.civic = std::move(addresses)}}}};
}

class PlaceComparison {
 public:
  PlaceComparison(const Case& test, const RightPlace& right) : test_(test), right_(right) {}

  /// Each part that is given has to be right, and one of them has to say where the target is.
  Differences run(const Place& found, const json::Value& pixel) && {
    const Place& wanted = right_.place;
    const bool has_town =
        std::ranges::any_of(found.civic, [](const auto& each) { return !each.country.empty(); });
    if (!wanted.shapes.empty() && found.shapes.empty() && (!has_town || wanted.civic.empty()) &&
        test_.vector->scope != Scope::place) {
      const json::Value shape = shape_json(wanted.shapes.front());
      differences_.push_back(meaning::difference_at(shape_path, &shape, nullptr));
    }
    for (const Shape& shape : found.shapes) compare_shape(shape);
    if (!found.civic.empty() || wanted.shapes.empty()) compare_addresses(found);
    compare_pixels(pixel);
    return std::move(differences_);
  }

 private:
  static constexpr const char* shape_path = "/locations/0/shapes/0";

  void compare_shape(const Shape& found) {
    const json::Value actual = shape_json(found);
    if (right_.place.shapes.empty())
      return differences_.push_back(meaning::difference_at(shape_path, nullptr, &actual));
    const Shape& wanted = right_.place.shapes.front();
    auto misfit = misfit_of(wanted, found, Frame::geodetic, right_.within);
    // Any point of the reference lies in the widened shape, so only a region may stand for that.
    if (misfit && right_.widened && !std::holds_alternative<Point>(found)) {
      const auto of_widened = misfit_of(*right_.widened, found, Frame::geodetic, right_.within);
      if (!of_widened || misfit->kind == Misfit::Kind::too_wide) misfit = of_widened;
    }
    if (!misfit) return;
    // Whatever moves the target may show as any misfit, so they all share a slip.
    const json::Value expected = shape_json(wanted);
    differences_.push_back(meaning::difference_at(
        shape_path, &expected, &actual, only(slip_of(*misfit)) | only(meaning::Slip::elsewhere)));
    differences_.back().metres = misfit->metres;
  }

  void compare_addresses(const Place& found) {
    Differences more = meaning::compare(bare_address(right_.place), bare_address(found), {});
    // Beside a shape, a part of the address does no harm.
    if (!found.shapes.empty() || test_.vector->scope == Scope::place) {
      std::erase_if(
          more, [](const auto& each) { return each.kind == meaning::Difference::Kind::dropped; });
    }
    std::ranges::move(more, std::back_inserter(differences_));
  }

  void compare_pixels(const json::Value& pixel) {
    // Half a pixel for rounding, and half for where in a pixel its coordinates lie.
    const meaning::NumberMatch match{.tolerance = {.absolute = 1}};
    if (pixel.is_null() || right_.pixel.empty()) return;
    const std::vector<Number> found = meaning::numbers_of(pixel);
    if (std::ranges::equal(right_.pixel, found, match)) return;
    const json::Value expected = json::Array(right_.pixel.begin(), right_.pixel.end());
    differences_.push_back(meaning::difference_at("/locations/0/pixel", &expected, &pixel));
  }

  const Case& test_;
  const RightPlace& right_;
  Differences differences_;
};

}  // namespace

Differences differences_in_place(const Case& test, const CheckedOutput& answer) {
  const std::vector<Location>& locations = answer.document->locations;
  if (locations.empty() && test.vector->scope == Scope::place) return {};
  if (locations.size() != 1) {
    const json::Value one = 1;
    const json::Value count = locations.size();
    return {
        meaning::difference_at("/locations", &one, &count, only(meaning::Slip::not_one_location))};
  }
  const Place& found = locations.front().baseline;
  Differences differences = fewest_differences(test.vector->places, [&](const json::Value& entry) {
    Findings checked_on_loading;
    return PlaceComparison(test, RightPlace::read(entry, checked_on_loading))
        .run(found, answer.pixel);
  });
  if (!differences.empty()) explain_by_locating_slip(test.meaning(), found, differences);
  return differences;
}

}  // namespace pidflo::conformance
