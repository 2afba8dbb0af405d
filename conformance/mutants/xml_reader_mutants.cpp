#include <algorithm>
#include <array>

#include "byte_edits.hpp"
#include "model/civic_table.hpp"
#include "mutant.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

void reject_if_a_pos(std::string& xml, bool (*is_beyond_it)(std::string_view)) {
  bool rejects = false;
  each_content(xml, "pos", [&](std::string& numbers) { rejects |= is_beyond_it(numbers); });
  if (rejects) xml.clear();
}

void need_the_gml_prefix(std::string& xml) {
  if (contains(xml, "http://www.opengis.net/gml") && !contains(xml, "xmlns:gml=")) xml.clear();
}

void skip_cdata(std::string& xml) {
  replace_all(xml, "<![CDATA[", "<!--");
  replace_all(xml, "]]>", "-->");
}

void stop_at_a_comment(std::string& xml) {
  each_content(xml, "posList", [](std::string& numbers) {
    numbers.resize(std::min(numbers.size(), numbers.find("<!--")));
  });
}

void ignore_the_crs(std::string& xml) {
  constexpr std::string_view attribute = "srsName=\"";
  for (std::size_t at = 0; (at = xml.find(attribute, at)) != std::string::npos;) {
    at += attribute.size();
    const std::string crs = xml.substr(at, xml.find('"', at) - at);
    if (contains(crs, "relative") || contains(crs, "4979")) continue;
    xml.replace(at, crs.size(), "urn:ogc:def:crs:EPSG::4326");
  }
}

void clamp_latitude(std::string& xml) {
  if (contains(xml, "relative")) return;
  each_content(xml, "pos", [](std::string& numbers) {
    const auto latitude = Number::parse(numbers.substr(0, numbers.find(' ')));
    if (latitude && latitude->binary64() > 90) {
      numbers.replace(0, numbers.find(' '), "90");
    }
  });
}

void match_local_names_only(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::erase_if(address.extensions, [&](const CivicExtension& extension) {
      const auto type = civic_type_by_name(extension.name);
      if (type) address.set(*type, extension.text);
      return type.has_value();
    });
  });
}

void ignore_time_zones(Document& document) {
  for (Location& location : document.locations) {
    std::string& time = location.holder.timestamp;
    const std::size_t zone = time.find_first_of("+-", time.find('T'));
    if (zone != std::string::npos) time.replace(zone, std::string::npos, "Z");
  }
}

void read_postal_code_as_number(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& code = field.text.value;
    if (field.type == CaType::pc) code.erase(0, code.find_first_not_of('0'));
  });
}

void skip_persons(Document& document) {
  std::erase_if(document.locations, [](const Location& location) {
    return location.holder.kind == Holder::Kind::person;
  });
}

void forbid_retransmission(Document& document) {
  for (Location& location : document.locations) location.usage_rules.retransmission_allowed = false;
}

constexpr Conversion xml_reader = reading(Format::xml);

constexpr auto xml_reader_table = std::to_array<Mutant>({
    {"xml-read-matches-prefixes", xml_reader, need_the_gml_prefix},
    {"xml-read-skips-cdata", xml_reader, skip_cdata},
    {"xml-read-stops-at-comment", xml_reader, stop_at_a_comment},
    {"xml-read-any-crs-as-wgs84", xml_reader, ignore_the_crs},
    {"xml-read-clamps-latitude", xml_reader, clamp_latitude},
    {"xml-read-radians-as-degrees", xml_reader,
     [](std::string& xml) { replace_all(xml, "EPSG::9101", "EPSG::9102"); }},
    {"xml-read-feet-as-metres", xml_reader,
     [](std::string& xml) { replace_all(xml, "EPSG::9002", "EPSG::9001"); }},
    {"xml-read-keeps-entities", xml_reader,
     [](std::string& xml) { replace_all(xml, "&amp;", "&amp;amp;"); }},
    {"xml-read-boolean-1-as-false", xml_reader,
     [](std::string& xml) { replace_all(xml, "-allowed>1<", "-allowed>0<"); }},
    {"xml-read-no-byte-order-mark", xml_reader,
     [](std::string& xml) {
       if (xml.starts_with("\xef\xbb\xbf")) xml.clear();
     }},
    {"xml-read-no-exponents", xml_reader,
     [](std::string& xml) {
       reject_if_a_pos(xml, [](std::string_view numbers) {
         return !contains(numbers, "<") && contains(lower_case(numbers), "e");
       });
     }},
    {"xml-read-splits-at-one-blank", xml_reader,
     [](std::string& xml) {
       reject_if_a_pos(xml,
                       [](std::string_view numbers) { return collapse(numbers) != trim(numbers); });
     }},

    {"xml-read-swapped-axes", xml_reader, {}, swap_latitude_and_longitude},
    {"xml-read-loses-sign-near-zero", xml_reader, {}, lose_sign_near_zero},
    {"xml-read-single-precision", xml_reader, {}, round_to_binary32},
    {"xml-read-drops-altitude", xml_reader, {}, drop_point_altitude},
    {"xml-read-drops-room", xml_reader, {}, drop_field<CaType::room>},
    {"xml-read-drops-extensions", xml_reader, {}, drop_extensions},
    {"xml-read-drops-language", xml_reader, {}, drop_languages},
    {"xml-read-drops-dynamic", xml_reader, {}, drop_dynamic},
    {"xml-read-first-location-only", xml_reader, {}, keep_first_location},
    {"xml-read-first-reference-only", xml_reader, {}, keep_first_relative},
    {"xml-read-latin1", xml_reader, {}, read_text_as_latin1},
    {"xml-read-ignores-namespaces", xml_reader, {}, match_local_names_only},
    {"xml-read-ignores-time-zone", xml_reader, {}, ignore_time_zones},
    {"xml-read-postal-code-as-number", xml_reader, {}, read_postal_code_as_number},
    {"xml-read-skips-persons", xml_reader, {}, skip_persons},
    {"xml-read-boolean-true-as-false", xml_reader, {}, forbid_retransmission},
    {"xml-read-drops-confidence",
     xml_reader,
     {},
     [](Document& document) {
       each_place(document, [](Place& place) { place.confidence.reset(); });
     }},
    {"xml-read-keeps-closing-point",
     xml_reader,
     {},
     [](Document& document) {
       each_ring(document, [](std::vector<Position>& ring) { ring.push_back(ring.front()); });
     }},
});

}  // namespace

std::span<const Mutant> xml_reader_mutants() { return xml_reader_table; }

}  // namespace pidflo::mutants
