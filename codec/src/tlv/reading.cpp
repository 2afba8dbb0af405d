#include "tlv/reading.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "format/text_value.hpp"
#include "model/rules/general.hpp"
#include "text/strings.hpp"
#include "tlv/rules.hpp"

namespace pidflo::tlv {

std::string byte_count(std::size_t count) { return counted(count, "byte"); }

Reading Reading::nested() const {
  Reading inner = *this;
  ++inner.depth_;
  return inner;
}

Reading Reading::joined(std::span<const Piece> pieces) const {
  Reading inner = *this;
  inner.pieces_ = pieces;
  return inner;
}

Origin Reading::origin(std::size_t offset) const {
  if (pieces_.empty()) return Origin::byte(offset);
  const Piece& piece = *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::joined_offset) - 1);
  return Origin::byte(piece.input_offset + (offset - piece.joined_offset));
}

std::string Reading::name(const Element& element) {
  return "TLV " + label(element.type, element.role);
}

void Reading::explain(std::size_t offset, std::size_t length, std::string_view label,
                      std::string_view meaning) const {
  if (!tracing()) return;
  // A field that was cut gets an entry in each piece.
  for (const std::size_t end = offset + length; offset < end; meaning = "continued") {
    const auto next = std::ranges::upper_bound(pieces_, offset, {}, &Piece::joined_offset);
    const std::size_t stop = next == pieces_.end() ? end : std::min(end, next->joined_offset);
    trace_->push_back(
        {origin(offset).position, stop - offset, depth_, std::string(label), std::string(meaning)});
    offset = stop;
  }
}

void Reading::explain_header(const Element& element) const {
  if (!tracing()) return;
  explain(element.offset(), header_size, label(element.type, element.role),
          byte_count(element.value.size()));
}

void Reading::skip_value(const Element& element, std::string_view why) const {
  nested().explain(element.value, "value", why);
}

std::optional<std::string> Reading::text(const Element& element) const {
  const std::string_view value = element.value.rest();
  if (tracing()) nested().explain(element.value, "text", fmt::format("\"{}\"", printable(value)));
  if (const auto invalid = find_invalid_utf8(value)) {
    return findings_->refuse(general_rules["text-utf8"],
                             {origin(element.value.offset() + *invalid), name(element)},
                             "{} is not UTF-8", quote(value));
  }
  if (is_tidy_text(value)) return std::string(value);
  return tidy_text(value, {origin(element.offset()), name(element)}, *findings_);
}

std::optional<Number> Reading::number(const Element& element, ByteReader& rest,
                                      std::string_view field, std::string_view unit) const {
  const std::size_t offset = rest.offset();
  const std::uint32_t bits = rest.take_u32().value_or(0);
  const auto value = std::bit_cast<float>(bits);
  if (!std::isfinite(value)) {
    const std::string_view what = std::isnan(value) ? "NaN" : "infinite";
    nested().explain(offset, sizeof bits, field, what);
    return findings_->refuse(general_rules["number-finite"], {origin(offset), name(element)},
                             "the {} is {} ({:08x})", field, what, bits);
  }
  const Number number = Number::from_binary32(value);
  if (tracing()) nested().explain(offset, sizeof bits, field, number.text().append(unit));
  return number;
}

bool Reading::expect_end(const Cursor& cursor, std::string_view container) const {
  ByteReader rest = cursor.rest();
  if (rest.empty()) return true;
  const Origin start = origin(rest.offset());
  explain(rest, "incomplete TLV", "not read");
  const auto type = rest.take_u8();
  if (const auto length = rest.take_u8()) {
    findings_->refuse(tlv_rules["tlv-complete"], start, "TLV {} announces {}, but {} ends after {}",
                      *type, byte_count(*length), container, rest.size());
  } else {
    findings_->refuse(tlv_rules["tlv-complete"], start, "{} ends before the length of TLV {}",
                      container, *type);
  }
  return false;
}

}  // namespace pidflo::tlv
