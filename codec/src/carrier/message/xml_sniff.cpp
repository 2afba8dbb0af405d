#include "carrier/message/xml_sniff.hpp"

#include <array>
#include <string>

#include "carrier/lines.hpp"
#include "carrier/message/tags.hpp"
#include "model/rules/xml.hpp"
#include "model/shape.hpp"
#include "xml/tree.hpp"

namespace pidflo::carrier {
namespace {

std::string_view skip_to_markup(std::string_view text) {
  return trim_front(text.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0));
}

std::optional<Tag> root_tag(std::string_view text) {
  text = skip_to_markup(text);
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
    text.remove_prefix(std::min(text.find('<', end), text.size()));
  }
  return tag_at(text);
}

bool has_tag(std::string_view text, std::initializer_list<std::string_view> local_names) {
  if (std::ranges::none_of(local_names, [&](auto name) { return contains(text, name); }))
    return false;
  while (const auto tag = take_tag(text)) {
    if (std::ranges::count(local_names, tag->local_name()) > 0) return true;
  }
  return false;
}

}  // namespace

bool starts_as_xml(std::string_view text) {
  text = skip_to_markup(text);
  return text.size() > 1 && text[0] == '<' &&
         (text[1] == '?' || text[1] == '!' || starts_xml_name(text.substr(1)));
}

std::string_view root_name(std::string_view text) {
  const auto root = root_tag(text);
  return root ? root->local_name() : "";
}

std::optional<std::size_t> end_of_root(std::string_view text) {
  const auto root = root_tag(text);
  if (!root) return std::nullopt;
  std::string_view rest = text.substr(root->text.data() - text.data());
  while (const auto tag = take_tag(rest)) {
    const bool closes =
        root->kind == Tag::Kind::empty || (tag->kind == Tag::Kind::end && tag->name == root->name);
    if (closes && tag->text.ends_with('>')) return text.size() - rest.size();
  }
  return std::nullopt;
}

std::string syntax_fault(std::string_view xml) {
  Findings findings;
  if (xml::Parser().parse(xml, findings) != nullptr) return "";
  const Finding& last = findings.list().back();
  return last.rule == &xml_rules["xml-well-formed"] ? last.message : "";
}

bool has_geopriv_tag(std::string_view text) { return has_tag(text, {"geopriv", "location-info"}); }

bool has_place_tag(std::string_view text) {
  return has_tag(text, {"civicAddress", "pos", "posList", "coordinates"});
}

bool has_location_root(std::string_view text) {
  constexpr auto roots = std::to_array<std::string_view>(
      {"presence", "locationResponse", "error", "tuple", "device", "person", "geopriv",
       "location-info", "civicAddress", "relative-location"});
  const std::string_view root = root_name(text);
  return std::ranges::count(roots, root) > 0 || shape_by_name(root);
}

XmlKind classify_xml(std::string_view text, std::string_view media_type) {
  const std::string_view root = root_name(text);
  if (root == "locationRequest") return XmlKind::other;
  if (root == "locationResponse") return XmlKind::held;
  if (root == "error" && (media_type == held_media_type || contains(text, "geopriv:held"))) {
    return XmlKind::held;
  }
  const bool labelled = media_type == pidf_media_type || media_type == held_media_type;
  if (has_geopriv_tag(text)) {
    const bool known_root = root == "presence" || root == "geopriv" || root == "location-info";
    if (known_root || media_type == pidf_media_type) return XmlKind::pidf_lo;
    return labelled ? XmlKind::held : XmlKind::other;
  }
  // A bare shape or address. Under another media type it belongs to another protocol, such as LoST.
  return labelled && root != "presence" && has_place_tag(text) ? XmlKind::pidf_lo : XmlKind::other;
}

}  // namespace pidflo::carrier
