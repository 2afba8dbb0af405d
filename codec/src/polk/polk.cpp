#include "polk/polk.hpp"

#include <array>

#include "polk/field.hpp"
#include "polk/rules.hpp"

namespace pidflo::polk {
namespace {

/// Those of §6.1, and the first that is unassigned.
constexpr auto loctypes =
    std::to_array<std::uint8_t>({101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113});

constexpr Framing two_byte_types{16, 8, Framing::Values::text, loctypes};

bool starts_with_loctype(ByteReader input) {
  const auto narrow = input.peek(0, 1);
  const auto wide = input.peek(0, 2);
  return narrow == code(Loctype::latitude) || narrow == code(Loctype::count) ||
         (wide >= code(Loctype::latitude) && wide <= code(Loctype::valid_for));
}

/// With one-byte types and no shape, the Polk form is the CAtypes of RFC 7035 by another name.
bool is_plain_address(std::string_view input, const Document& document) {
  return !input.starts_with('\0') && document.preferred_location()->baseline.shapes.empty();
}

}  // namespace

constexpr Descriptor descriptor{
    .name = "tlv-polk",
    .read = read,
    .write = write,
    .detection = {.starts_like = starts_with_loctype, .gives_way = is_plain_address},
    .framing = {.type_bits = 8,
                .length_bits = 8,
                .values = Framing::Values::text,
                .types = loctypes,
                .after_zero = &two_byte_types},
    .binary32 = Binary32::none,
    .carries = {.geodetic_baseline = true,
                .centerpoint = true,
                .valid_for = true,
                .unknown_tlvs = UnknownTlv::Registry::polk},
    .rules = polk_rules.rows,
    .has_topics = false,
};

}  // namespace pidflo::polk
