#include "carrier/message/xml_sniff.hpp"

#include <array>
#include <string>

#include "carrier/lines.hpp"
#include "model/shape.hpp"

namespace pidflo::carrier {
namespace {

constexpr std::string_view name_ends = " \t\r\n/>";

std::string_view skip_to_markup(std::string_view text) {
  return trim_front(text.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0));
}

/// The qualified name of the first element, as a view into `text`.
std::string_view root_name(std::string_view text) {
  text = skip_to_markup(text);
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
    const std::size_t next = text.find('<', end);
    if (next == npos) return {};
    text.remove_prefix(next);
  }
  if (!text.starts_with('<')) return {};
  text.remove_prefix(1);
  return text.substr(0, text.find_first_of(name_ends));
}

bool has_tag(std::string_view text, std::string_view local_name) {
  for (std::size_t at = text.find(local_name); at != npos; at = text.find(local_name, at + 1)) {
    const std::size_t end = at + local_name.size();
    if (end < text.size() && name_ends.find(text[end]) == npos) continue;
    std::string_view before = text.substr(0, at);
    if (before.ends_with(':')) {
      before.remove_suffix(1);
      before = before.substr(0, before.find_last_of("</:\"' \t\r\n") + 1);
    }
    if (before.ends_with('<') || before.ends_with("</")) return true;
  }
  return false;
}

}  // namespace

bool starts_as_xml(std::string_view text) {
  text = skip_to_markup(text);
  return text.size() > 1 && text[0] == '<' &&
         (text[1] == '?' || text[1] == '!' || is_letter(text[1]));
}

std::optional<std::size_t> end_of_root(std::string_view text) {
  const std::string_view root = root_name(text);
  if (root.empty()) return std::nullopt;
  const std::size_t tag_end = text.find('>', root.data() - text.data());
  if (tag_end == npos) return std::nullopt;
  if (text[tag_end - 1] == '/') return tag_end + 1;
  const std::string end_tag = "</" + std::string(root);
  for (std::size_t at = text.find(end_tag, tag_end); at != npos; at = text.find(end_tag, at + 1)) {
    const std::string_view rest = trim_front(text.substr(at + end_tag.size()));
    if (rest.starts_with('>')) return text.size() - rest.size() + 1;
  }
  return std::nullopt;
}

bool has_geopriv_tag(std::string_view text) {
  return has_tag(text, "geopriv") || has_tag(text, "location-info");
}

bool has_place_tag(std::string_view text) {
  return has_tag(text, "civicAddress") || has_tag(text, "pos") || has_tag(text, "posList") ||
         has_tag(text, "coordinates");
}

bool has_location_root(std::string_view text) {
  constexpr auto roots = std::to_array<std::string_view>(
      {"presence", "locationResponse", "error", "tuple", "device", "person", "geopriv",
       "location-info", "civicAddress", "relative-location"});
  std::string_view root = root_name(text);
  root.remove_prefix(root.find(':') + 1);
  return std::ranges::count(roots, root) > 0 || shape_by_name(root);
}

XmlKind classify_xml(std::string_view text, std::string_view media_type) {
  std::string_view root = root_name(text);
  root.remove_prefix(root.find(':') + 1);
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
