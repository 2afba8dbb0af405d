#include "properties/respelling.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <libxml/parser.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "properties/choice.hpp"

namespace pidflo::properties {
namespace {

/// One choice of each holds for a whole document.
struct Spelling {
  enum class Escape : std::uint8_t { markup, every_ascii, cdata };
  enum class Numeral : std::uint8_t {
    as_it_is,
    padded,
    whole_with_exponent,
    fraction_with_exponent
  };

  bool default_namespaces = one_in(2);
  std::string quote = one_of<std::string>({"\"", "'"});
  std::string between_elements = one_of<std::string>({"", "\r\n\t", "<!-- 1 2 -->", "<?a b?> "});
  std::string round_values = one_of<std::string>({"", "\n  ", "\t"});
  std::string within_values = one_of<std::string>({"", "<!--3-->"});
  std::string between_numbers = one_of<std::string>({" ", "\n\t ", "&#13;"});
  Escape escape = static_cast<Escape>(choose(3));
  Numeral numeral = static_cast<Numeral>(choose(4));
  bool pos_elements = one_in(2);
};

std::string_view view(const xmlChar* text) { return reinterpret_cast<const char*>(text); }

std::string content_of(const xmlNode* first_child) {
  std::string text;
  for (const xmlNode* node = first_child; node != nullptr; node = node->next) {
    if (node->type == XML_TEXT_NODE) text += view(node->content);
  }
  return text;
}

std::string escaped(std::string_view text, bool every_ascii) {
  std::string out;
  for (const char c : text) {
    const bool is_ascii = static_cast<unsigned char>(c) < 0x80;
    if (std::string_view("<>&'\"").find(c) != std::string_view::npos || (every_ascii && is_ascii)) {
      out += fmt::format("&#x{:x};", int{c});
    } else {
      out += c;
    }
  }
  return out;
}

/// Only moves the point and adds zeros, so the value stays exactly the same.
std::string respelt_number(const std::string& number, Spelling::Numeral numeral) {
  const std::size_t start = number[0] == '-' ? 1 : 0;
  const std::size_t end = std::min(number.find('e'), number.size());
  const std::size_t point = std::min(number.find('.'), end);
  const std::string sign = start == 0 ? "+" : "-";
  const std::string whole = number.substr(start, point - start);
  const std::string fraction = point == end ? "" : number.substr(point + 1, end - point - 1);
  const int exponent = end == number.size() ? 0 : std::stoi(number.substr(end + 1));
  switch (numeral) {
    case Spelling::Numeral::padded:
      return fmt::format("{}00{}.{}000{}", sign, whole, fraction, number.substr(end));
    case Spelling::Numeral::whole_with_exponent:
      return fmt::format("{}{}{}.E{}", sign, whole, fraction, exponent - std::ssize(fraction));
    case Spelling::Numeral::fraction_with_exponent:
      return fmt::format("{}.{}{}e{:+03}", number.substr(0, start), whole, fraction,
                         exponent + std::ssize(whole));
    default:
      return number;
  }
}

class Respeller {
 public:
  std::string element(xmlNode* node) {
    const std::string_view uri = view(node->ns->href);
    const std::string_view name = view(node->name);
    // A reader keeps foreign XML as it is spelt.
    if (uri == "urn:x") return verbatim(node);
    if (const xmlAttr* srs_name = xmlHasProp(node, BAD_CAST "srsName")) {
      const std::string system = content_of(srs_name->children);
      dimensions_ = system.ends_with("4979") || system.ends_with("3d") ? 3 : 2;
    }
    if (xmlChildElementCount(node) > 0) return tagged(node, name, children(node));

    const std::string text = content_of(node->children);
    if (name == "posList" && spelling_.pos_elements) {
      std::string positions;
      for (const std::string& position : numbers(text, dimensions_))
        positions += tagged(node, "pos", position);
      return positions;
    }
    const bool is_numeric = uri.starts_with("http://www.opengis.net/") ||
                            uri.ends_with(":dynamic") ||
                            (uri.ends_with(":relative") && name != "url");
    if (is_numeric && !text.empty()) return tagged(node, name, numbers(text, text.size()).at(0));
    const bool is_token = uri.ends_with(":civicAddr") || name == "url";
    return tagged(node, name, is_token ? padded(characters(text)) : characters(text));
  }

