#include "carrier/unwrap/xml_islands.hpp"

#include <fmt/format.h>

#include <ranges>

#include "carrier/lines.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "model/shape.hpp"
#include "text/pasted_characters.hpp"
#include "xml/homes.hpp"
#include "xml/namespaces.hpp"

namespace pidflo::carrier {
namespace {

bool is_one_of(const Tag& tag, std::initializer_list<std::string_view> names) {
  return tag.kind == Tag::Kind::start && std::ranges::count(names, tag.local_name()) > 0;
}

bool is_place(const Tag& tag) {
  return tag.kind == Tag::Kind::start &&
         (tag.local_name() == "civicAddress" || shape_by_name(tag.local_name()));
}

/// These mean something only together with the shape or address beside them.
bool is_companion(const Tag& tag) {
  return is_one_of(tag, {"confidence", "Dynamic", "relative-location", "reference"});
}

bool is_held(const Tag& tag) {
  return is_one_of(tag, {"locationResponse"}) ||
         (tag.local_name() == "error" && contains(tag.text, "geopriv:held"));
}

bool is_root(const Tag& tag) {
  return is_place(tag) || is_companion(tag) || is_held(tag) ||
         is_one_of(tag, {"presence", "geopriv", "location-info"});
}

/// What stands in these is an area that a service covers or a client asks about, and not where
/// anyone is (RFC 5222 §5.5, RFC 5985 §6, RFC 6447 §3).
bool holds_no_target(const Tag& tag) {
  return is_one_of(tag, {"serviceBoundary", "locationRequest", "filter-set", "enterOrExit"});
}

/// The size of the element that `text` starts with. One that is not closed ends where the next of
/// its name starts.
std::size_t element_size(std::string_view text, const Tag& start) {
  if (start.kind == Tag::Kind::empty) return start.text.size();
  for (std::size_t at = text.find('<', 1); at != npos; at = text.find('<', at + 1)) {
    const auto tag = tag_at(text.substr(at));
    if (text.substr(at).starts_with("<?xml ")) return at;
    if (tag && tag->name == start.name)
      return tag->kind == Tag::Kind::end ? at + tag->text.size() : at;
  }
  return text.size();
}

/// Such as a radius or a floor that has slipped out of its parent. The reader refuses it.
bool is_loose_part(const Tag& tag) {
  const xml::Home* home = xml::home_of(tag.local_name());
  return tag.kind == Tag::Kind::start && home != nullptr && home->bears_on_place && !is_root(tag);
}

/// Whether the text goes on by closing something that a shape is only a part of.
bool closes_larger_whole(std::string_view text) {
  const auto tag = tag_at(trim_front(text));
  return tag && tag->kind == Tag::Kind::end &&
         (tag->local_name() == "reference" || tag->local_name() == "offset" ||
          tag->local_name() == "base");
}

/// The size of a shape or an address together with the companions on either side of it.
std::size_t group_size(std::string_view text, Tag tag) {
  std::size_t size = element_size(text, tag);
  for (bool has_place = is_place(tag);; has_place |= is_place(tag)) {
    const std::string_view rest = trim_front(text.substr(size));
    const auto next = tag_at(rest);
    const bool belongs =
        next && (is_companion(*next) || is_loose_part(*next) || (is_place(*next) && !has_place));
    if (!belongs) return size;
    tag = *next;
    size = text.size() - rest.size() + element_size(rest, tag);
  }
}

/// Tells an element from a mention of its tag in a sentence.
bool has_child(std::string_view text, const Tag& tag) {
  const std::string_view content = text.substr(tag.text.size());
  return is_held(tag) || tag.local_name() == "confidence" ||
         looks_blank(content.substr(0, content.find('<'))) || contains(tag.text, "=");
}

/// Extends an island back over its XML declaration, if that is all that comes before it.
std::size_t start_with_prolog(std::string_view before) {
  const std::size_t declaration = before.rfind('<');
  const std::size_t end = declaration == npos ? npos : before.find("?>", declaration);
  const bool found = end != npos && before.substr(declaration).starts_with("<?xml") &&
                     looks_blank(before.substr(end + 2));
  return found ? declaration : before.size();
}

}  // namespace

std::size_t find_island_root(std::string_view text) {
  for (std::size_t at = text.find('<'); at != npos; at = text.find('<', at + 1)) {
    if (const auto tag = tag_at(text.substr(at)); tag && is_root(*tag)) return at;
  }
  return npos;
}

std::optional<Island> IslandFinder::next(std::size_t from, std::size_t before, std::size_t limit) {
  done_ = std::max(done_, from);
  const std::size_t first = done_;
  const std::string_view starts = text_.substr(0, before);
  for (std::size_t at = 0; (at = starts.find('<', done_)) != npos;) {
    const std::string_view rest = text_.substr(at, limit - at);
    const auto tag = tag_at(rest);
    done_ = at + 1;
    if (tag && holds_no_target(*tag)) {
      done_ = at + element_size(rest, *tag);
    } else if (tag && is_root(*tag) && has_child(rest, *tag)) {
      const bool is_part = is_place(*tag) || is_companion(*tag);
      done_ = at + (is_part ? group_size(rest, *tag) : element_size(rest, *tag));
      const std::string_view element = text_.substr(at, done_ - at);
      // A quoted start tag, with nothing after it, shows no location.
      const std::string_view content = element.substr(tag->text.size());
      const bool shows_place =
          is_held(*tag) || has_geopriv_tag(element) || has_place_tag(content) ||
          (tag->local_name() == "civicAddress" && trim_front(content).starts_with('<'));
      const bool is_orphan = shows_place
                                 ? is_part && closes_larger_whole(text_.substr(done_))
                                 : tag->local_name() == "confidence" && contains(element, "</");
      if (!shows_place && !is_orphan) continue;
      const std::size_t start =
          is_part ? at : first + start_with_prolog(text_.substr(first, at - first));
      const std::string_view island = text_.substr(start, done_ - start);
      return Island{island, tag->local_name(), with_bindings(island, *tag), is_orphan};
    } else if (tag) {
      follow_scope(*tag);
    }
  }
  return std::nullopt;
}

void IslandFinder::follow_scope(const Tag& tag) {
  constexpr std::size_t most_bindings = 64;
  constexpr std::size_t longest_binding = 256;
  if (tag.kind == Tag::Kind::end) {
    while (!scope_.empty() && scope_.back().element == tag.name) scope_.pop_back();
  }
  if (tag.kind != Tag::Kind::start) return;
  for (const TagAttribute& attribute : inherited_attributes(tag)) {
    if (attribute.text.size() > longest_binding || contains(attribute.text, "\n")) continue;
    if (scope_.size() == most_bindings) scope_.erase(scope_.begin());
    scope_.push_back({tag.name, attribute});
  }
}

std::string IslandFinder::with_bindings(std::string_view island, const Tag& root) const {
  const std::size_t root_at = root.text.data() - island.data();
  const bool is_group = element_size(island.substr(root_at), root) < island.size() - root_at;
  std::vector<TagAttribute> stated =
      is_group ? std::vector<TagAttribute>() : inherited_attributes(root);
  std::string bindings;
  for (const auto& binding : scope_ | std::views::reverse) {
    const auto& [name, text] = binding.attribute;
    // Of the roots, only an address may state a language.
    const bool is_used =
        name == "xml:lang"
            ? root.local_name() == "civicAddress" && !is_group
            : !name.starts_with("xmlns:") || contains(island, fmt::format("{}:", name.substr(6)));
    if (!is_used || std::ranges::count(stated, name, &TagAttribute::name) > 0) continue;
    stated.push_back(binding.attribute);
    bindings.append(" ").append(text);
  }
  if (!is_group) return std::string(island).insert(root_at + 1 + root.name.size(), bindings);
  return fmt::format(R"(<around:location-info xmlns:around="{}"{}>{}</around:location-info>)",
                     xml::info(xml::Ns::geopriv).uri, bindings, island);
}

}  // namespace pidflo::carrier
