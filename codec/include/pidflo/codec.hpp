#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "pidflo/finding.hpp"
#include "pidflo/format.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

std::span<const Format> all_formats();

/// The name on the command line and in the adapter protocol, such as "tlv-rfc7035".
std::string_view name(Format format);

/// The format with this name; "tlv" stands for "tlv-rfc7035".
std::optional<Format> format_by_name(std::string_view name);

std::string_view version();

/// Reads and writes every format. Bytes travel in strings.
///
/// Keep one for many documents, since it reuses its XML parser. Use one for each thread.
class Codec {
 public:
  Codec();
  Codec(Codec&&) noexcept;
  Codec& operator=(Codec&&) noexcept;
  ~Codec();

  /// Recovers wherever the meaning is certain, and refuses where the place is in doubt. It leaves
  /// the schemas, the profile of RFC 5491 and the rules that need geometry to `check::Checker`.
  Result<Document> read(Format format, std::string_view input);

  /// Reports what the format cannot carry as losses, and refuses to change the place. A value that
  /// breaks a rule but can be written is written, with a finding.
  Result<std::string> write(Format format, const Document& document,
                            const WriteOptions& options = {});

  /// Tells the format from the content. Refuses if two readings are valid and differ.
  Result<Format> detect(std::string_view input);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pidflo