 private:
  static std::string verbatim(xmlNode* node) {
    const std::unique_ptr<xmlBuffer, decltype(&xmlBufferFree)> buffer(xmlBufferCreate(),
                                                                      xmlBufferFree);
    xmlNodeDump(buffer.get(), node->doc, node, 0, 0);
    return std::string(view(xmlBufferContent(buffer.get())));
  }

  std::string children(const xmlNode* parent) {
    std::string out = spelling_.between_elements;
    for (xmlNode* node = parent->children; node != nullptr; node = node->next) {
      if (node->type == XML_ELEMENT_NODE) out += element(node) + spelling_.between_elements;
    }
    return out;
  }

  /// Each element declares its own namespace: as the default, or by rebinding a customary prefix.
  std::string tagged(const xmlNode* node, std::string_view name, const std::string& content) const {
    const bool is_default = spelling_.default_namespaces;
    std::string attributes = attribute(is_default ? "xmlns" : "xmlns:gml", view(node->ns->href));
    for (const xmlAttr* each = node->properties; each != nullptr; each = each->next) {
      const std::string prefix = each->ns == nullptr ? "" : "xml:";
      attributes.insert(
          0, attribute(prefix + std::string(view(each->name)), content_of(each->children)));
    }
    return fmt::format("<{0}{1}{2}>{3}</{0}{1} >", is_default ? "" : "gml:", name, attributes,
                       content);
  }

  std::string attribute(std::string_view name, std::string_view value) const {
    return fmt::format("\n{0} = {1}{2}{1}", name, spelling_.quote,
                       escaped(value, spelling_.escape == Spelling::Escape::every_ascii));
  }

  std::string characters(std::string_view text) const {
    if (spelling_.escape == Spelling::Escape::cdata && text.find("]]>") == std::string_view::npos) {
      return fmt::format("<![CDATA[{}]]>", text);
    }
    return escaped(text, spelling_.escape == Spelling::Escape::every_ascii);
  }

  std::string padded(const std::string& value) const {
    return spelling_.round_values + value + spelling_.round_values;
  }

  /// The numbers of `list`, as lists of `count` at most.
  std::vector<std::string> numbers(const std::string& list, std::size_t count) const {
    std::vector<std::string> lists;
    std::istringstream in(list);
    std::size_t index = 0;
    for (std::string number; in >> number; ++index) {
      if (index % count == 0) {
        lists.emplace_back();
      } else {
        lists.back() += spelling_.between_numbers;
      }
      number = respelt_number(number, spelling_.numeral);
      lists.back() +=
          characters(number.substr(0, 1)) + spelling_.within_values + characters(number.substr(1));
    }
    for (std::string& each : lists) each = padded(each);
    return lists;
  }

  Spelling spelling_;
  std::size_t dimensions_ = 2;
};

std::string in_utf16(std::string text) {
  std::string out(2 * text.size(), '\0');
  char* from = text.data();
  char* to = out.data();
  std::size_t unread = text.size();
  std::size_t room = out.size();
  iconv_t converter = iconv_open("UTF-16BE", "UTF-8");
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  return {out.data(), to};
}

}  // namespace

std::string any_respelling(std::string_view xml) {
  const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> tree(
      xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr, XML_PARSE_NONET),
      xmlFreeDoc);
  require(tree != nullptr, "the XML is not well-formed");
  std::string text = Respeller().element(xmlDocGetRootElement(tree.get()));
  switch (choose(4)) {
    case 1:
      return "<?xml version='1.0' standalone='yes'?>" + text;
    case 2:
      return "\ufeff" + text;
    case 3:
      return in_utf16("\ufeff" + text);
    default:
      return text;
  }
}

}  // namespace pidflo::properties
