#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "bytes/trace.hpp"
#include "model/findings.hpp"
#include "pidflo/number.hpp"
#include "tlv/cursor.hpp"
#include "tlv/types.hpp"

namespace pidflo::tlv {

/// A TLV with what it stands for.
struct Element : Tlv {
  Role role;
};

/// Where a run of joined bytes stood in the input (RFC 3396).
struct Piece {
  std::size_t joined_offset;
  std::size_t input_offset;
};

/// Where one level of a binary reader sends its findings and its trace. Cheap to copy.
class Reading {
 public:
  Reading(Findings& findings, Trace* trace) : findings_(&findings), trace_(trace) {}

  /// For the content of a TLV or an option.
  Reading nested() const;

  /// For bytes that were joined from `pieces`, so that offsets still refer to the input.
  Reading joined(std::span<const Piece> pieces) const;

  Findings& findings() const { return *findings_; }
  Origin origin(std::size_t offset) const;

  template <class... Args>
  void add(const Rule& rule, const Element& element, fmt::format_string<Args...> message,
           Args&&... args) const {
    findings_->add(rule, {origin(element.offset()), name(element)}, message,
                   std::forward<Args>(args)...);
  }

  template <class... Args>
  std::nullopt_t refuse(const Rule& rule, const Element& element,
                        fmt::format_string<Args...> message, Args&&... args) const {
    return findings_->refuse(rule, {origin(element.offset()), name(element)}, message,
                             std::forward<Args>(args)...);
  }

  /// Callers ask first, so that no text is formatted for a trace that nobody wants.
  bool tracing() const { return trace_ != nullptr; }
  void explain(std::size_t offset, std::size_t length, std::string_view label,
               std::string_view meaning) const;
  void explain(ByteReader field, std::string_view label, std::string_view meaning) const {
    if (tracing()) explain(field.offset(), field.size(), label, meaning);
  }

  void explain_header(const Element& element) const;

  /// Accounts for a value that is not interpreted.
  void skip_value(const Element& element, std::string_view why) const;

  /// The value as an xs:token. Refuses bytes that are not UTF-8.
  std::optional<std::string> text(const Element& element) const;

  /// Takes four bytes from `rest`, the unread value of `element`. Refuses NaN and infinity.
  std::optional<Number> number(const Element& element, ByteReader& rest, std::string_view field,
                               std::string_view unit) const;

  /// Refuses whatever `cursor` could not walk, and returns whether there was nothing.
  bool expect_end(const Cursor& cursor, std::string_view container) const;

 private:
  static std::string name(const Element& element);

  Findings* findings_;
  Trace* trace_;
  std::span<const Piece> pieces_;
  int depth_ = 0;
};

/// Such as "1 byte" or "12 bytes".
std::string byte_count(std::size_t count);

}  // namespace pidflo::tlv
