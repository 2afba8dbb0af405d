#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/findings.hpp"
#include "pidflo/number.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

struct Name {
  Ns ns;
  std::string_view local;
};

/// An attribute to write. One with an empty value is left out.
struct NamedValue {
  std::string_view name;
  std::string_view value;
};

/// Writes the indented content of a `presence` element. All users' text passes through its
/// escaping.
class Markup {
 public:
  using Attributes = std::initializer_list<NamedValue>;

  explicit Markup(Findings& findings);

  Findings& findings() { return findings_; }

  /// An element whose children `write_children` writes.
  template <class Body>
  void element(Name name, Attributes attributes, Body write_children) {
    start_tag(name, attributes);
    const std::size_t without_children = begin_children();
    write_children();
    end_children(name, without_children);
  }

  /// Likewise, but left out if it gets no children. Returns whether it is written.
  template <class Body>
  bool element_unless_empty(Name name, Attributes attributes, Body write_children) {
    const std::size_t before = out_.size();
    const std::uint32_t used_before = used_namespaces_;
    start_tag(name, attributes);
    const std::size_t without_children = begin_children();
    write_children();
    const bool empty = out_.size() == without_children;
    end_children(name, without_children);
    if (!empty) return true;
    out_.resize(before);
    used_namespaces_ = used_before;
    return false;
  }

  /// An element that holds text. It is left out if the text is empty.
  void text(Name name, std::string_view value, Attributes attributes = {});

  /// An element that holds a list of numbers. It is left out if there are none.
  void numbers(Name name, std::span<const Number> values, Attributes attributes = {});

  /// One line of numbers inside an element.
  void number_line(std::span<const Number> values);

  /// An element in a namespace of its own. `local` must be an XML name.
  void extension(std::string_view uri, std::string_view local, std::string_view value,
                 std::string_view lang);

  /// Whose elements a list of kept XML may hold.
  enum class Admit { foreign_only, foreign_but_no_simple_extension, all_but_geopriv };

  /// Writes kept elements. Each is parsed again, since it may come from JSON or from a program, and
  /// must neither break the document nor smuggle a location into it.
  void kept_xml(const std::vector<std::string>& elements, Admit admit = Admit::foreign_only);

  /// The whole document, declaring the namespaces that were used.
  std::string finish(std::string_view entity) &&;

 private:
  void start_tag(Name name, Attributes attributes);
  void end_tag(Name name, std::size_t depth);
  void write_attribute(NamedValue attribute);
  void write_escaped(std::string_view value, std::string_view place);
  void write_numbers(std::span<const Number> values);
  void indent();
  std::size_t begin_children();
  void end_children(Name name, std::size_t without_children);

  Findings& findings_;
  std::string out_;
  std::size_t depth_ = 1;
  std::uint32_t used_namespaces_ = 0;
  std::optional<Parser> parser_;
};

}  // namespace pidflo::xml
