#include "dhcp/dhcp.hpp"

#include <algorithm>
#include <array>

#include "bytes/byte_writer.hpp"
#include "dhcp/bare_value.hpp"
#include "dhcp/payload.hpp"
#include "dhcp/rules.hpp"

namespace pidflo::dhcp {
namespace {

enum class Version { v4, v6 };

struct OptionType {
  Version version;
  std::uint16_t code;
  Content content;
  std::string_view name;
};

// RFC 4776 §3.1 and §3.2; RFC 6225 §2.1 and §2.2.
constexpr auto option_types = std::to_array<OptionType>({
    {Version::v4, 99, Content::civic, "civic address"},
    {Version::v4, 123, Content::resolution, "GeoConf"},
    {Version::v4, 144, Content::uncertainty, "GeoLoc"},
    {Version::v6, 36, Content::civic, "civic address"},
    {Version::v6, 63, Content::uncertainty, "GeoLoc"},
});

// RFC 2132 §2, §3.1 and §3.2. No valid option 99 starts like the cookie.
constexpr std::string_view magic_cookie = "\x63\x82\x53\x63";
constexpr char pad_option = '\x00';
constexpr char end_option = '\xff';

constexpr std::size_t max_v4_piece = 0xff;
constexpr std::size_t max_v6_option = 0xffff;

template <class Predicate>
const OptionType* find_option_type(Version version, Predicate matches) {
  const auto* found = std::ranges::find_if(option_types, [&](const OptionType& type) {
    return type.version == version && matches(type);
  });
  return found == option_types.end() ? nullptr : found;
}

constexpr std::size_t field_size(Version version) { return version == Version::v6 ? 2 : 1; }

/// Whether the input is whole options, and one of them is a location.
bool is_list_with_location(ByteReader input, Version version) {
  const bool v4 = version == Version::v4;
  if (v4 && input.rest().starts_with(magic_cookie)) input.take(magic_cookie.size());
  bool has_location = false;
  while (!input.empty()) {
    const char first = input.rest().front();
    if (v4 && first == end_option) break;
    const auto code = input.take_unsigned(field_size(version));
    if (v4 && first == pad_option) continue;
    const auto length = input.take_unsigned(field_size(version));
    if (!length || !input.take(*length)) return false;
    const auto has_code = [&](const OptionType& type) { return type.code == code; };
    has_location |= find_option_type(version, has_code) != nullptr;
  }
  return has_location;
}

struct BareValue {
  const OptionType* type;
  std::size_t offset;  ///< How much of the header is left before it.
};

/// The value of one option, if the input is that after less than the whole header. A short list of
/// options can pass for coordinates by chance, and what the RFCs define goes before a guess.
std::optional<BareValue> find_bare_value(std::string_view input, Version version) {
  const std::size_t width = field_size(version);
  for (std::size_t offset = 0; offset < 2 * width; offset += offset == 0 ? width : 1) {
    if (offset > 0 && ByteReader(input).peek(offset - width, width) != input.size() - offset)
      continue;
    const std::optional<Content> content = content_of_bare_value(input.substr(offset));
    const OptionType* type =
        find_option_type(version, [&](const OptionType& each) { return each.content == content; });
    if (type == nullptr) continue;
    if (content != Content::civic && is_list_with_location(ByteReader(input), version)) break;
    return BareValue{type, offset};
  }
  return std::nullopt;
}

/// Picks the location payloads out of a list of options.
class OptionWalker {
 public:
  OptionWalker(std::string_view input, Version version, Findings& findings, Trace* trace)
      : rest_(input), version_(version), findings_(findings), reading_(findings, trace) {}

