#include "carrier/unwrap/unwrap.hpp"

#include "carrier/document.hpp"
#include "carrier/message/geolocation.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/damage.hpp"
#include "carrier/unwrap/enclosures.hpp"
#include "carrier/unwrap/evidence.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/rules/carrier.hpp"
#include "text/base64.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

constexpr int max_wrappings = 8;

/// Where a start line is, if headers follow it. In a protocol analyser's tree, what follows is
/// indented, which the first header cannot be.
std::size_t find_saved_message(std::string_view text) {
  for (std::string_view rest = text; const auto start = find_start_line(rest);) {
    take_first(rest, start->offset);
    const std::string_view line = take_line(rest);
    if (!rest.starts_with(' ') && !rest.starts_with('\t')) return before(text, line).size();
  }
  return npos;
}

/// Where a MIME body starts that was saved without a start line. A mail is only text.
std::size_t find_bare_body(std::string_view text) {
  const std::string_view content = trim_front(text);
  const Head head = field_name(content).empty() ? Head() : read_head(content);
  const bool is_mail = head.all("Call-ID").empty() && head.all("Geolocation").empty() &&
                       (!head.all("From").empty() || head.token("Content-Type") == "text/plain");
  if (is_mail) return npos;
  if (!head.value("Content-Type").empty()) return text.size() - content.size();
  return find_first_delimiter(text).value_or(npos);
}

/// Where nothing shows the end of a message, it takes no more of the log than its locations. One
/// that breaks off is framed again without what follows.
Message take_saved_message(std::string_view& text, const StartLine& start) {
  Message message = frame_message(text, start, Ending::saved);
  const std::string type = message.head.token("Content-Type");
  const bool is_cut =
      message.ending == Ending::cut || (type.empty() && !starts_as_xml(message.body));
  const bool has_end =
      (!is_cut && message.length_fault.empty()) || trim_back(message.body).ends_with("--");
  const bool is_due = !is_cut || uses_geolocation(message) || type == pidf_media_type ||
                      type == held_media_type || type.starts_with("multipart/");
  std::string_view beyond = has_end ? "" : message.body;
  const bool is_closed = has_end || (is_due && take_locations(beyond));
  const std::string_view own = take_first(text, message.text.size() - beyond.size());
  return is_closed ? std::move(message) : frame_message(own, start, Ending::saved);
}

struct Unwrapping {
  Calls* calls;  ///< Null in a body, where only XML is sought.
  const Sink& sink;
  bool stopped = false;
  bool saw_message = false;
};

/// Text from which `depth` wrappings have been removed.
struct Layer {
  Unwrapping& run;
  std::string_view text;
  const LineIndex& lines;
  History history;
  int depth;

  static void unwrap(Unwrapping& run, const Excerpt& excerpt, History history, int depth,
                     bool is_whole = true) {
    history.add(excerpt.history);
    const auto parts = depth < max_wrappings ? unwrap_lines(excerpt, is_whole) : Parts();
    for (const Excerpt& part : parts) unwrap(run, part, history, depth + 1, false);
    if (run.stopped || !parts.empty()) return;
    const LineIndex lines(excerpt);
    Layer layer{run, excerpt.text, lines, history, depth};
    if (run.calls == nullptr || !layer.take_whole()) layer.search();
  }

  /// Hex and the JSON model show no start and no end, so they count only as the whole of a layer.
  bool take_whole() {
    if (is_json_model(text)) {
      send({.label = "embedded JSON",
            .lines = lines.numbers(text),
            .format = Format::json,
            .bytes = std::string(text)});
      return true;
    }
    if (!has_a_packet_on_each_line(text)) return take_bytes(text);
    for (std::string_view rest = text; !rest.empty() && !run.stopped;) take_bytes(take_line(rest));
    return false;  // Other lines may stand between the packets.
  }

  /// Takes whatever starts first, again and again. So what is inside a message is left to it.
  void search() {
    const std::string evidence = without_prose(text);
    NextMatch messages{find_saved_message};
    auto enclosures = all_enclosures;
    IslandFinder islands(text);
    const std::size_t first_message = run.calls ? messages.from(evidence, 0) : text.size();
    const std::size_t bare_body = run.calls ? find_bare_body(text.substr(0, first_message)) : npos;
    messages.found = std::min(first_message, bare_body);

    for (std::string_view rest = text; !rest.empty() && !run.stopped;) {
      const std::size_t done = before(text, rest).size();
      const auto start_of = [&](Enclosure& each) { return each.start.from(evidence, done); };
      Enclosure& enclosure = *std::ranges::min_element(enclosures, {}, start_of);
      const std::size_t message = messages.from(evidence, done);
      const std::size_t start = std::min(message, start_of(enclosure));
      auto island = islands.find(rest.substr(0, message - done), start - done);
      pass_over(take_first(rest, island ? before(rest, island->text).size() : start - done));
      const std::size_t left = rest.size();
      if (island) {
        take_island(rest, std::move(*island));
      } else if (start == bare_body) {
        take_message(rest, {});
      } else if (start < start_of(enclosure)) {
        take_message(rest, find_start_line(std::string_view(evidence).substr(start)).value());
      } else if (!rest.empty()) {
        take_enclosed(rest, enclosure);
      }
      if (rest.size() == left) take_first(rest, 1);
    }
  }

