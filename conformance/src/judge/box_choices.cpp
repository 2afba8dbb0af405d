#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "dhcp/lci.hpp"
#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/outline.hpp"
#include "judge/choices.hpp"
#include "tlv/earth.hpp"

// The shape is measured with the geometry library, and not with the code that our own writer uses.

namespace pidflo::conformance {
namespace {

using dhcp::Form;
using dhcp::Range;
using meaning::Slip;
using Fault = std::optional<Slip>;

/// What taking the earth for a sphere may cost, as a share of a length.
constexpr double earth_model_slack = 0.01;

/// What one axis of a payload has to cover.
struct AxisDemand {
  std::string_view name;
  dhcp::Axis axis;
  Range extent;   ///< Of the shape.
  Range middles;  ///< From its centroid to the middle of its extent and to its own center.
  double reach;   ///< The radius of the circle or sphere around it (RFC 7459 §5.2).
};

std::string shown_range(Range range) {
  if (range.width() == 0) return fmt::format("{:.12g}", range.low);
  return fmt::format("{:.12g} to {:.12g}", range.low, range.high);
}

/// RFC 6225 §2.3.2: the box holds the shape, and rounding up to a power of two at most doubles it.
Fault fault_of_uncertainty(const AxisDemand& demand, Range box) {
  const double step = demand.axis.step();
  const double slack = step + demand.extent.width() * earth_model_slack / 2;
  if (box.low > demand.extent.low + slack || box.high < demand.extent.high - slack) {
    return Slip::box_misses;
  }
  const bool is_too_large = box.width() > 4 * (demand.reach * (1 + earth_model_slack) + step);
  return is_too_large ? Fault(Slip::box_too_large) : Fault();
}

/// Cells lie on a fixed grid, so one of the shape's size need hold only its middle. A larger one is
/// right if neither of its halves would hold all of the shape.
Fault fault_of_cell(const AxisDemand& demand, Range cell) {
  const double step = demand.axis.step();
  if (cell.low > demand.middles.high + step || cell.high < demand.middles.low - step) {
    return Slip::cell_misses;
  }
  if (cell.width() < demand.extent.width() / 4 * (1 - earth_model_slack)) {
    return Slip::cell_too_small;
  }
  const double reach = demand.reach * (1 + earth_model_slack) + step;
  const bool must_span_halves =
      demand.extent.width() > 0 && std::abs(cell.middle() - demand.middles.middle()) < reach;
  return cell.width() > 4 * reach && !must_span_halves ? Fault(Slip::cell_too_large) : Fault();
}

/// A point has no size, so its cell may be as coarse as a building, or as its digits are.
double reach_of_point(Number coordinate, double building) {
  const std::string text = coordinate.text();
  const std::size_t point = text.find('.');
  if (text.find('e') != std::string::npos) return building;
  const double decimals =
      point == std::string::npos ? 0 : static_cast<double>(text.size() - point - 1);
  return std::max(building, std::pow(10, -decimals));
}

/// With longitudes counted on from `centre`, past the antimeridian if need be.
geometry::Box extent_around(const Position& centre, const Shape& shape) {
  geometry::Box box;
  const auto add = [&](double latitude, double longitude) {
    const double from = centre.second.binary64();
    box.add({latitude, from + std::remainder(longitude - from, 360)});
  };
  // RFC 6225 Appendix C takes the range of a ring's vertices.
  if (ring_of(shape) != nullptr || std::holds_alternative<Point>(shape)) {
    for (const Position& each : positions(shape))
      add(each.first.binary64(), each.second.binary64());
  } else {
    const geometry::Region region = geometry::footprint(shape);
    for (const geometry::Vec vertex : region.front()) add(vertex.y, vertex.x);
  }
  return box;
}

std::vector<AxisDemand> demands_of(const Shape& shape, Form form) {
  const Position centroid = geometry::centroid(shape, Frame::geodetic);
  const geometry::Spread spread = geometry::spread(shape, Frame::geodetic);
  const auto* band = std::get_if<ArcBand>(&shape);
  const Position centre = ring_of(shape) != nullptr ? centroid : positions(shape).front();
  const double radius = std::max(spread.radius(), band ? band->outer_radius.binary64() : 0);
  const geometry::Box extent = extent_around(centre, shape);
  const geometry::Box middles = [&] {
    geometry::Box box = extent_around(centre, Point{centroid});
    box.add(geometry::to_vec(centre));
    box.add(extent.center());
    return box;
  }();

  // A writer may give both axes the greater reach in degrees.
  const geometry::Vec around =
      extent_around(centre, Circle{{centre.first, centre.second}, radius}).size();
  const double reach = std::max(around.x, around.y) / 2;
  const auto cell_reach = [&](double own, Number coordinate, double building) {
    return form == Form::resolution && radius == 0 ? reach_of_point(coordinate, building) : own;
  };
  std::vector<AxisDemand> demands = {{"latitude",
                                      dhcp::degrees_axis,
                                      {extent.low.x, extent.high.x},
                                      {middles.low.x, middles.high.x},
                                      cell_reach(reach, centre.first, 0x1p-14)},
                                     {"longitude",
                                      dhcp::degrees_axis,
                                      {extent.low.y, extent.high.y},
                                      {middles.low.y, middles.high.y},
                                      cell_reach(reach, centre.second, 0x1p-14)}};
  if (is_3d(shape)) {
    const auto* prism = std::get_if<Prism>(&shape);
    const double half = prism ? prism->height.binary64() / 2 : spread.vertical;
    const double middle = positions(shape).front().third->binary64() + (prism ? half : 0);
    demands.push_back({"altitude",
                       dhcp::altitude_axis,
                       {middle - half, middle + half},
                       {middle, middle},
                       cell_reach(radius, middle, 1)});
  }
  return demands;
}

/// The fault of one axis, given its value and code.
Fault fault_of_axis(const AxisDemand& demand, Form form, double value, int code, bool is_point) {
  if (code != 0 && form == Form::resolution) {
    return fault_of_cell(demand, demand.axis.bounds(form, value, code));
  }
  if (form == Form::resolution) return Slip::no_valid_bit;
  const bool is_altitude = demand.name == "altitude";
  if (code != 0 && is_point && !is_altitude) return Slip::uncertain_point;
  if (code != 0 && !is_point)
    return fault_of_uncertainty(demand, demand.axis.bounds(form, value, code));
  if (demand.extent.width() > demand.axis.step()) return Slip::uncertainty_dropped;
  // §2.3 rounds degrees to the nearest step. §2.4 does not say how an altitude is rounded.
  const double allowed = demand.axis.step() * (is_altitude ? 0.999 : 0.501);
  const double error = std::abs(value - demand.extent.middle());
  if (error <= allowed) return std::nullopt;
  return error < 2 * demand.axis.step() ? Slip::not_nearest : Slip::misplaced;
}

meaning::Difference misfit(std::string_view key, std::string wanted, std::string found, Slip slip) {
  return {fmt::format("/locations/0/lci/{}", key),
          std::move(wanted),
          std::move(found),
          std::string(meaning::words_for(only(slip))->hint),
          meaning::Difference::Kind::changed,
          only(slip)};
}

/// The slip by which the value of a misplaced axis came about, if one would put it right.
Fault slip_behind(const AxisDemand& demand, double value, double other_axis,
                  const std::function<bool(double)>& fits) {
  const double middle = demand.extent.middle();
  const double range = std::ldexp(1, demand.axis.integer_bits);
  if (value * middle < 0 && fits(-value)) return Slip::sign;
  if (demand.name != "altitude" && fits(other_axis)) return Slip::axes_swapped;
  if (value == std::trunc(middle) && std::abs(value - middle) > 0.01) return Slip::fraction_lost;
  if (middle < 0 && fits(value - range / 2)) return Slip::unsigned_value;
  return fits(std::ldexp(value, demand.axis.fraction_bits)) ? Fault(Slip::unscaled) : Fault();
}

std::vector<meaning::Difference> misfits(const Shape& shape, const CoordinateLci& lci) {
  const std::vector<AxisDemand> demands = demands_of(shape, lci.form);
  const double from = demands[1].extent.middle();
  const std::array<std::pair<double, int>, 3> sent = {
      {{lci.latitude.binary64(), lci.latitude_code},
       {from + std::remainder(lci.longitude.binary64() - from, 360), lci.longitude_code},
       {lci.altitude.binary64(), lci.altitude_code}}};

  std::vector<meaning::Difference> differences;
  for (std::size_t i = 0; i < (dhcp::has_height(lci) ? demands.size() : 2); ++i) {
    const AxisDemand& demand = demands[i];
    const auto [value, code] = sent.at(i);
    const bool is_point = std::holds_alternative<Point>(shape);
    const auto fault_at = [&](double at) {
      return fault_of_axis(demand, lci.form, at, code, is_point);
    };
    Fault fault = fault_at(value);
    if (!fault) continue;
    if (fault <= Slip::cell_misses) {
      const auto fits = [&](double at) {
        return !fault_at(at) || fault_at(at) > Slip::cell_misses;
      };
      fault = slip_behind(demand, value, (i == 0 ? lci.longitude : lci.latitude).binary64(), fits)
                  .value_or(*fault);
    }
    const Range range = code == 0 ? Range{value, value} : demand.axis.bounds(lci.form, value, code);
    differences.push_back(
        misfit(demand.name, shown_range(demand.extent), shown_range(range), *fault));
    const double gap =
        std::max({0.0, range.low - demand.extent.low, demand.extent.high - range.high});
    const double east = i == 1 ? std::cos(geometry::to_radians(demands[0].extent.middle())) : 1;
    differences.back().metres =
        i == 2 ? gap : geometry::to_radians(gap) * geometry::earth_radius * east;
  }
  if (dhcp::has_height(lci) && demands.size() == 2) {
    differences.push_back(
        misfit("altitude", "nothing", lci.altitude.text(), Slip::altitude_invented));
  } else if (!dhcp::has_height(lci) && demands.size() == 3) {
    // No cell holds heights on both sides of zero, and the earth falls away under a wide shape.
    const Range heights = demands[2].extent;
    const double fall = demands[2].reach * demands[2].reach / earth::least_radius;
    if (lci.form == Form::uncertainty || heights.low >= fall || heights.high <= -fall) {
      differences.push_back(
          misfit("altitude", shown_range(heights), "nothing", Slip::altitude_dropped));
    }
  }
  return differences;
}

}  // namespace

std::vector<meaning::Difference> allow_fitting_box(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  if (expected.baseline.shapes.empty() || !actual.lci) return {};
  // The payload's own shape may be larger than the one that was given.
  const Document meaning = expected.lci ? test.meaning() : Document{.locations = {expected}};
  const std::vector<Shape>& given = meaning.preferred_location()->baseline.shapes;
  if (given.empty() || !geometry::is_workable(given.front(), Frame::geodetic)) return {};

  actual.baseline.shapes = expected.baseline.shapes;
  // RFC 6225 §2.4.3 counts floors from the ground, so a floor's name need not become one.
  const auto has_country = [](const CivicAddress& address) { return !address.country.empty(); };
  if (test.is_must() && actual.baseline.civic.empty() &&
      std::ranges::none_of(expected.baseline.civic, has_country)) {
    expected.baseline.civic.clear();
  }
  if (test.conversion.to == Format::dhcp4 && actual.lci->form == Form::resolution) {
    return {misfit("form", "option 144", "option 123 alone", Slip::only_option_123)};
  }
  return misfits(given.front(), *actual.lci);
}

}  // namespace pidflo::conformance
