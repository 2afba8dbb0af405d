#include "carrier/document.hpp"

#include "carrier/capture/bare_frame.hpp"
#include "carrier/lines.hpp"
#include "carrier/message/start_line.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/general.hpp"
#include "model/rules/json.hpp"
#include "pidflo/codec.hpp"
#include "text/hex_digits.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

/// Refuses text that was meant as hex, before a binary reader makes nonsense of its letters.
void refuse_broken_hex(std::string_view text, Findings& findings) {
  const auto fits = [](char c) { return is_hex_digit(c) || is_blank(c) || c == ':' || c == 'x'; };
  const auto is_ascii = [](char c) { return is_blank(c) || (c >= ' ' && c <= '~'); };
  if (trim(text).empty() || !std::ranges::all_of(text, is_ascii) ||
      std::ranges::count_if(text, fits) * 10 < std::ssize(text) * 9) {
    return;
  }
  const auto* stray = std::ranges::find_if_not(text, fits);
  const Origin line = Origin::line(1 + std::count(text.begin(), stray, '\n'));
  if (stray != text.end()) {
    findings.refuse(general_rules["hex-text"], line, "{} is not a hex digit", quote({stray, 1}));
  } else {
    findings.refuse(general_rules["hex-text"], {},
                    "the hex digits do not pair up, or the offsets of a dump do not add up");
  }
}

/// The Polk form is decimal text, so its bytes can all be printable. Nothing else is read from
/// text.
bool is_printable_shape(std::string_view bytes) {
  Codec codec;
  const auto format = codec.detect(bytes).value;
  const auto document = format ? codec.read(*format, bytes).value : std::nullopt;
  return document && !document->preferred_location()->baseline.shapes.empty();
}

bool is_packet(std::string_view bytes) {
  const BodySearch no_search = [](std::string_view, const LineIndex&, const Sink&) {};
  Calls none;
  return find_start_line(bytes) ||
         scan_bare_frame(bytes, {none, no_search}, [](const Payload&) { return false; });
}

void refuse_text(std::string_view text, Findings& findings) {
  const bool starts_comment =
      text.starts_with("//") || text.starts_with("/*") || text.starts_with('#');
  if (starts_comment && is_json_model(text.substr(std::min(text.find('{'), text.size())))) {
    findings.refuse(json_rules["json-syntax"], Origin::line(1),
                    "{} is a comment, which JSON does not allow", quote(trim(first_line(text))));
    return findings.advise("remove the comment");
  }
  findings.refuse(carrier_rules["container-location"], {},
                  "no location object was found in the text");
  findings.advise(text.starts_with('{')
                      ? "pidflo's own JSON has the key \"locations\""
                      : "give a PIDF-LO document, a message, a capture, or hex alone");
}

}  // namespace

bool is_json_model(std::string_view text) {
  return trim_front(text).starts_with('{') && contains(text, "\"locations\"");
}

bool has_a_packet_on_each_line(std::string_view text) {
  for (int packets = 0; packets < 2; ++packets) {
    text = trim_front(text);
    const auto bytes = decode_hex_text(take_line(text));
    if (!bytes || !is_packet(*bytes)) return false;
  }
  return true;
}

Payload whole_bytes(std::string_view bytes, std::optional<Format> from) {
  Result<Format> format = from ? Result<Format>{from} : Codec().detect(bytes);
  return {.format = format.value,
          .bytes = std::string(bytes),
          .findings = std::move(format.findings),
          .is_whole_file = true};
}

Payload whole_file(std::string_view bytes, std::optional<Format> from) {
  Findings findings;
  if (bytes.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], Origin::byte(max_document_bytes),
                    "the document is longer than 16 MiB");
    return {.findings = std::move(findings.list()), .is_whole_file = true};
  }
  const std::string decoded = decode_saved_text(bytes);
  const std::string_view text = trim(decoded);
  const bool is_document = text.starts_with('<') || is_json_model(text);
  if (!is_document && (!from || is_binary(*from))) refuse_broken_hex(decoded, findings);
  const bool is_other_text =
      !is_document && !text.empty() && is_text(text) && !find_invalid_utf8(text);
  if (!from && is_other_text && !findings.refused() && !is_printable_shape(bytes))
    refuse_text(text, findings);
  if (findings.refused()) return {.findings = std::move(findings.list()), .is_whole_file = true};
  return whole_bytes(bytes, from);
}

void scan_embedded_bytes(std::string_view bytes, bool is_dump, MessageOptions options,
                         const Sink& sink) {
  if (scan_bare_frame(bytes, options, sink)) return;
  // tcpdump prints the value of each TLV without its header: the type 127, and 9 bits of length.
  if (is_dump && bytes.starts_with(std::string_view("\x00\x12\xbb\x03", 4)) && bytes.size() < 512) {
    std::string tlv{static_cast<char>(0xfe | bytes.size() >> 8), static_cast<char>(bytes.size())};
    sink({.format = Format::lldp, .bytes = tlv.append(bytes)});
    return;
  }
  Codec codec;
  const std::optional<Format> format = codec.detect(bytes).value;
  if (!format || !is_binary(*format) || !codec.read(*format, bytes).value) return;
  sink({.format = format, .bytes = std::string(bytes)});
}

}  // namespace pidflo::carrier
