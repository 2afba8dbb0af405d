#include "tlv/writing.hpp"

#include <bit>
#include <cmath>

#include "tlv/cursor.hpp"

namespace pidflo::tlv {

Writing::Open Writing::open(std::uint8_t code, Role role, Origin origin) {
  out_.put_u8(code);
  return {code, role, origin, out_.open_length(1), findings().refused()};
}

void Writing::close(const Open& tlv) {
  if (out_.close_length(tlv.length)) return;
  // A reference is not blamed again for a part of it that was too long.
  if (findings().refused() && !tlv.refused_before) return;
  findings().cannot_carry(
      Part::long_value, tlv.origin,
      "TLV {} would take {} bytes, and a TLV holds {}; xml and json have no such limit",
      label(tlv.code, tlv.role), out_.length_of(tlv.length), max_value_size);
}

float Writing::rounded(Number number) const {
  const float value = number.binary32();
  const bool cleared = options().zero_subnormals && std::fpclassify(value) == FP_SUBNORMAL;
  return cleared ? std::copysign(0.0F, value) : value;
}

void Writing::put_number(const Open& tlv, Number number) {
  const float value = rounded(number);
  if (!std::isfinite(value)) {
    findings().cannot_carry(Part::number, tlv.origin,
                            "{} is too large for the binary32 of TLV {}; xml and json can carry it",
                            number.text(), label(tlv.code, tlv.role));
  }
  out_.put_u32(std::bit_cast<std::uint32_t>(value));
}

void Writing::text(Role role, std::string_view value, Origin origin) {
  const Open tlv = open(role, origin);
  put(value);
  close(tlv);
}

void Writing::numbers(Role role, std::span<const Number> values, Origin origin) {
  if (values.empty()) return;
  const Open tlv = open(role, origin);
  for (const Number value : values) put_number(tlv, value);
  close(tlv);
}

}  // namespace pidflo::tlv
