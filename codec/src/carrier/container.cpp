#include "carrier/container.hpp"

#include <numeric>

#include "carrier/capture/bare_frame.hpp"
#include "carrier/capture/capture_file.hpp"
#include "carrier/capture/dissector.hpp"
#include "carrier/configuration.hpp"
#include "carrier/document.hpp"
#include "carrier/message/emergency_call.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/unwrap.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "pidflo/codec.hpp"
#include "policy/emergency.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

/// The start of a file can end inside a UTF-16 character.
std::string decode_start(std::string_view bytes) {
  if (bytes.size() < detection_bytes) return decode_saved_text(bytes);
  for (const std::size_t spare : {0U, 2U}) {
    const std::string_view whole = bytes.substr(0, detection_bytes - spare);
    std::string text = decode_saved_text(whole);
    if (text != whole) return text;
  }
  return std::string(bytes);
}

/// Such a document may quote a message or another location in a comment or a value.
bool is_one_xml_document(std::string_view text) {
  if (!starts_as_xml(text) || !has_location_root(text)) return false;
  const std::string_view start = first_line(trim_front(text));
  const bool is_escaped =
      contains(start, "=\\\"") || contains(start, ">\\n") || contains(start, ">\\r");
  const std::string_view after = text.substr(end_of_root(text).value_or(text.size()));
  return !is_escaped && visible_line_end(start).empty() &&
         (trim_front(after).starts_with("<!--") || find_island_root(after) == npos);
}

/// Binary data shows itself soon, but a terminal's log may have a stray control byte anywhere.
bool is_mostly_text(std::string_view text) {
  constexpr std::size_t sample = 256;
  return is_text(text.substr(
      0, std::min(sample, find_start_line(text).value_or(StartLine{.offset = npos}).offset)));
}

/// Returns whether the text is a block of additional data.
bool scan_block(std::string_view text, const Sink& sink) {
  if (!starts_as_xml(text)) return false;
  LineNumbers lines(1 + std::ranges::count(text, '\n'));
  std::iota(lines.begin(), lines.end(), 1);
  Findings findings;
  check_fetched_block(text, lines, findings);
  if (findings.list().empty()) return false;
  sink({.findings = std::move(findings.list()), .is_whole_file = true});
  return true;
}

}  // namespace

Container detect_container(std::string_view first_bytes) {
  if (is_capture(first_bytes)) return Container::capture;
  const std::string text = decode_start(first_bytes.substr(0, detection_bytes));
  const bool is_document =
      is_one_xml_document(text) || is_json_model(text) || !is_mostly_text(text);
  return is_document ? Container::none : Container::text;
}

void scan_file(std::string_view bytes, const Wanted& wanted, const Sink& sink) {
  const std::optional<Format> from = wanted.format;
  const bool is_small = bytes.size() <= max_document_bytes;
  const bool may_be_text = detect_container(bytes) == Container::text;
  const std::string text = may_be_text ? decode_saved_text(bytes) : std::string();
  const auto hex = may_be_text && is_small && !has_a_packet_on_each_line(text)
                       ? decode_hex_text(text)
                       : std::nullopt;
  const std::string_view content = hex ? *hex : bytes;

  if (wanted.calls.emergency && scan_block(text, sink)) return;
  Harvest harvest(wanted, sink);
  Calls calls(wanted.calls);
  if (is_small && scan_bare_frame(content, {calls, unwrap_body}, std::ref(harvest))) {
    calls.finish();
    return harvest.finish("packet");
  }
  if (may_be_text && (!hex || detect_container(*hex) == Container::text)) {
    const bool saw_message = unwrap_file(text, calls, std::ref(harvest));
    calls.finish();
    if (!saw_message && !harvest.found() && !harvest.stopped())
      scan_configuration(text, std::ref(harvest));
    if (saw_message || harvest.found() || harvest.stopped()) return harvest.finish("message");
  }
  sink(hex && (!from || is_binary(*from)) ? whole_bytes(*hex, from) : whole_file(bytes, from));
}

void scan_log(std::string start, const ReadUpTo& read, const Wanted& wanted, const Sink& sink) {
  Harvest harvest(wanted, sink);
  Calls calls(wanted.calls);
  LogPieces pieces(std::move(start), read);
  for (std::string_view piece; !harvest.stopped() && !(piece = pieces.next()).empty();)
    unwrap_file(piece, calls, std::ref(harvest), pieces.first_line());
  calls.finish();
  harvest.finish("log");
}

void scan_capture(std::FILE* file, std::string_view prefix, const CallPolicy& policy,
                  const Sink& sink, const Progress& progress) {
  Calls calls(policy);
  Report report({calls, unwrap_body}, sink);
  Dissector dissector(report);
  CaptureInput input(file, prefix, progress);
  const auto fault = read_frames(input, [&](const Frame& frame) {
    dissector.add(frame);
    return !report.stopped();
  });
  if (report.stopped()) return;
  dissector.finish();
  report.finish(fault);
  calls.finish();
}

bool Harvest::operator()(Payload payload) {
  if (wanted_.format && payload.format && payload.format != wanted_.format) return true;
  const auto stands_for_location = [](const Finding& finding) {
    return finding.rule == &carrier_rules["sip-geolocation-uri"] ||
           finding.rule == &emergency_rules["call-data-alone"];
  };
  found_ = found_ || payload.format || payload.tells_of_unread_call ||
           has_error(payload.findings) ||
           std::ranges::any_of(payload.findings, stands_for_location);
  stopped_ = !sink_(std::move(payload));
  return !stopped_;
}

void Harvest::finish(std::string_view container) {
  if (found_ || stopped_) return;
  Findings findings;
  findings.refuse(carrier_rules["container-location"], {},
                  "no location object{} was found in the {}",
                  wanted_.format ? fmt::format(" in {}", name(*wanted_.format)) : "", container);
  if (wanted_.format) {
    findings.advise("leave --from out to find those of every format");
  } else if (container == "capture") {
    findings.advise("capture the traffic that carries the location, or see above what is not read");
  } else {
    findings.advise("check the message that carries the location, with its body");
  }
  sink_({.findings = std::move(findings.list())});
}

}  // namespace pidflo::carrier