  std::vector<Received> walk() && {
    const bool v4 = version_ == Version::v4;
    if (const auto value = find_bare_value(rest_.rest(), version_)) read_bare_value(*value);
    if (v4 && rest_.rest().starts_with(magic_cookie)) skip(magic_cookie.size(), "magic cookie");
    while (!rest_.empty()) {
      const std::string_view bytes = rest_.rest();
      if (v4 && bytes.front() == pad_option) {
        skip(std::min(bytes.find_first_not_of(pad_option), bytes.size()), "pad");
      } else if (v4 && bytes.front() == end_option) {
        skip(1, "end");
        doubt_bytes_after_end(rest_, findings_);
        if (!rest_.empty()) skip(rest_.size(), "bytes after the end");
      } else {
        read_option();
      }
    }
    skipped_.report(findings_);
    for (const Received& payload : payloads_) {
      if (payload.pieces.size() == 1 || payload.bytes.size() > max_v4_piece) continue;
      findings_.add(dhcp_rules["dhcp-needless-split"], payload.where(), "{} are sent in {} pieces",
                    tlv::byte_count(payload.bytes.size()), payload.pieces.size());
    }
    return std::move(payloads_);
  }

 private:
  std::optional<std::uint32_t> take_field() { return rest_.take_unsigned(field_size(version_)); }

  void read_bare_value(BareValue value) {
    const std::string name = fmt::format("option {}", value.type->code);
    findings_.add(dhcp_rules["dhcp-header"], Origin::byte(0),
                  "the {} missing; the input is read as the value of {}",
                  value.offset == 0 ? "code and length are" : "code is", name);
    const ByteReader length = *rest_.take(value.offset);
    reading_.explain(length, "rest of the header", tlv::byte_count(rest_.size()));
    payload_for(*value.type, name, Origin::byte(0)).append(*rest_.take(rest_.size()));
  }

  void skip(std::size_t count, const std::string& name) {
    skipped_.add(rest_.origin(), name);
    reading_.explain(*rest_.take(count), name, "skipped");
  }

  void read_option() {
    const ByteReader start = rest_;
    const auto code = take_field();
    const auto length = take_field();
    const auto value = length ? rest_.take(*length) : std::nullopt;
    if (!value) {
      refuse_incomplete(start, code, length);
      return;
    }
    const OptionType* type =
        find_option_type(version_, [&](const OptionType& known) { return known.code == *code; });
    std::string name = fmt::format("option {}", *code);
    if (reading_.tracing()) {
      reading_.explain(start.offset(), value->offset() - start.offset(),
                       type ? fmt::format("{} {}", name, type->name) : name,
                       tlv::byte_count(*length));
    }
    if (type) {
      payload_for(*type, std::move(name), start.origin()).append(*value);
    } else {
      skipped_.add(start.origin(), name);
      reading_.nested().explain(*value, "value", "skipped");
    }
  }

  /// In DHCPv4, all options with one code are pieces of one value (RFC 3396 §7).
  Received& payload_for(const OptionType& type, std::string name, Origin origin) {
    if (version_ == Version::v4) {
      const auto earlier = std::ranges::find(payloads_, type.content, &Received::content);
      if (earlier != payloads_.end()) return *earlier;
    }
    return payloads_.emplace_back(Received{type.content, std::move(name), origin});
  }

  void refuse_incomplete(ByteReader start, std::optional<std::uint32_t> code,
                         std::optional<std::uint32_t> length) {
    reading_.explain(start, "incomplete option", "not read");
    if (length) {
      findings_.refuse(dhcp_rules["dhcp-complete"], start.origin(),
                       "option {} announces {}, but the input ends after {}", *code,
                       tlv::byte_count(*length), rest_.size());
    } else {
      findings_.refuse(dhcp_rules["dhcp-complete"], start.origin(),
                       "the input ends inside the header of an option");
    }
    rest_.take(rest_.size());
  }

