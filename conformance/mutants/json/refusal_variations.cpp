// Legal readers that refuse what they need not accept.

#include <algorithm>
#include <array>

#include "byte_edits.hpp"
#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::mutants {
namespace {

/// Nothing obliges a recipient to repair a document that breaks a MUST or its schema.
void refuse_broken_documents(std::string& xml, Conversion) {
  static constexpr auto fatal = std::to_array<std::string_view>(
      {"presence-entity", "device-id", "geopriv-usage-rules", "civic-no-language", "crs-present",
       "crs-outermost", "polygon-closed"});
  thread_local Codec codec;
  const auto is_fatal = [](const Finding& finding) {
    return std::ranges::find(fatal, finding.rule->id) != fatal.end();
  };
  if (std::ranges::any_of(codec.read(Format::xml, xml).findings, is_fatal)) xml.clear();
}

/// RFC 3863 §4.1 and XML 1.0 §4.3.3 demand UTF-8 and UTF-16, and no other encoding.
void refuse_legacy_encodings(std::string& xml, Conversion) {
  if (!xml.starts_with("<?xml") || xml.size() < 6 || !is_blank(xml[5])) return;
  const auto declaration = lower_case(std::string_view(xml).substr(0, xml.find('>')));
  if (contains(declaration, "encoding") && !contains(declaration, "utf")) xml.clear();
}

/// RFC 7035 §4.9.4: a recipient need not take more than 15 points.
void refuse_long_offset_rings(Document& document, Conversion) {
  bool too_long = false;
  each_relative(document, [&](RelativeLocation& relative) {
    too_long = too_long || positions(relative.offset).size() > 15;
  });
  if (too_long) document.locations.clear();
}

/// RFC 3863 §7 demands only UTF-8, so the input may end at its first zero byte.
/// Written as a fault, but no clause demands otherwise.
void input_as_c_string(std::string& xml, Conversion) {
  xml.resize(std::min(xml.find('\0'), xml.size()));
}

/// RFC 6225 §2.2.3.1: a client MUST support option 144, but only MAY support option 123.
void refuses_option_123(Document& document, Conversion) {
  const auto only_option_123 = [](const Location& location) {
    if (!location.lci || location.lci->form != CoordinateLci::Form::resolution) return false;
    return std::ranges::all_of(location.baseline.civic,
                               [](const CivicAddress& address) { return address.country.empty(); });
  };
  if (std::ranges::all_of(document.locations, only_option_123)) document.locations.clear();
}

/// Written as a fault, but RFC 3863 §4.1 makes every sender write a declaration.
void requires_declaration(std::string& xml, Conversion) {
  if (xml.find('\0') == xml.npos && xml.find("<?xml") == xml.npos) xml.clear();
}

/// RFC 4119 §2.2.2: a recipient discards an object that arrives after its retention has expired.
void refuses_expired(Document& document, Conversion) {
  constexpr double start_of_2025 = 1'735'689'600;
  const auto expired = [](const Location& location) {
    const auto expiry = parse_date_time(location.usage_rules.retention_expiry);
    return expiry && *expiry < start_of_2025;
  };
  if (std::ranges::all_of(document.locations, expired)) document.locations.clear();
}

}  // namespace

std::span<const Variation> json_refusal_variations() {
  static constexpr Variation table[] = {
      {.name = "report-refuses-broken-xml",
       .applies = reports_on_xml,
       .input = refuse_broken_documents},
      {.name = "report-refuses-legacy-encodings",
       .applies = reports_on_xml,
       .input = refuse_legacy_encodings},
      {.name = "report-refuses-over-15-points",
       .applies = reports_on_streams,
       .model = refuse_long_offset_rings},
      {.name = "report-refuses-utf16", .applies = reads<Format::xml>, .input = input_as_c_string},
      {.name = "report-refuses-option-123",
       .applies = reads<Format::dhcp4>,
       .model = refuses_option_123},
      {.name = "report-requires-declaration",
       .applies = reads<Format::xml>,
       .input = requires_declaration},
      {.name = "report-refuses-expired", .applies = reads<Format::xml>, .model = refuses_expired},
  };
  return table;
}

}  // namespace pidflo::mutants
