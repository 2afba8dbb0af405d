#pragma once

#include <string>
#include <vector>

#include "carrier/lines.hpp"
#include "carrier/message/framing.hpp"
#include "carrier/payload.hpp"
#include "model/findings.hpp"

namespace pidflo::carrier {

/// A body that has no parts, or one part at any depth.
struct Part {
  enum class Holds {
    other,
    location,
    embedded,   ///< A document of another protocol, such as LoST, with locations inside.
    unread,     ///< Something compressed or encrypted, or a location in an unknown wrapping.
    reference,  ///< A message/external-body (RFC 4483).
  };

  Holds holds = Holds::other;
  std::string number;                  ///< Such as "2.1". Empty for a body without parts.
  std::string content_id;              ///< Without its angle brackets.
  std::vector<std::string> outer_ids;  ///< Those of the multiparts around it (RFC 8262 §3.3).
  Origin origin;                       ///< Of the document; unknown if it had to be decoded.
  std::string media_type;              ///< In lower case.
  std::string document;                ///< A location, or a block of additional data (RFC 7852).
  LineNumbers lines;
  std::vector<Payload> embedded;
  Findings findings;

  bool is_named_by(std::string_view id) const {
    return !id.empty() && (id == content_id || std::ranges::count(outer_ids, id) > 0);
  }
};

/// Finds the locations inside a body of another kind, such as a LoST query.
using BodySearch = void (*)(std::string_view body, const LineIndex& lines, const Sink& sink);

/// The parts of a message in document order. Faults of their structure go to `findings`.
std::vector<Part> read_parts(const Message& message, const LineIndex& lines, BodySearch search,
                             Findings& findings);

}  // namespace pidflo::carrier
