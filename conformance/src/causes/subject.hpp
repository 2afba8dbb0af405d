#pragma once

#include <string>
#include <string_view>

#include "causes/cause.hpp"

namespace pidflo::conformance {

/// A field of the model, as causes name it.
struct Subject {
  std::string id;          ///< Such as "room" or "latitude".
  std::string name;        ///< Such as "the civic element ROOM" or "the latitude".
  std::string_view group;  ///< The name of all fields like it, such as "civic elements".
  const Rule* rule;        ///< What an implementation breaks by changing it.
  Harm if_changed;
  Harm if_dropped;
};

/// The field at a path of the JSON model. `axis` picks a coordinate of a position, unless negative.
Subject subject_at(std::string_view path, int axis, Format format);

/// What an implementation breaks if it cannot handle valid input in this format at all.
const Rule& rule_of_format(const Case& test);

}  // namespace pidflo::conformance
