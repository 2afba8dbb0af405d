#include "mutators/node_edits.hpp"

#include <algorithm>

#include "mutators/values.hpp"
#include "mutators/vocabulary.hpp"
#include "text/strings.hpp"
#include "xml/namespaces.hpp"

namespace pidflo::fuzz {
namespace {

constexpr std::string_view number_characters = "0123456789+-.eE";

bool holds_decimals(std::string_view text) {
  return text.find_first_not_of("0123456789+-.eE \t\r\n") == std::string_view::npos &&
         std::ranges::any_of(text, is_digit);
}

/// Replaces one number of a list, along with its twins: a ring's closing point has to follow its
/// first.
void change_decimal(std::string& text, Random& random) {
  std::vector<std::string> numbers;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_of(number_characters, end)) != std::string::npos;) {
    end = text.find_first_not_of(number_characters, start);
    numbers.push_back(text.substr(start, end - start));
  }
  const std::string old = random.pick(numbers);
  std::string replacement = awkward_number(random);
  if (old.starts_with('+') && is_digit(replacement[0])) replacement.insert(0, "+");
  if (random.one_in(12)) replacement = random.one_in(2) ? "" : old + ' ' + replacement;
  text.clear();
  for (const std::string& number : numbers) {
    text.append(text.empty() ? "" : " ").append(number == old ? replacement : number);
  }
}

void change_binary32(std::string& bytes, Random& random) {
  const std::size_t at = 4 * random.below(bytes.size() / 4 + 1);
  if (random.one_in(6)) {
    bytes.erase(at, 4);
  } else if (random.one_in(6)) {
    for (std::size_t count = random.from_to(1, random.one_in(2) ? 3 : 60); count > 0; --count) {
      bytes.insert(at, awkward_binary32(random));
    }
  } else if (random.one_in(8)) {
    bytes += bytes.substr(0, 4 * random.from_to(2, 3));
  } else {
    bytes.replace(at, 4, awkward_binary32(random));
  }
}

std::string hex_of(char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  return {digits[byte >> 4 & 0xf], digits[byte & 0xf]};
}

/// What XML cannot hold even so, such as a control character, makes the document ill-formed.
std::string markup_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '&' || c == '<') {
      escaped += c == '&' ? "&amp;" : "&lt;";
    } else if (std::string_view(">\"'\t\n\r").find(c) != std::string_view::npos) {
      escaped += "&#x" + hex_of(c) + ';';
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string json_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const bool is_special = c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20;
    escaped += is_special ? "\\u00" + hex_of(c) : std::string(1, c);
  }
  return escaped;
}

void change_text(std::string& text, const std::string& piece, Random& random) {
  text = random.one_in(2) ? piece : random.one_in(2) ? text + piece : text + piece + text;
}

void change_scalar(std::string& token, Random& random) {
  constexpr auto literals = std::to_array<std::string_view>({"null", "true", "false", "[]", "{}"});
  if (random.one_in(16)) {
    token = random.pick(literals);
  } else if (token.size() >= 2 && token.starts_with('"')) {
    std::string text = token.substr(1, token.size() - 2);
    change_text(text, json_escaped(awkward_text(random)), random);
    token = '"' + text + '"';
  } else {
    token = awkward_number(random);
  }
}

void change_markup_value(Node& node, Random& random) {
  if (node.label.starts_with("xmlns")) {
    node.value = random.one_in(4) ? urns.back() : random.pick(xml::known_namespaces).uri;
  } else if ((node.value == "true" || node.value == "false") && !random.one_in(4)) {
    constexpr auto booleans = std::to_array<std::string_view>({"true", "false", "1", "0", "yes"});
    node.value = random.pick(booleans);
  } else if ((node.label == "srsName" || node.label == "uom") && !random.one_in(8)) {
    node.value = random.pick(urns);
  } else {
    change_text(node.value, markup_escaped(awkward_text(random)), random);
  }
}

bool holds_binary32s(const Node& node) {
  if (node.kind != Kind::tlv) return false;
  const auto type = static_cast<unsigned char>(node.label[0]);
  return (type >= 113 && type <= 125) || (type >= 128 && type <= 131 && !node.value.empty() &&
                                          !std::ranges::all_of(node.value, is_letter));
}

