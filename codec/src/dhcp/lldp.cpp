#include "dhcp/lldp.hpp"

#include <algorithm>
#include <array>

#include "bytes/byte_writer.hpp"
#include "dhcp/bare_value.hpp"
#include "dhcp/payload.hpp"
#include "dhcp/rules.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::lldp {
namespace {

using dhcp::Content;

// A header is 7 bits of type and 9 of length (IEEE 802.1AB).
constexpr std::size_t header_size = 2;
constexpr int length_bits = 9;
constexpr std::size_t max_tlv_size = (1U << length_bits) - 1;
constexpr unsigned end_type = 0;
constexpr unsigned organization_type = 127;

/// The OUI of the TIA, and its subtype for Location Identification.
constexpr std::string_view location_prefix{"\x00\x12\xbb\x03", 4};

struct DataFormat {
  std::uint8_t code;
  Content content;
  std::string_view name;
};

constexpr DataFormat coordinate_format{1, Content::resolution, "coordinates"};
constexpr DataFormat civic_format{2, Content::civic, "civic address"};
constexpr DataFormat elin_format{3, Content::elin, "ELIN"};
constexpr std::array data_formats{coordinate_format, civic_format, elin_format};

constexpr std::size_t max_civic_size = 0xff;
constexpr std::size_t max_data_size = max_tlv_size - location_prefix.size() - 1;

bool is_padding(std::string_view bytes) { return bytes.find_first_not_of('\0') == bytes.npos; }

/// Whether the bytes are exactly a length, "what", a country and so many more.
bool looks_like_civic_data(ByteReader bytes) {
  auto address = bytes.take(bytes.take_u8().value_or(0));
  return address && address->size() >= dhcp::civic_header_size && is_padding(bytes.rest()) &&
         address->take_u8() <= dhcp::what_client && is_country_code(address->take(2)->rest());
}

/// Whether the bytes are exactly a format and its data.
bool looks_like_location_data(ByteReader bytes) {
  const auto format = bytes.take_u8();
  if (format == civic_format.code) return looks_like_civic_data(bytes);
  if (format == elin_format.code) return dhcp::is_elin(bytes.rest());
  return format == coordinate_format.code && bytes.size() == dhcp::lci_size &&
         dhcp::is_datum(static_cast<std::uint8_t>(bytes.rest().back()));
}

/// Picks the location payloads out of a list of TLVs.
class TlvWalker {
 public:
  TlvWalker(Findings& findings, Trace* trace) : findings_(findings), reading_(findings, trace) {}

  std::vector<dhcp::Received> walk(ByteReader input) && {
    // Hex is often pasted from a point inside the TLV. Other TLVs could look like that by chance.
    const bool has_header =
        input.rest().find(location_prefix, header_size) != std::string_view::npos;
    if (has_header || !read_without_header(input)) {
      while (!input.empty()) read_tlv(input);
    }
    skipped_.report(findings_);
    return std::move(payloads_);
  }

 private:
  bool read_without_header(ByteReader input) {
    const auto bare = dhcp::content_of_bare_value(input.rest());
    ByteReader after_subtype = input;
    const auto subtype = after_subtype.take(1);
    if (input.rest().starts_with(location_prefix)) {
      report_missing_header("the OUI");
      read_location(input, input.origin());
    } else if (looks_like_civic_data(input)) {
      report_missing_header("the length of a civic address");
      read_civic_data(input, input.origin());
    } else if (looks_like_location_data(input)) {
      report_missing_header("the location data format");
      read_data(input, input.origin());
    } else if (input.peek(0, 1) == 3U && looks_like_location_data(after_subtype)) {
      report_missing_header("the subtype");
      reading_.nested().explain(*subtype, "subtype", "location identification");
      read_data(after_subtype, input.origin());
    } else if (bare == Content::civic || bare == Content::resolution) {
      report_missing_header(bare == Content::civic ? "\"what\"" : "the latitude");
      keep(bare == Content::civic ? civic_format : coordinate_format, input, input.origin());
    } else {
      return false;
    }
    return true;
  }

  void report_missing_header(std::string_view start) {
    findings_.add(dhcp_rules["lldp-header"], Origin::byte(0),
                  "there is no TLV header; the input is read as starting at {}", start);
  }

  void read_tlv(ByteReader& input) {
    const ByteReader start = input;
    const auto header = input.take_u16();
    const std::size_t length = header.value_or(0) & max_tlv_size;
    const unsigned type = header.value_or(0) >> length_bits;
    const auto value = header ? input.take(length) : std::nullopt;
    if (!value) {
      reading_.explain(start, "incomplete TLV", "not read");
      findings_.refuse(dhcp_rules["lldp-complete"], start.origin(), "{}",
                       header ? fmt::format("TLV {} announces {}, but the input ends after {}",
                                            type, tlv::byte_count(length), input.size())
                              : "the input ends inside the header of a TLV");
      input.take(input.size());
      return;
    }
    const bool is_location =
        type == organization_type && value->rest().starts_with(location_prefix);
    const std::string name = type == end_type ? "end" : fmt::format("TLV {}", type);
    if (reading_.tracing())
      reading_.explain(start.offset(), sizeof *header, name, tlv::byte_count(length));
    if (is_location) {
      read_location(*value, start.origin());
      return;
    }
    skipped_.add(start.origin(), name);
    reading_.nested().explain(*value, "value", "skipped");
    if (type != end_type) return;
    dhcp::doubt_bytes_after_end(input, findings_);
    reading_.explain(*input.take(input.size()), "bytes after the end", "skipped");
  }

