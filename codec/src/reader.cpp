#include "reader.hpp"

#include "dhcp/dhcp.hpp"
#include "dhcp/lldp.hpp"
#include "json/json.hpp"
#include "model/rules/general.hpp"
#include "model/validate.hpp"
#include "polk/polk.hpp"
#include "text/saved_text.hpp"
#include "tlv/tlv.hpp"
#include "xml/xml.hpp"

namespace pidflo {

Document Reader::read(Format format, std::string_view input, Findings& findings, Trace* trace) {
  if (input.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], Origin::byte(max_document_bytes),
                    "the document is longer than 16 MiB");
    return {};
  }
  Document document = decode(format, input, findings, trace);
  validate(document, findings);
  return document;
}

Document Reader::decode(Format format, std::string_view input, Findings& findings, Trace* trace) {
  switch (format) {
    case Format::xml:
      return xml::read(input, parser_, findings);
    case Format::json:
      return json::read(decode_saved_text(input), findings);
    case Format::tlv_rfc7035:
      return tlv::read(input, tlv::Dialect::rfc7035, findings, trace);
    case Format::tlv_draft05:
      return tlv::read(input, tlv::Dialect::draft05, findings, trace);
    case Format::tlv_polk:
      return polk::read(input, findings, trace);
    case Format::dhcp4:
      return dhcp::read(input, dhcp::Version::v4, findings, trace);
    case Format::dhcp6:
      return dhcp::read(input, dhcp::Version::v6, findings, trace);
    case Format::lldp:
      return lldp::read(input, findings, trace);
  }
  return {};
}

}  // namespace pidflo
