#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "bytes/byte_writer.hpp"
#include "format/descriptor.hpp"
#include "model/findings.hpp"
#include "tlv/types.hpp"

namespace pidflo::tlv {

/// Appends TLVs, and refuses those that are too long or hold a number that is too large.
class Writing {
 public:
  /// A TLV whose value is being written.
  struct Open {
    std::uint8_t code;
    Role role;
    Origin origin;
    ByteWriter::OpenLength length;
    bool refused_before;
  };

  Writing(ByteWriter& out, Dialect dialect, const WriteContext& context)
      : out_(out), dialect_(dialect), context_(context) {}

  Dialect dialect() const { return dialect_; }
  const WriteOptions& options() const { return context_.options; }
  const Advice& advice() const { return context_.advice; }
  Findings& findings() const { return context_.findings; }

  Open open(std::uint8_t code, Role role, Origin origin);
  Open open(Role role, Origin origin) { return open(type_of(role).code(dialect_), role, origin); }
  void close(const Open& tlv);

  /// The binary32 that stands for a number on the wire.
  float rounded(Number number) const;

  void put(std::string_view bytes) { out_.put(bytes); }
  void put_number(const Open& tlv, Number number);

  /// Whole TLVs. No numbers give no TLV.
  void text(Role role, std::string_view value, Origin origin);
  void numbers(Role role, std::span<const Number> values, Origin origin);

 private:
  ByteWriter& out_;
  Dialect dialect_;
  const WriteContext& context_;
};

}  // namespace pidflo::tlv
