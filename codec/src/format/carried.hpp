#pragma once

#include <optional>

#include "pidflo/location.hpp"

namespace pidflo {

/// What only some formats have a place for.
struct Carried {
  /// All that PIDF-LO puts around a place: further locations, holders, method, usage rules and
  /// confidence.
  bool envelope = false;
  bool country = false;
  bool long_address = false;  ///< An address with its country, of any length.
  bool geodetic_baseline = false;
  bool every_shape = false;  ///< As a baseline, if only as a box around it.
  bool relative_without_country = false;
  bool what = false;
  bool elin = false;
  bool centerpoint = false;
  bool valid_for = false;
  std::optional<UnknownTlv::Registry> unknown_tlvs;
};

}  // namespace pidflo
