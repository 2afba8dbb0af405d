#include "carrier/unwrap/xml_islands.hpp"

#include <fmt/format.h>

#include <ranges>

#include "carrier/message/xml_sniff.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/evidence.hpp"
#include "model/shape.hpp"
#include "text/pasted_characters.hpp"
#include "xml/homes.hpp"
#include "xml/namespaces.hpp"

namespace pidflo::carrier {
namespace {

bool is_one_of(const Tag& tag, std::initializer_list<std::string_view> names,
               Tag::Kind kind = Tag::Kind::start) {
  return tag.kind == kind && std::ranges::count(names, tag.local_name()) > 0;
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

/// Such as a radius or a floor that has slipped out of its parent. The reader refuses it.
bool is_loose_part(const Tag& tag) {
  const xml::Home* home = xml::home_of(tag.local_name());
  return tag.kind == Tag::Kind::start && home != nullptr && home->bears_on_place && !is_root(tag);
}

/// Any element in an address is a part of it.
Value value_of(std::string_view name, std::string_view text, bool in_address) {
  const xml::Home* home = xml::home_of(name);
  const bool is_prose = in_address || home == nullptr || home->parent == "civicAddress" ||
                        contains("method note-well contact deviceID external-ruleset", name);
  return {text, is_prose, in_address || (home != nullptr && home->bears_on_place) ? name : ""};
}

/// Returns whether it is closed. If not, it ends with its markup, and so hides nothing after it.
bool take_element(std::string_view& text, const Tag& start) {
  // An end tag in a later mail is that of another element, whose start the encoding may hide.
  const auto closed = closed_element(text, start);
  if (closed && !contains(*closed, quoted_printable_header)) return skip(text, *closed);
  for (Tag tag = start;;) {
    std::string_view rest = text.substr(tag.text.size());
    rest = trim_front(rest.substr(value_after(tag, rest).value_or("").size()));
    const bool is_whole =
        tag.text.ends_with('>') && (!contains(tag.text, "\n") || !attributes_of(tag).empty());
    const auto next = is_whole ? tag_at(rest) : std::nullopt;
    text = next ? rest : text.substr(std::min(text.find_first_of("<\n", 1), text.size()));
    if (!next || next->local_name() == start.local_name()) return false;
    tag = *next;
  }
}

/// Takes what belongs with a shape, an address or a companion, and returns whether there is any.
bool take_siblings(std::string_view& text, bool has_place) {
  for (bool any = false;; any = true) {
    const auto next = tag_at(trim_front(text));
    if (!next || (is_place(*next) ? has_place : !is_companion(*next) && !is_loose_part(*next)))
      return any;
    has_place |= is_place(*next);
    take_element(text = trim_front(text), *next);
  }
}

/// Tells an element from a mention of its tag in a sentence.
bool has_child(std::string_view text, const Tag& tag) {
  skip(text, tag.text);
  return is_held(tag) || tag.local_name() == "confidence" || contains(tag.text, "=") ||
         looks_blank(text.substr(0, text.find('<')));
}

/// A quoted start tag, with nothing after it, shows none.
bool shows_place(std::string_view element, const Tag& tag) {
  if (is_held(tag) || has_geopriv_tag(element)) return true;
  take_first(element, tag.text.size());
  return has_place_tag(element) || (contains(tag.text, "srs") && contains(element, "</")) ||
         (tag.local_name() == "civicAddress" && trim_front(element).starts_with('<'));
}

/// Where the XML declaration is that the text ends with, or else its size.
std::size_t start_of_prolog(std::string_view text) {
  std::string_view last = text.substr(std::min(text.rfind('<'), text.size()));
  const std::string_view declaration = take_first(last, last.find("?>"));
  const bool found = declaration.starts_with("<?xml") && skip(last, "?>") && looks_blank(last);
  return found ? before(text, declaration).size() : text.size();
}

/// Whether the text goes on by closing something that a shape is only a part of.
bool closes_larger_whole(std::string_view text) {
  const auto tag = tag_at(trim_front(text));
  return tag && is_one_of(*tag, {"reference", "offset", "base"}, Tag::Kind::end);
}

/// One that a log has cut short must not reach to some later arrow.
bool starts_comment(std::string_view text) {
  if (!skip(text, "<!--")) return false;
  take_through(text, "--");
  return skip(text, ">") && trim_front(text).starts_with('<');
}

}  // namespace

std::size_t find_island_root(std::string_view text) {
  for (std::string_view rest = text; const auto tag = take_tag(rest);) {
    if (is_root(*tag)) return before(text, tag->text).size();
  }
  return npos;
}

std::vector<Value> values_in(std::string_view text) {
  std::vector<Value> values;
  while (take_first(text, find_island_root(text)), !text.empty()) {
    std::string_view rest =
        take_first(text, closed_element(text, *tag_at(text)).value_or("<").size());
    for (bool in_address = false; const auto tag = take_tag(rest);) {
      if (tag->local_name() == "civicAddress") in_address = tag->kind == Tag::Kind::start;
      for (const TagAttribute& each : attributes_of(*tag)) values.push_back({each.value, true});
      if (const auto value = value_after(*tag, rest))
        values.push_back(value_of(tag->local_name(), *value, in_address));
    }
  }
  return values;
}

bool take_locations(std::string_view& text) {
  for (std::size_t at = 0; (at = find_island_root(text)) != npos;) {
    take_first(text, at);
    if (!take_element(text, *tag_at(text))) return false;
  }
  return true;
}

std::optional<Island> IslandFinder::find(std::string_view text, std::size_t size) {
  using enum Island::Kind;
  for (std::size_t at = 0; (at = text.substr(0, size).find('<', at)) != npos; ++at) {
    const std::string_view start = text.substr(at);
    if (starts_comment(start)) return Island{comment, start.substr(0, start.find("-->", 4) + 3)};
    const auto tag = tag_at(start);
    if (!tag) continue;
    if (!holds_no_target(*tag) && !(is_root(*tag) && has_child(start, *tag))) {
      follow_scope(*tag);
      continue;
    }
    std::string_view rest = start;
    take_element(rest, *tag);
    const bool is_part = is_place(*tag) || is_companion(*tag);
    const bool is_group = is_part && take_siblings(rest, is_place(*tag));
    const std::string_view element = before(start, rest);
    const std::string_view root = tag->local_name();
    if (holds_no_target(*tag)) return Island{no_target, element};
    if (shows_place(element, *tag)) {
      if (is_part && closes_larger_whole(rest)) return Island{orphan, element, root};
      const auto island =
          before(text, rest).substr(is_part ? at : start_of_prolog(text.substr(0, at)));
      return Island{location, island, root, with_bindings(island, *tag, is_group),
                    check_envelope()};
    }
    if (root == "confidence" && contains(element, "</")) return Island{orphan, element, root};
    at += element.size() - 1;
  }
  return std::nullopt;
}

void IslandFinder::follow_scope(const Tag& tag) {
  constexpr std::size_t most_bindings = 64;
  constexpr std::size_t longest_binding = 256;
  while (tag.kind == Tag::Kind::end && !scope_.empty() && scope_.back().first.name == tag.name)
    scope_.pop_back();
  if (tag.kind != Tag::Kind::start) return;
  for (const TagAttribute& each : attributes_of(tag)) {
    const bool is_inherited =
        each.name == "xmlns" || each.name.starts_with("xmlns:") || each.name == "xml:lang";
    if (!is_inherited || each.text.size() > longest_binding || contains(each.text, "\n")) continue;
    if (scope_.size() == most_bindings) scope_.erase(scope_.begin());
    scope_.emplace_back(tag, each);
  }
}

/// The envelope is the outermost element that declares a namespace, such as a LoST request.
std::string IslandFinder::check_envelope() {
  if (scope_.empty()) return "";
  const Tag& root = scope_.front().first;
  const std::size_t at = before(text_, root.text).size();
  if (root.name == "html" || at < envelope_end_) return "";
  const auto envelope = closed_element(text_.substr(at), root);
  envelope_end_ = envelope ? at + envelope->size() : text_.size();
  return envelope ? syntax_fault(*envelope) : fmt::format("{} is not closed", quote(root.name));
}

std::string IslandFinder::with_bindings(std::string_view island, const Tag& root,
                                        bool is_group) const {
  auto stated = is_group ? std::vector<TagAttribute>() : attributes_of(root);
  std::string bindings;
  for (const auto& [element, binding] : scope_ | std::views::reverse) {
    std::string_view name = binding.name;
    // Of the roots, only an address may state a language.
    if (name == "xml:lang" && (is_group || root.local_name() != "civicAddress")) continue;
    if (skip(name, "xmlns:") && !contains(island, fmt::format("{}:", name))) continue;
    if (std::ranges::count(stated, binding.name, &TagAttribute::name) > 0) continue;
    stated.push_back(binding);
    bindings.append(" ").append(binding.text);
  }
  const std::size_t end_of_name = before(island, root.name).size() + root.name.size();
  if (!is_group) return std::string(island).insert(end_of_name, bindings);
  return fmt::format(R"(<around:location-info xmlns:around="{}"{}>{}</around:location-info>)",
                     xml::info(xml::Ns::geopriv).uri, bindings, island);
}

}  // namespace pidflo::carrier
