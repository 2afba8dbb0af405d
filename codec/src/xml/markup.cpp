#include "xml/markup.hpp"

#include <algorithm>
#include <array>

#include "number/number_text.hpp"
#include "pidflo/format.hpp"
#include "text/strings.hpp"
#include "xml/foreign.hpp"

namespace pidflo::xml {
namespace {

/// Assembles a tag from our own short names, so that it costs the output one append.
class TagText {
 public:
  TagText& indent(std::size_t depth) {
    std::fill_n(text_.begin(), widest_indent, ' ');
    size_ = std::min(2 * depth, widest_indent);
    return *this;
  }

  TagText& add(std::string_view piece) {
    size_ += piece.copy(text_.data() + size_, text_.size() - size_);
    return *this;
  }

  TagText& add(char c) {
    text_.at(size_++) = c;
    return *this;
  }

  TagText& add(Name name) {
    for (const char c : info(name.ns).prefix) add(c);
    if (name.ns != Ns::pidf) add(':');
    return add(name.local);
  }

  std::string_view view() const { return {text_.data(), size_}; }

 private:
  static constexpr std::size_t widest_indent = 32;

  std::array<char, 80> text_;
  std::size_t size_ = 0;
};

}  // namespace

Markup::Markup(Findings& findings) : findings_(findings) { out_.reserve(3072); }

void Markup::text(Name name, std::string_view value, Attributes attributes) {
  if (value.empty()) return;
  start_tag(name, attributes);
  out_ += '>';
  write_escaped(value, name.local);
  end_tag(name, 0);
}

void Markup::numbers(Name name, std::span<const Number> values, Attributes attributes) {
  if (values.empty()) return;
  start_tag(name, attributes);
  out_ += '>';
  write_numbers(values);
  end_tag(name, 0);
}

void Markup::number_line(std::span<const Number> values) {
  // Unindented, since a ring of many vertices would otherwise be mostly blanks.
  write_numbers(values);
  out_ += '\n';
}

void Markup::extension(std::string_view uri, std::string_view local, std::string_view value,
                       std::string_view lang) {
  indent();
  out_.append("<ext:").append(local);
  write_attribute({"xmlns:ext", uri});
  write_attribute({"xml:lang", lang});
  out_ += '>';
  write_escaped(value, local);
  out_.append("</ext:").append(local).append(">\n");
}

void Markup::kept_xml(const std::vector<std::string>& elements, Admit admit) {
  for (const std::string& text : elements) {
    if (!parser_) parser_.emplace();
    Findings ignored;
    const Element* element = parser_->parse(text, ignored);
    const bool admitted =
        element != nullptr && depth_ + height(*element) <= max_depth &&
        (admit == Admit::all_but_geopriv ? element->ns != Ns::geopriv && element->ns != Ns::none
                                         : element->ns == Ns::foreign);
    if (!admitted) {
      findings_.leave_out(Part::foreign_xml, {},
                          "{}, which is not a well-formed element of another namespace that "
                          "fits the depth limit",
                          quote(text));
      continue;
    }
    if (admit == Admit::foreign_but_no_simple_extension && is_simple_extension(*element)) {
      findings_.leave_out(Part::foreign_xml, {},
                          "{}, which would become part of the address; list it as an extension",
                          quote(text));
      continue;
    }
    if (!has_valid_xml_attributes(*element)) {
      findings_.leave_out(Part::foreign_xml, {},
                          "{}, which has an xml:lang or xml:space that no schema allows",
                          quote(text));
      continue;
    }
    indent();
    out_.append(serialize(*element)).append("\n");
  }
}

std::string Markup::finish(std::string_view entity) && {
  // The root's tag is known only now. It is written at the end, then moved to the front in place.
  out_ += "</presence>\n";
  const std::size_t body_size = out_.size();
  out_ += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<presence xmlns=\"";
  out_.append(info(Ns::pidf).uri).append("\"");
  for (std::size_t i = 1; i < known_namespaces.size(); ++i) {
    if ((used_namespaces_ >> i & 1) == 0) continue;
    const NamespaceInfo& used = known_namespaces[i];
    out_.append("\n    xmlns:").append(used.prefix).append("=\"").append(used.uri).append("\"");
  }
  out_ += "\n   ";
  write_attribute({"entity", entity});
  const std::string root_tag = out_.append(">\n").substr(body_size);
  out_.resize(body_size);
  out_.insert(0, root_tag);
  return std::move(out_);
}

void Markup::start_tag(Name name, Attributes attributes) {
  used_namespaces_ |= 1U << static_cast<unsigned>(name.ns);
  out_ += TagText().indent(depth_).add('<').add(name).view();
  for (const NamedValue& attribute : attributes) write_attribute(attribute);
}

void Markup::end_tag(Name name, std::size_t depth) {
  out_ += TagText().indent(depth).add('<').add('/').add(name).add('>').add('\n').view();
}

void Markup::write_attribute(NamedValue attribute) {
  if (attribute.value.empty()) return;
  out_ += TagText().add(' ').add(attribute.name).add('=').add('"').view();
  write_escaped(attribute.value, attribute.name);
  out_ += '"';
}

void Markup::write_escaped(std::string_view value, std::string_view place) {
  if (append_xml_escaped(out_, value)) return;
  findings_.cannot_carry(Part::text, {{}, place},
                         "{} holds a control character, which XML 1.0 cannot carry; json can",
                         quote(value));
}

void Markup::write_numbers(std::span<const Number> values) {
  for (const Number& value : values) {
    if (&value != values.data()) out_ += ' ';
    append_number(out_, value);
  }
}

void Markup::indent() { out_.append(2 * depth_, ' '); }

std::size_t Markup::begin_children() {
  out_ += '>';
  out_ += '\n';
  ++depth_;
  return out_.size();
}

void Markup::end_children(Name name, std::size_t without_children) {
  --depth_;
  if (out_.size() == without_children) {
    out_.replace(out_.size() - 2, 2, "/>\n");
    return;
  }
  end_tag(name, depth_);
}

}  // namespace pidflo::xml