  void read_location(ByteReader value, Origin origin) {
    reading_.nested().explain(*value.take(location_prefix.size() - 1), "OUI", "TIA");
    reading_.nested().explain(*value.take(1), "subtype", "location identification");
    read_data(value, origin);
  }

  void read_data(ByteReader data, Origin origin) {
    const ByteReader start = data;
    const auto code = data.take_u8();
    const auto* format = std::ranges::find(data_formats, code.value_or(0), &DataFormat::code);
    if (format == data_formats.end()) {
      reading_.nested().explain(start, "format and data", "not read");
      findings_.add(dhcp_rules["lldp-format"], start.origin(),
                    "the location data format is {}, so the TLV is left out",
                    code ? std::to_string(*code) : "missing");
      return;
    }
    reading_.nested().explain(start.offset(), 1, "format", format->name);
    if (format->content == Content::civic) {
      read_civic_data(data, origin);
    } else {
      keep(*format, data, origin);
    }
  }

  void read_civic_data(ByteReader data, Origin origin) {
    const ByteReader start = data;
    const auto length = data.take_u8();
    const std::size_t present = data.size();
    const auto address = length ? data.take(*length) : std::nullopt;
    if (!address || !is_padding(data.rest())) {
      reading_.nested().explain(start, "length and address", "not read");
      findings_.add(dhcp_rules["lldp-civic-length"], start.origin(),
                    "the length of the address is {}, and {} follow; it is left out",
                    length ? std::to_string(*length) : "missing", tlv::byte_count(present));
      return;
    }
    if (reading_.tracing())
      reading_.nested().explain(start.offset(), 1, "length", tlv::byte_count(*length));
    keep(civic_format, *address, origin);
    if (data.empty()) return;
    reading_.nested().explain(data, "padding", "skipped");
    findings_.add(dhcp_rules["lldp-padding"], data.origin(),
                  "the address is padded with {} of zero", tlv::byte_count(data.size()));
  }

  void keep(const DataFormat& format, ByteReader bytes, Origin origin) {
    payloads_.push_back({format.content, fmt::format("{} TLV", format.name), origin});
    payloads_.back().append(bytes);
  }

  Findings& findings_;
  tlv::Reading reading_;
  std::vector<dhcp::Received> payloads_;
  dhcp::Skipped skipped_;
};

Document read(std::string_view input, const ReadContext& context) {
  return dhcp::read_payloads(TlvWalker(context.findings, context.trace).walk(ByteReader(input)),
                             context.findings, context.trace);
}

std::string write(const Document& document, const WriteContext& context) {
  constexpr dhcp::Carrier carrier{dhcp::Form::resolution, false, max_civic_size};
  ByteWriter out;
  for (const auto& [content, bytes] : dhcp::write_payloads(document, carrier, context)) {
    if (content == Content::elin && (!dhcp::is_elin(bytes) || bytes.size() > max_data_size)) {
      context.findings.cannot_carry(
          Part::elin, document.preferred_location()->origin,
          "the ELIN {} is not a string of at most {} digits; json can carry it", quote(bytes),
          max_data_size);
    }
    const bool counted = content == Content::civic;
    const std::size_t length = location_prefix.size() + (counted ? 2 : 1) + bytes.size();
    if (!context.options.value_only) {
      out.put_u16(static_cast<std::uint16_t>(organization_type << length_bits | length));
      out.put(location_prefix);
      out.put_u8(std::ranges::find(data_formats, content, &DataFormat::content)->code);
    }
    if (counted) out.put_u8(static_cast<std::uint8_t>(bytes.size()));
    out.put(bytes);
  }
  return std::move(out).bytes();
}

bool starts_with_organization_tlv(ByteReader input) {
  return input.take_u8().value_or(0) >> 1 == organization_type;
}

/// The end, the chassis id, and the type that holds a location.
constexpr auto tlv_types = std::to_array<std::uint8_t>({end_type, 1, organization_type});

/// `location_prefix` and the code of `civic_format`.
constexpr std::string_view civic_prefix{"\x00\x12\xbb\x03\x02", 5};

}  // namespace

constexpr Descriptor descriptor{
    .name = "lldp",
    .read = read,
    .write = write,
    .detection = {starts_with_organization_tlv, &dhcp_rules["lldp-header"]},
    .framing =
        {.type_bits = 16 - length_bits,
         .length_bits = length_bits,
         .types = tlv_types,
         .civic = {{.type = organization_type, .prefix = civic_prefix, .has_own_length = true}}},
    .binary32 = Binary32::relative_and_dynamic,
    .carries = {.country = true,
                .geodetic_baseline = true,
                .every_shape = true,
                .what = true,
                .elin = true,
                .unknown_tlvs = UnknownTlv::Registry::rfc7035},
    .rules = dhcp_rules.rows,
    .has_topics = true,
};

}  // namespace pidflo::lldp
