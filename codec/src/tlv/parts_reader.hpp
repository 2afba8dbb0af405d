#pragma once

#include <optional>
#include <vector>

#include "pidflo/location.hpp"
#include "tlv/reading.hpp"

// The TLVs that are neither civic nor shapes: dynamic data, maps and unassigned types.

namespace pidflo::tlv {

/// The roles that have been seen, among those that may appear only once.
class SeenRoles {
 public:
  bool has(Role role) const { return (bits_ & bit(role)) != 0; }

  /// Refuses a repeat.
  bool first_time(const Element& element, const Reading& reading);

 private:
  static unsigned bit(Role role) { return 1U << static_cast<unsigned>(role); }

  unsigned bits_ = 0;
};

void read_dynamic(const Element& element, const Reading& reading, Place& place);
void note_unknown(const Element& element, const Reading& reading);
void keep_unknown(const Element& element, const Reading& reading, std::vector<UnknownTlv>& kept);
void read_map_part(const Element& element, Dialect dialect, const Reading& reading, Map& map);

/// After a map's last TLV: supplies a missing media type, and drops a map without a URL.
void complete_map(std::optional<Map>& map, Findings& findings);

}  // namespace pidflo::tlv
