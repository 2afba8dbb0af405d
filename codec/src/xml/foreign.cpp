#include "xml/foreign.hpp"

#include <algorithm>
#include <vector>

#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::xml {
namespace {

class Serializer {
 public:
  std::string take() && { return std::move(out_); }

  void write(const Element& element) {
    const std::size_t outer_scope = scope_.size();
    out_ += '<';
    write_name(element.prefix, element.name);
    declare(element.prefix, element.uri);
    for (const Attribute& attribute : element.attributes) {
      if (!attribute.prefix.empty()) declare(attribute.prefix, attribute.uri);
    }
    for (const Attribute& attribute : element.attributes) {
      write_attribute(attribute.prefix, attribute.name, attribute.value);
    }
    out_ += '>';
    write_text(element.text);
    for (const Element* child = element.first_child; child; child = child->next_sibling) {
      write(*child);
      write_text(child->tail);
    }
    out_ += "</";
    write_name(element.prefix, element.name);
    out_ += '>';
    scope_.resize(outer_scope);
  }

 private:
  void write_name(std::string_view prefix, std::string_view name) {
    if (!prefix.empty()) out_.append(prefix).append(":");
    out_ += name;
  }

  void write_attribute(std::string_view prefix, std::string_view name, std::string_view value) {
    out_ += ' ';
    write_name(prefix, name);
    out_ += "=\"";
    append_xml_escaped(out_, value);
    out_ += '"';
  }

  /// Keeps line breaks as they are, so that the element stays readable.
  void write_text(std::string_view text) {
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      append_xml_escaped(out_, text.substr(0, end));
      out_ += '\n';
      text.remove_prefix(end + 1);
    }
    append_xml_escaped(out_, text);
  }

  void declare(std::string_view prefix, std::string_view uri) {
    const auto bound = std::ranges::find(scope_.rbegin(), scope_.rend(), prefix, &Binding::prefix);
    if (bound != scope_.rend() && bound->uri == uri) return;
    scope_.push_back({prefix, uri});
    if (prefix.empty()) {
      write_attribute("", "xmlns", uri);
    } else {
      write_attribute("xmlns", prefix, uri);
    }
  }

  using Binding = NamespaceInfo;

  std::string out_;
  std::vector<Binding> scope_{{"xml", xml_namespace}};
};

}  // namespace

std::string serialize(const Element& element) {
  Serializer serializer;
  serializer.write(element);
  return std::move(serializer).take();
}

bool is_simple_extension(const Element& element) {
  return element.first_child == nullptr && !trim(element.text).empty() &&
         std::ranges::all_of(element.attributes, [](const Attribute& attribute) {
           return attribute.uri == xml_namespace && attribute.name == "lang";
         });
}

bool has_valid_xml_attributes(const Element& element) {
  const std::string_view lang = element.attribute("lang", xml_namespace).value_or("");
  const std::string_view space = element.attribute("space", xml_namespace).value_or("default");
  bool valid =
      (lang.empty() || is_language_tag(lang)) && (space == "default" || space == "preserve");
  for (const Element* child = element.first_child; child && valid; child = child->next_sibling) {
    valid = has_valid_xml_attributes(*child);
  }
  return valid;
}

std::size_t height(const Element& element) {
  std::size_t below = 0;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    below = std::max(below, height(*child));
  }
  return below + 1;
}

}  // namespace pidflo::xml