  ByteReader rest_;
  Version version_;
  Findings& findings_;
  tlv::Reading reading_;
  std::vector<Received> payloads_;
  Skipped skipped_;
};

template <Version version>
Document read_options(std::string_view input, const ReadContext& context) {
  return read_payloads(OptionWalker(input, version, context.findings, context.trace).walk(),
                       context.findings, context.trace);
}

std::uint16_t option_code(Version version, Content content) {
  return find_option_type(version, [&](const OptionType& type) { return type.content == content; })
      ->code;
}

std::string write_v4_options(const Document& document, const WriteContext& context) {
  const Carrier carrier = context.options.dhcp_option_123
                              ? Carrier{Form::resolution, false, max_document_bytes}
                              : Carrier{Form::uncertainty, true, max_document_bytes};
  ByteWriter out;
  for (const Payload& payload : write_payloads(document, carrier, context)) {
    if (context.options.value_only) return payload.bytes;
    // RFC 3396 §6: a long value is cut at any byte.
    for (std::size_t offset = 0; offset < payload.bytes.size(); offset += max_v4_piece) {
      const std::string_view piece = std::string_view(payload.bytes).substr(offset, max_v4_piece);
      out.put_u8(static_cast<std::uint8_t>(option_code(Version::v4, payload.content)));
      out.put_u8(static_cast<std::uint8_t>(piece.size()));
      out.put(piece);
    }
  }
  return std::move(out).bytes();
}

std::string write_v6_options(const Document& document, const WriteContext& context) {
  constexpr Carrier carrier{Form::uncertainty, false, max_v6_option};
  ByteWriter out;
  for (const Payload& payload : write_payloads(document, carrier, context)) {
    if (context.options.value_only) return payload.bytes;
    out.put_u16(option_code(Version::v6, payload.content));
    out.put_u16(static_cast<std::uint16_t>(payload.bytes.size()));
    out.put(payload.bytes);
  }
  return std::move(out).bytes();
}

/// 123 is also a brace and a TLV of RFC 7035, so it counts only with the length of its payload.
bool starts_with_v4_option(ByteReader input) {
  const auto code = input.peek(0, 1);
  return code == 99U || code == 144U || (code == 123U && input.peek(1, 1) == 16U);
}

/// An address after a length of one byte is also LLDP-MED's civic data.
bool is_lldp_civic_data(std::string_view input, const Document& /*document*/) {
  const auto value = find_bare_value(input, Version::v4);
  return value && value->offset > 0 && value->type->content == Content::civic;
}

bool starts_with_v6_option(ByteReader input) {
  const auto code = input.take_u16();
  return (code == 36 || code == 63) && input.take_u8().value_or(0xff) < 0x20;
}

// The location options, and some that stand beside them in a message.
constexpr auto v4_codes = std::to_array<std::uint8_t>({0, 53, 99, 123, 144, 255});
constexpr auto v6_codes = std::to_array<std::uint8_t>({1, 36, 63});

}  // namespace

constexpr Descriptor v4_descriptor{
    .name = "dhcp4",
    .read = read_options<Version::v4>,
    .write = write_v4_options,
    .detection = {starts_with_v4_option, &dhcp_rules["dhcp-header"], is_lldp_civic_data},
    .framing = {.type_bits = 8,
                .length_bits = 8,
                .types = v4_codes,
                .civic = {{.type = 99}},
                .splits_long_values = true},
    .binary32 = Binary32::relative_and_dynamic,
    .carries = {.country = true,
                .long_address = true,
                .geodetic_baseline = true,
                .every_shape = true,
                .what = true,
                .unknown_tlvs = UnknownTlv::Registry::rfc7035},
    .rules = dhcp_rules.rows,
    .has_topics = true,
};

constexpr Descriptor v6_descriptor{
    .name = "dhcp6",
    .read = read_options<Version::v6>,
    .write = write_v6_options,
    .detection = {starts_with_v6_option, &dhcp_rules["dhcp-header"]},
    .framing = {.type_bits = 16, .length_bits = 16, .types = v6_codes, .civic = {{.type = 36}}},
    .binary32 = Binary32::relative_and_dynamic,
    .carries = {.country = true,
                .geodetic_baseline = true,
                .every_shape = true,
                .what = true,
                .unknown_tlvs = UnknownTlv::Registry::rfc7035},
    .rules = dhcp_rules.rows,
    .has_topics = true,
};

}  // namespace pidflo::dhcp
