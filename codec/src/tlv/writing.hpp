#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "bytes/byte_writer.hpp"
#include "model/findings.hpp"
#include "pidflo/codec.hpp"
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

  Writing(ByteWriter& out, Dialect dialect, const WriteOptions& options, Findings& findings)
      : out_(out), dialect_(dialect), options_(options), findings_(findings) {}

  Dialect dialect() const { return dialect_; }
  const WriteOptions& options() const { return options_; }
  Findings& findings() const { return findings_; }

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
  const WriteOptions& options_;
  Findings& findings_;
};

}  // namespace pidflo::tlv
