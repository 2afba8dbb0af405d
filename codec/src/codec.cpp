#include "pidflo/codec.hpp"

#include <algorithm>
#include <array>

#include "detect.hpp"
#include "dhcp/dhcp.hpp"
#include "dhcp/lldp.hpp"
#include "json/json.hpp"
#include "model/validate.hpp"
#include "polk/polk.hpp"
#include "reader.hpp"
#include "tlv/tlv.hpp"
#include "xml/xml.hpp"

namespace pidflo {
namespace {

std::string encode(Format format, const Document& document, const WriteOptions& options,
                   Findings& findings) {
  switch (format) {
    case Format::xml:
      return xml::write(document, findings);
    case Format::json:
      return json::write(document);
    case Format::tlv_rfc7035:
      return tlv::write(document, tlv::Dialect::rfc7035, options, findings);
    case Format::tlv_draft05:
      return tlv::write(document, tlv::Dialect::draft05, options, findings);
    case Format::tlv_polk:
      return polk::write(document, options, findings);
    case Format::dhcp4:
      return dhcp::write(document, dhcp::Version::v4, options, findings);
    case Format::dhcp6:
      return dhcp::write(document, dhcp::Version::v6, options, findings);
    case Format::lldp:
      return lldp::write(document, options, findings);
  }
  return {};
}

}  // namespace

std::span<const Format> all_formats() {
  static constexpr std::array formats{Format::xml,         Format::json,     Format::tlv_rfc7035,
                                      Format::tlv_draft05, Format::tlv_polk, Format::dhcp4,
                                      Format::dhcp6,       Format::lldp};
  return formats;
}

std::string_view name(Format format) {
  constexpr auto names = std::to_array<std::string_view>(
      {"xml", "json", "tlv-rfc7035", "tlv-draft05", "tlv-polk", "dhcp4", "dhcp6", "lldp"});
  return names.at(static_cast<std::size_t>(format));
}

std::optional<Format> format_by_name(std::string_view name) {
  if (name == "tlv") return Format::tlv_rfc7035;
  for (const Format format : all_formats()) {
    if (pidflo::name(format) == name) return format;
  }
  return std::nullopt;
}

std::string_view version() { return PIDFLO_VERSION; }

struct Codec::State {
  Reader reader;
};

Codec::Codec() : state_(std::make_unique<State>()) {}
Codec::Codec(Codec&&) noexcept = default;
Codec& Codec::operator=(Codec&&) noexcept = default;
Codec::~Codec() = default;

Result<Document> Codec::read(Format format, std::string_view input) {
  Findings findings;
  Document document = state_->reader.read(format, input, findings);
  return std::move(findings).result(std::move(document));
}

Result<std::string> Codec::write(Format format, const Document& document,
                                 const WriteOptions& options) {
  // Faults that leave the document usable are the reader's to report, not the writer's.
  Findings faults;
  validate(document, faults);
  if (faults.refused()) return std::move(faults).result(std::string());

  Findings findings;
  std::string bytes = encode(format, document, options, findings);
  return std::move(findings).result(std::move(bytes));
}

Result<Format> Codec::detect(std::string_view input) {
  return detect_format(input, state_->reader);
}

}  // namespace pidflo