unsigned some_type(const Node& frame, Random& random) {
  constexpr std::size_t catypes = 41;
  const std::span<const std::uint8_t> listed =
      frame.kind == Kind::tlv ? tlv_types : frame.framing->types;
  if (listed.empty()) return static_cast<unsigned>(random.below(256));
  const bool takes_catype = frame.kind != Kind::frame && random.one_in(4);
  return takes_catype ? static_cast<unsigned>(random.below(catypes)) : random.pick(listed);
}

}  // namespace

void change_value(Node& node, Random& random) {
  const bool is_markup = node.kind == Kind::text || node.kind == Kind::attribute;
  const bool is_plain_tlv = node.kind == Kind::tlv || node.kind == Kind::text_frame;
  if (node.kind == Kind::scalar) {
    change_scalar(node.value, random);
  } else if (holds_binary32s(node) && !random.one_in(8)) {
    change_binary32(node.value, random);
  } else if ((is_markup || is_plain_tlv) && holds_decimals(node.value) && !random.one_in(8)) {
    change_decimal(node.value, random);
  } else if (is_markup) {
    change_markup_value(node, random);
  } else if (is_plain_tlv && !random.one_in(4)) {
    change_text(node.value, awkward_text(random), random);
  } else {
    disturb_bytes(node.value, random);
  }
}

void nudge_value(Node& node, Random& random) {
  std::string& value = node.value;
  if (value.empty()) return;
  // The last byte of a binary32 is its least significant.
  const bool is_binary = holds_binary32s(node) && value.size() >= 4;
  char& c = value[is_binary ? 4 * random.below(value.size() / 4) + 3 : random.below(value.size())];
  if (is_binary || node.kind == Kind::frame) {
    c = random.byte();
  } else if (is_digit(c)) {
    c = static_cast<char>('0' + random.below(10));
  } else if (is_letter(c)) {
    c = static_cast<char>((c < 'a' ? 'A' : 'a') + random.below(26));
  }
}

void change_label(Node& node, Random& random) {
  switch (node.kind) {
    case Kind::tlv:
    case Kind::text_frame:
    case Kind::frame:
      return set_type(node, some_type(node, random));
    case Kind::element:
      node.label = random.pick(element_names);
      return;
    case Kind::attribute:
      node.label = random.pick(attribute_names);
      return;
    case Kind::object:
    case Kind::array:
    case Kind::scalar:
      node.label = '"' + std::string(random.pick(json_keys)) + '"';
      return;
    default:
      return change_value(node, random);
  }
}

Node invent_sibling(const Node& model, Random& random) {
  if (model.kind == Kind::element && random.one_in(3)) {
    // An extension, whose name a reader that ignores namespaces would take for a known one.
    const std::string_view name = random.one_in(2) ? model.label : random.pick(element_names);
    Node extension = random.one_in(2) ? model : Node{Kind::element};
    extension.label = "ext:" + std::string(name.substr(name.find(':') + 1));
    extension.children.push_back({Kind::attribute, "xmlns:ext", std::string(urns.back())});
    extension.children.push_back({Kind::text, {}, awkward_number(random)});
    return extension;
  }
  Node node{model.kind, model.label, model.value, {}, model.framing};
  change_label(node, random);
  if (node.kind == Kind::element) {
    node.children.push_back({Kind::text, {}, awkward_number(random)});
    if (random.one_in(2)) change_value(node.children.back(), random);
    return node;
  }
  if (node.kind == Kind::tlv && random.one_in(2)) {
    node.value = awkward_binary32(random);
    node.value += node.value;
  }
  change_value(node, random);
  return node;
}

void respell(Node& node, Random& random) {
  std::string& text = node.value;
  if (node.kind != Kind::text || text.empty() || text.find_first_of("&<") != std::string::npos) {
    return change_value(node, random);
  }
  const std::size_t at = random.below(text.size());
  const bool is_ascii = static_cast<unsigned char>(text[at]) < 0x80;
  switch (is_ascii ? random.below(5) : 0) {
    case 0:
      text = "<![CDATA[" + text + "]]>";
      break;
    case 1:
      text.insert(at, random.one_in(2) ? "<!-- 1 -->" : "<?p 1?>");
      break;
    case 2:
      text.replace(at, 1, "&#x" + hex_of(text[at]) + ';');
      break;
    case 3:
      std::ranges::replace(text, ' ', random.one_in(2) ? '\t' : '\n');
      break;
    default:
      text = "\r\n\t " + text + " \n";
  }
}

}  // namespace pidflo::fuzz