 private:
  void send(Payload payload) { run.stopped = run.stopped || !run.sink(std::move(payload)); }

  void report_unread(std::string_view piece, std::string_view why) {
    Findings findings;
    findings.add(carrier_rules["location-unread"], lines.origin(piece), "{}", why);
    send({.findings = std::move(findings.list())});
  }

  void pass_over(std::string_view piece) {
    const std::size_t at = run.calls ? find_end_of_place(piece) : npos;
    if (at == npos) return;
    report_unread(piece.substr(at),
                  piece.starts_with("<!--") ? "a location stands in a comment, so it is not read"
                  : piece.substr(0, at).ends_with('<')
                      ? "a location ends here whose start is missing"
                      : "a location is written with escapes that pidflo does not know");
  }

  bool take_bytes(std::string_view piece) {
    const auto hex = decode_hex_text(piece);
    const auto bytes = hex ? hex : from_base64(piece);
    if (!bytes || bytes->empty()) return false;
    const std::uint32_t line = lines.number(trim_front(piece));
    bool found = false;
    const bool is_dump = starts_hex_dump(trim_front(piece));
    scan_embedded_bytes(*bytes, is_dump, {*run.calls, unwrap_body}, [&](Payload payload) {
      payload.label = fmt::format("{} on line {}{}{}", hex ? "hex" : "base64", line,
                                  payload.label.empty() ? "" : ", ", payload.label);
      found = true;
      send(std::move(payload));
      return !run.stopped;
    });
    if (hex && !found && is_text(*hex) && depth < max_wrappings) {
      Excerpt inner;
      inner.append(*hex, line);
      unwrap(run, inner, {}, depth + 1);
    }
    return hex || found;
  }

  void take_island(std::string_view& rest, Island island) {
    take_first(rest, island.text.size());
    if (island.kind == Island::Kind::no_target) return;
    if (island.kind == Island::Kind::comment) return pass_over(island.text);
    if (const std::string why = why_unreadable(island); !why.empty())
      return report_unread(island.text, why);
    Findings findings;
    if (!island.envelope_fault.empty()) {
      findings.add(carrier_rules["envelope-well-formed"], lines.origin(island.text),
                   "the XML around this {} is not well-formed: {}", island.root,
                   island.envelope_fault);
    }
    History own = history;
    own.follows_text |= !begins_line(text, before(text, island.text).size());
    send(with_doubts({.label = fmt::format("embedded {}", island.root),
                      .lines = lines.numbers(island.text),
                      .format = Format::xml,
                      .bytes = std::move(island.document),
                      .findings = std::move(findings.list())},
                     own));
  }

  void take_message(std::string_view& rest, const StartLine& start) {
    run.saw_message = true;
    const std::string_view whole = rest;
    Message message = take_saved_message(rest, start);
    // Many loggers drop empty lines.
    message.is_damaged |= history.was_logged && message.head.end != Head::End::empty_line;
    std::vector<Payload> payloads = read_message(message, {*run.calls, unwrap_body}, lines);
    if (payloads.empty() && message.head.value("Content-Type").empty())
      pass_over(before(whole, rest));
    for (Payload& payload : payloads) {
      // An encoded body does not show where its location ends.
      if (payload.format && payload.lines.empty()) rest = whole.substr(message.text.size());
      send(with_doubts(std::move(payload), history));
    }
  }

  void take_enclosed(std::string_view& rest, const Enclosure& enclosure) {
    const std::string_view start = rest;
    auto [content, decode, risks, is_by_line] = enclosure.take(rest);
    Excerpt inner{.history = risks};
    while (!content.empty()) {
      const std::string_view piece = is_by_line ? take_line(content) : take_first(content, npos);
      inner.append(decode(piece), lines.number(piece));
    }
    if (inner.text.empty() || inner.text == text) return pass_over(before(start, rest));
    if (depth < max_wrappings) return unwrap(run, inner, history, depth + 1);
    report_unread(start, fmt::format("text is wrapped more than {} times, and is not read", depth));
  }
};

}  // namespace

bool unwrap_file(std::string_view text, Calls& calls, const Sink& sink, std::uint32_t first_line) {
  Excerpt file;
  while (!text.empty()) file.append(take_line(text), first_line++);
  Unwrapping run{&calls, sink};
  Layer::unwrap(run, file, {}, 0);
  return run.saw_message;
}

void unwrap_body(std::string_view body, const LineIndex& lines, const Sink& sink) {
  Unwrapping run{nullptr, sink};
  Layer{run, body, lines, {}, 0}.search();
}

}  // namespace pidflo::carrier
