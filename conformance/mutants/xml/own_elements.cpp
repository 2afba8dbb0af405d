#include "xml/own_elements.hpp"

#include "byte_edits.hpp"

namespace pidflo::mutants {

void each_own_element(std::string& xml, const Edit<OwnElement>& edit) {
  std::string edited;
  std::string_view rest = xml;
  int foreign_depth = 0;
  while (rest.starts_with('<') && contains(rest, ">")) {
    const auto tag = rest.substr(1, rest.find('>') - 1);
    const auto piece = rest.substr(0, rest.find('<', tag.size() + 2));
    const auto name = tag.substr(0, tag.find_first_of(" \n"));
    const bool opens = !tag.starts_with('/') && !tag.starts_with('?') && !tag.ends_with('/');
    const bool is_root = name == "presence" && !contains(edited, "<presence");
    const bool foreign =
        foreign_depth > 0 || name.starts_with("xml:") || (!is_root && contains(tag, " xmlns"));
    rest.remove_prefix(piece.size());
    if (opens && !foreign) {
      OwnElement element{name, std::string(tag.substr(name.size())),
                         std::string(piece.substr(tag.size() + 2))};
      edit(element);
      edited.append("<").append(name).append(element.attributes).append(">").append(element.text);
      continue;
    }
    if (opens) ++foreign_depth;
    if (tag.starts_with('/') && foreign_depth > 0) --foreign_depth;
    edited += piece;
  }
  xml = edited.append(rest);
}

}  // namespace pidflo::mutants
