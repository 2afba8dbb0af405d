#pragma once

#include "model/shape.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::properties {

/// Whole, decimal, full-precision, tiny, one of the bounds, or on or beside the midpoint of two
/// binary32 values. Shrinks to what is nearest to 0.
Number any_number(double low, double high);

/// Latitude and longitude, with the poles and the antimeridian.
Position any_position(Frame frame, bool three_dimensions);

/// Rings are simple and counter-clockwise.
std::vector<Position> any_ring(Frame frame, bool three_dimensions, int count);
Shape any_shape(Frame frame);
Shape any_polk_shape();

/// An xs:token full of what formats must escape or count in bytes.
std::string any_token();
std::string any_token_of(std::size_t bytes);

/// With and without a script, and with subtags that only look like one.
const std::vector<std::string>& languages();
std::string any_language();

Map any_map();

/// What a generated document may hold.
struct Features {
  bool envelope = false;  ///< With confidence and foreign XML.
  bool baseline_shape = false;
  bool only_polk_shapes = false;
  bool country = false;
  bool languages = false;
  bool dynamic = false;
  bool relative = false;
  bool datum = false;
  bool what = false;
  bool elin = false;
  bool polk_fields = false;
  bool rfc7035_unknown_tlvs = false;
  bool lci = false;
  /// What can be read and written, although RFC 5491 §3 may fault it.
  bool beyond_profile = false;
};

/// What `format` carries without loss. DHCP and LLDP get no shape, since they only box one.
Features carried_by(Format format);

Document any_document(const Features& features);

/// What a TLV stream carries, with at least one relative location.
Document any_relative_document();

}  // namespace pidflo::properties
