#include <algorithm>

#include "geometry/stand_in.hpp"
#include "judge/choices.hpp"

namespace pidflo::conformance {
namespace {

void leave_out_extensions(Place& place) {
  for (CivicAddress& address : place.civic) address.extensions.clear();
}

void keep_to_topic(Location& location, Topic topic) {
  Place& place = location.baseline;
  leave_out_extensions(place);
  place.dynamic.reset();
  location.elin.clear();
  if (topic != Topic::relative) location.relative.clear();
  for (RelativeLocation& relative : location.relative) leave_out_extensions(relative.reference);
  if (topic == Topic::geodetic) place.civic.clear();
  if (topic == Topic::civic) {
    place.shapes.clear();
    location.lci.reset();
  }
}

void allow_stand_in(const Shape& expected, Shape& actual, Frame frame) {
  if (!geometry::misfit_of(expected, actual, frame, 0.1)) actual = expected;
}

void allow_stand_ins(const Place& expected, Place& actual) {
  for (Shape& shape : actual.shapes) {
    for (const Shape& wanted : expected.shapes) allow_stand_in(wanted, shape, Frame::geodetic);
  }
}

}  // namespace

void allow_beyond_scope(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  const Vector& vector = *test.vector;
  if (vector.scope == Scope::topic && vector.topic == Topic::usage) {
    actual.baseline = expected.baseline;
  } else if (vector.scope == Scope::topic) {
    keep_to_topic(expected, vector.topic);
    keep_to_topic(actual, vector.topic);
  } else if (vector.scope == Scope::place) {
    allow_stand_ins(expected.baseline, actual.baseline);
    for (std::size_t i = 0; i < std::min(expected.relative.size(), actual.relative.size()); ++i) {
      allow_stand_ins(expected.relative[i].reference, actual.relative[i].reference);
      allow_stand_in(expected.relative[i].offset, actual.relative[i].offset, Frame::relative);
    }
  }
}

bool is_beyond_scope(const Case& test, const meaning::Difference& difference) {
  const meaning::Field& field = meaning::field_at(difference.path);
  const bool is_dropped = difference.kind == meaning::Difference::Kind::dropped;
  if (test.vector->scope == Scope::place) {
    // To drop a datum, or what turns the axes, is to give the numbers another meaning.
    const bool moves_place =
        field.id == "datum" || difference.path.ends_with("/reference/dynamic/orientation");
    const bool is_detail =
        field.if_changed != meaning::Harm::wrong_place || field.id == "centerpoint";
    // Like a shape, a box may shrink to its middle.
    if ((difference.slips & only(meaning::Slip::uncertainty_dropped)).any()) return true;
    return is_detail || (is_dropped && !moves_place);
  }
  // The tier `safety` asks only for no wrong place. The other tiers find a field that is dropped.
  return test.is_must() && test.vector->tier == Tier::safety && is_dropped && field.is_lost_safely;
}

}  // namespace pidflo::conformance
