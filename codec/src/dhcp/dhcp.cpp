#include "dhcp/dhcp.hpp"

#include <algorithm>
#include <array>

#include "bytes/byte_writer.hpp"
#include "dhcp/payload.hpp"
#include "model/rules/dhcp.hpp"

namespace pidflo::dhcp {
namespace {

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

/// Picks the location payloads out of a list of options.
class OptionWalker {
 public:
  OptionWalker(std::string_view input, Version version, Findings& findings, Trace* trace)
      : rest_(input), version_(version), findings_(findings), reading_(findings, trace) {}

  std::vector<Received> walk() && {
    const bool v4 = version_ == Version::v4;
    if (v4 && rest_.rest().starts_with(magic_cookie)) skip(magic_cookie.size(), "magic cookie");
    while (!rest_.empty()) {
      const std::string_view bytes = rest_.rest();
      if (v4 && bytes.front() == pad_option) {
        skip(std::min(bytes.find_first_not_of(pad_option), bytes.size()), "pad");
      } else if (v4 && bytes.front() == end_option) {
        skip(1, "end");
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
  std::optional<std::uint32_t> take_field() {
    return rest_.take_unsigned(version_ == Version::v6 ? 2 : 1);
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

}  // namespace

Document read(std::string_view input, Version version, Findings& findings, Trace* trace) {
  return read_payloads(OptionWalker(input, version, findings, trace).walk(), findings, trace);
}

std::string write(const Document& document, Version version, const WriteOptions& options,
                  Findings& findings) {
  const Carrier carrier =
      version == Version::v6    ? Carrier{"dhcp6", Form::uncertainty, false, max_v6_option}
      : options.dhcp_option_123 ? Carrier{"dhcp4", Form::resolution, false, max_document_bytes}
                                : Carrier{"dhcp4", Form::uncertainty, true, max_document_bytes};
  ByteWriter out;
  for (const Payload& payload : write_payloads(document, carrier, options, findings)) {
    const std::uint16_t code = find_option_type(version, [&](const OptionType& type) {
                                 return type.content == payload.content;
                               })->code;
    if (version == Version::v6) {
      out.put_u16(code);
      out.put_u16(static_cast<std::uint16_t>(payload.bytes.size()));
      out.put(payload.bytes);
      continue;
    }
    // RFC 3396 §6: a long value is cut at any byte.
    for (std::size_t offset = 0; offset < payload.bytes.size(); offset += max_v4_piece) {
      const std::string_view piece = std::string_view(payload.bytes).substr(offset, max_v4_piece);
      out.put_u8(static_cast<std::uint8_t>(code));
      out.put_u8(static_cast<std::uint8_t>(piece.size()));
      out.put(piece);
    }
  }
  return std::move(out).bytes();
}

}  // namespace pidflo::dhcp
