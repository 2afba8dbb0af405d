#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "bytes/byte_reader.hpp"
#include "bytes/trace.hpp"
#include "format/advice.hpp"
#include "format/carried.hpp"
#include "format/framing.hpp"
#include "model/findings.hpp"
#include "pidflo/format.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

namespace xml {
class Parser;
}

struct ReadContext {
  Findings& findings;
  Trace* trace;             ///< Null unless the bytes are to be explained.
  xml::Parser& xml_parser;  ///< Kept from one document to the next.
};

struct WriteContext {
  const Descriptor& format;
  const WriteOptions& options;
  Advice advice;
  Findings& findings;
};

/// How a format is told from the others when nobody names it.
struct Detection {
  /// Whether the input starts as this format usually does. A text format sees trimmed UTF-8, and
  /// its yes is final. Binary formats are all tried, and this only ranks their readings.
  bool (&starts_like)(ByteReader input);
  /// What the reader reports when the headers are cut off, as they often are in pasted input. Null
  /// for a format that has none, and so is told only by what its values look like.
  const Rule* missing_header = nullptr;
  /// Whether a valid reading should give way, being another format's by another name.
  bool (*gives_way)(std::string_view input, const Document& document) = nullptr;
};

/// Which numbers travel as binary32. A comparison asks no more of those.
enum class Binary32 : std::uint8_t { none, relative_and_dynamic, all };

/// The default of a member that has none. It is never defined, so a `constexpr Descriptor` that
/// leaves such a member out does not compile, and the compiler names the member's line.
template <class T>
T required();

/// All that the rest of pidflo knows of a format. docs/new-format.md says how to add one.
struct Descriptor {
  /// The enumerator of `Format`, with `-` for `_`.
  std::string_view name = required<std::string_view>();
  /// Returns what could be read, even after a refusal. `validate` runs on the result.
  Document (&read)(std::string_view input, const ReadContext& context);
  /// The document is valid, and has a location.
  std::string (&write)(const Document& document, const WriteContext& context);
  Detection detection = required<Detection>();
  Framing framing = required<Framing>();
  Binary32 binary32 = required<Binary32>();
  Carried carries = required<Carried>();
  /// Those that its reader reports. Formats may share a table.
  std::span<const Rule> rules = required<std::span<const Rule>>();
  /// Whether the suite has a profile for each topic, since implementations tend to do only one.
  bool has_topics = required<bool>();
  /// Keeps the format out of advice.
  bool is_superseded = false;
};

}  // namespace pidflo
