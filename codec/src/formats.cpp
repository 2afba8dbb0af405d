#include "formats.hpp"

#include <vector>

#include "dhcp/dhcp.hpp"
#include "dhcp/lldp.hpp"
#include "json/json.hpp"
#include "polk/polk.hpp"
#include "tlv/tlv.hpp"
#include "xml/xml.hpp"

namespace pidflo {
namespace {

/// Null past the last format. One that is missing here does not compile.
const Descriptor* find_descriptor(Format format) {
  switch (format) {
    case Format::xml:
      return &xml::descriptor;
    case Format::json:
      return &json::descriptor;
    case Format::tlv_rfc7035:
      return &tlv::rfc7035_descriptor;
    case Format::tlv_draft05:
      return &tlv::draft05_descriptor;
    case Format::tlv_polk:
      return &polk::descriptor;
    case Format::dhcp4:
      return &dhcp::v4_descriptor;
    case Format::dhcp6:
      return &dhcp::v6_descriptor;
    case Format::lldp:
      return &lldp::descriptor;
  }
  return nullptr;
}

struct FormatTable {
  FormatTable() {
    for (int number = 0; const Descriptor* found = find_descriptor(Format{number}); ++number) {
      formats.push_back(Format{number});
      descriptors.push_back(found);
    }
  }

  std::vector<Format> formats;
  std::vector<const Descriptor*> descriptors;
};

const FormatTable& format_table() {
  static const FormatTable table;
  return table;
}

}  // namespace

std::span<const Format> all_formats() { return format_table().formats; }

std::span<const Descriptor* const> all_descriptors() { return format_table().descriptors; }

const Descriptor& descriptor_of(Format format) {
  return *format_table().descriptors.at(static_cast<std::size_t>(format));
}

std::string_view name(Format format) { return descriptor_of(format).name; }

std::optional<Format> format_by_name(std::string_view name) {
  if (name == "tlv") return Format::tlv_rfc7035;
  for (const Format format : all_formats()) {
    if (descriptor_of(format).name == name) return format;
  }
  return std::nullopt;
}

}  // namespace pidflo
