#include "controls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adapter/reference_adapter.hpp"
#include "byte_edits.hpp"
#include "io/wording.hpp"
#include "json/json.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

using conformance::Answer;

void vary_model(Document& document, Format target) {
  each_ring(document,
            [](std::vector<Position>& ring) { std::ranges::rotate(ring, ring.begin() + 1); });
  each_address(document, [](CivicAddress& address) {
    std::ranges::reverse(address.extensions);
    std::ranges::transform(address.lang, address.lang.begin(), to_lower);
  });
  if (is_binary(target)) return;

  each_place(document, [](Place& place) { std::ranges::reverse(place.civic); });
  if (document.entity.empty()) document.entity = "pres:someone@example.org";
  for (Location& location : document.locations) {
    std::optional<bool>& allowed = location.usage_rules.retransmission_allowed;
    allowed = allowed.value_or(false);
    if (location.holder.timestamp.ends_with('Z'))
      replace_all(location.holder.timestamp, "Z", "+00:00");
  }
}

void respell_number(std::string& number) {
  if (!contains(lower_case(number), "e")) number += contains(number, ".") ? "00E0" : ".E+0";
  if (!number.starts_with('-')) number.insert(0, "+0");
}

void write_pos_for_pos_list(std::string& xml) {
  each_content(xml, "posList", [](std::string& content) {
    std::string elements;
    for (const std::string_view line : conformance::lines_of(trim(content))) {
      elements += fmt::format("<gml:pos>{}</gml:pos><!-- a vertex -->", line);
    }
    content = elements;
  });
  replace_all(xml, "<gml:posList>", "");
  replace_all(xml, "</gml:posList>", "");
}

void vary_xml(std::string& xml) {
  write_pos_for_pos_list(xml);
  for (const std::string_view element : {"pos", "radius", "orientation", "scale"}) {
    each_content(xml, element, [](std::string& list) { each_word(list, respell_number); });
  }
  for (const std::string_view prefix : {"gp", "gml", "gs", "ca", "rel", "dm"}) {
    replace_all(xml, fmt::format("<{}:", prefix), fmt::format("<other-{}:", prefix));
    replace_all(xml, fmt::format("</{}:", prefix), fmt::format("</other-{}:", prefix));
    replace_all(xml, fmt::format("xmlns:{}=", prefix), fmt::format("xmlns:other-{}=", prefix));
  }
}

// Ascending order is only a SHOULD (RFC 4776 §3.4). Language and script keep their places.
void reverse_catypes(std::vector<Tlv>& tlvs) {
  const auto is_element = [](const Tlv& tlv) { return tlv.type >= 1 && tlv.type <= 40; };
  for (auto run = tlvs.begin(); run != tlvs.end();) {
    run = std::find_if(run, tlvs.end(), is_element);
    const auto end = std::find_if_not(run, tlvs.end(), is_element);
    std::reverse(run, end);
    run = end;
  }
}

}  // namespace

conformance::Identity LegalAdapter::identity() const {
  return {"legal-differences", std::string(version()), conformance::format_conversions()};
}

Answer LegalAdapter::convert(conformance::Conversion conversion, std::string_view input) {
  Result<Document> document = codec_.read(conversion.from, input);
  if (!document.value) return conformance::rejection(document.findings);
  vary_model(*document.value, conversion.to);
  Result<std::string> output =
      codec_.write(conversion.to, *document.value, {.polk_narrow_types = true});
  if (!output.value) return conformance::rejection(output.findings);

  // The edits are textual, and would reach into foreign XML.
  const bool has_foreign_xml = contains(json::write(*document.value), "oreignXml\"");
  if (conversion.to == Format::xml && !has_foreign_xml) vary_xml(*output.value);
  if (conversion.to == Format::tlv_rfc7035 || conversion.to == Format::tlv_draft05) {
    edit_tlvs(*output.value, reverse_catypes);
  }
  return {Answer::Kind::output, *std::move(output.value)};
}

}  // namespace pidflo::mutants
