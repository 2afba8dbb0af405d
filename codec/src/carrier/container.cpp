#include "carrier/container.hpp"

#include "carrier/capture/capture_file.hpp"
#include "carrier/capture/dissector.hpp"
#include "carrier/message/message.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

/// The first start line, or else the start of a MIME body that was saved without one.
std::optional<StartLine> find_first_message(std::string_view text) {
  const auto start = find_start_line(text);
  const std::string_view before = text.substr(0, start ? start->offset : npos);
  const std::string_view content = trim_front(before);
  const Head head = read_head(content);
  if (!field_name(content).empty() && !head.value("Content-Type").empty()) {
    return StartLine{.offset = before.size() - content.size()};
  }
  if (const auto delimiter = find_first_delimiter(before)) return StartLine{.offset = *delimiter};
  return start;
}

/// Some servers indent the messages in their logs. Line numbers stay the same.
std::string without_indent(std::string text) {
  const auto start = find_start_line(text);
  if (!start) return text;
  std::string_view indent = std::string_view(text).substr(0, start->offset);
  indent.remove_prefix(indent.rfind('\n') + 1);
  if (indent.empty() || !trim(indent).empty()) return text;
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    result += line.substr(line.starts_with(indent) ? indent.size() : 0);
  }
  return result;
}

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

}  // namespace

Container detect_container(std::string_view first_bytes) {
  if (is_capture(first_bytes)) return Container::capture;
  const std::string text = without_indent(decode_start(first_bytes.substr(0, detection_bytes)));
  // A location object may quote a message in a comment or a value.
  if (starts_as_xml(text) || trim_front(text).starts_with('{')) return Container::none;
  const auto start = find_first_message(text);
  const bool found = start && is_text(std::string_view(text).substr(0, start->offset));
  return found ? Container::message : Container::none;
}

void scan_message(std::string_view text, const Sink& sink) {
  const std::string file = without_indent(decode_saved_text(text));
  const LineIndex lines(file);
  std::string_view rest = file;
  for (auto start = find_first_message(rest);; start = find_start_line(rest)) {
    auto stray = report_stray_location(rest.substr(0, start ? start->offset : npos), lines);
    if ((stray && !sink(std::move(*stray))) || !start) return;
    const Message message = frame_message(rest, *start, Ending::saved);
    for (Payload& payload : read_message(message, lines)) {
      if (!sink(std::move(payload))) return;
    }
    rest.remove_prefix(start->offset + message.text.size());
  }
}

void scan_capture(std::FILE* file, std::string_view prefix, const Sink& sink,
                  const Progress& progress) {
  Report report(sink);
  Dissector dissector(report);
  CaptureInput input(file, prefix, progress);
  const auto fault = read_frames(input, [&](const Frame& frame) {
    dissector.add(frame);
    return !report.stopped();
  });
  if (report.stopped()) return;
  dissector.finish();
  report.finish(fault);
}

}  // namespace pidflo::carrier
