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

/// An element that is not closed ends with its markup, so that it hides nothing after it.
std::size_t element_size(std::string_view text, const Tag& start) {
  if (const auto closed = closed_element(text, start)) return closed->size();
  for (Tag tag = start;;) {
    std::string_view rest = text.substr(tag.text.data() - text.data() + tag.text.size());
    rest = trim_front(rest.substr(value_after(tag, rest).value_or("").size()));
    const bool is_whole =
        tag.text.ends_with('>') && (!contains(tag.text, "\n") || !attributes_of(tag).empty());
    const auto next = is_whole ? tag_at(rest) : std::nullopt;
    if (next && next->local_name() == start.local_name()) return text.size() - rest.size();
    if (!next) {
      const std::size_t at = tag.text.data() - text.data();
      return std::min({text.find('\n', at), text.find('<', at + 1), text.size()});
    }
    tag = *next;
  }
}

bool holds_prose(std::string_view name) {
  const xml::Home* home = xml::home_of(name);
  return home == nullptr || home->parent == "civicAddress" ||
         contains("method note-well contact deviceID external-ruleset", name);
}

std::vector<TagAttribute> inherited_attributes(const Tag& tag) {
  std::vector<TagAttribute> attributes = attributes_of(tag);
  std::erase_if(attributes, [](const TagAttribute& each) {
    return each.name != "xmlns" && !each.name.starts_with("xmlns:") && each.name != "xml:lang";
  });
  return attributes;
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
  for (std::string_view rest = text; const auto tag = take_tag(rest);) {
    if (is_root(*tag)) return tag->text.data() - text.data();
  }
  return npos;
}

std::vector<Value> values_in(std::string_view text) {
  std::vector<Value> values;
  for (std::size_t at = 0; (at = find_island_root(text)) != npos;) {
    text.remove_prefix(at);
    std::string_view rest = closed_element(text, *tag_at(text)).value_or("<");
    text.remove_prefix(rest.size());
    while (const auto tag = take_tag(rest)) {
      for (const TagAttribute& each : attributes_of(*tag)) values.push_back({each.value, true});
      if (const auto value = value_after(*tag, rest))
        values.push_back({*value, holds_prose(tag->local_name())});
    }
  }
  return values;
}

std::pair<std::size_t, bool> end_of_locations(std::string_view text) {
  for (std::size_t end = 0;;) {
    const std::size_t at = find_island_root(text.substr(end));
    if (at == npos) return {end, true};
    const std::string_view rest = text.substr(end + at);
    end += at + element_size(rest, *tag_at(rest));
    if (!closed_element(rest, *tag_at(rest))) return {end, false};
  }
}

std::optional<Island> IslandFinder::next(std::size_t from, std::size_t before, std::size_t limit) {
  done_ = std::max(done_, from);
  const std::size_t first = done_;
  const std::string_view starts = text_.substr(0, before);
  for (std::size_t at = 0; (at = starts.find('<', done_)) != npos;) {
    const std::string_view rest = text_.substr(at, limit > at ? limit - at : npos);
    const auto tag = tag_at(rest);
    done_ = at + 1;
    if (tag && holds_no_target(*tag)) {
      done_ = at + element_size(rest, *tag);
      return Island{Island::Kind::no_target, text_.substr(at, done_ - at)};
    }
    if (tag && is_root(*tag) && has_child(rest, *tag)) {
      const bool is_part = is_place(*tag) || is_companion(*tag);
      done_ = at + (is_part ? group_size(rest, *tag) : element_size(rest, *tag));
      const std::string_view element = text_.substr(at, done_ - at);
      // A quoted start tag, with nothing after it, shows no location.
      const std::string_view content = element.substr(std::min(tag->text.size(), element.size()));
      const bool shows_place =
          is_held(*tag) || has_geopriv_tag(element) ||
          (contains(tag->text, "srs") && contains(content, "</")) || has_place_tag(content) ||
          (tag->local_name() == "civicAddress" && trim_front(content).starts_with('<'));
      const bool is_orphan = shows_place
                                 ? is_part && closes_larger_whole(text_.substr(done_))
                                 : tag->local_name() == "confidence" && contains(element, "</");
      if (!shows_place && !is_orphan) continue;
      const std::size_t start =
          is_part ? at : first + start_with_prolog(text_.substr(first, at - first));
      const std::string_view island = text_.substr(start, done_ - start);
      return Island{is_orphan ? Island::Kind::orphan : Island::Kind::location, island,
                    tag->local_name(), with_bindings(island, *tag), check_envelope()};
    }
    if (tag) follow_scope(*tag);
  }
  return std::nullopt;
}

void IslandFinder::follow_scope(const Tag& tag) {
  constexpr std::size_t most_bindings = 64;
  constexpr std::size_t longest_binding = 256;
  if (tag.kind == Tag::Kind::end) {
    while (!scope_.empty() && scope_.back().element.name == tag.name) scope_.pop_back();
  }
  if (tag.kind != Tag::Kind::start) return;
  for (const TagAttribute& attribute : inherited_attributes(tag)) {
    if (attribute.text.size() > longest_binding || contains(attribute.text, "\n")) continue;
    if (scope_.size() == most_bindings) scope_.erase(scope_.begin());
    scope_.push_back({tag, attribute});
  }
}

/// The envelope is the outermost element that declares a namespace, such as a LoST request.
std::string IslandFinder::check_envelope() {
  if (scope_.empty() || scope_.front().element.name == "html") return "";
  const Tag& root = scope_.front().element;
  const std::size_t at = root.text.data() - text_.data();
  if (at < envelope_end_) return "";
  const auto envelope = closed_element(text_.substr(at), root);
  envelope_end_ = envelope ? at + envelope->size() : text_.size();
  return envelope ? syntax_fault(*envelope) : fmt::format("{} is not closed", quote(root.name));
}

std::string IslandFinder::with_bindings(std::string_view island, const Tag& root) const {
  const std::size_t root_at = root.text.data() - island.data();
  const bool is_group = element_size(island.substr(root_at), *tag_at(island.substr(root_at))) <
                        island.size() - root_at;
  std::vector<TagAttribute> stated =
      is_group ? std::vector<TagAttribute>() : inherited_attributes(root);
  std::string bindings;
  for (const auto& binding : scope_ | std::views::reverse) {
    const auto& [name, value, text] = binding.attribute;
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
