#include "format/advice.hpp"

#include <algorithm>
#include <vector>

#include "format/descriptor.hpp"

namespace pidflo {

std::string Advice::list(bool Carried::* thing, Names others, std::string_view conjunction) const {
  std::vector<std::string_view> names;
  names.reserve(formats_.size() + others.size());
  for (const Descriptor* format : formats_) {
    // A message names xml and json itself, since they carry nearly everything.
    if (format->carries.envelope || format->is_superseded) continue;
    if (format->carries.*thing) names.push_back(format->name);
  }
  std::ranges::sort(names);
  names.insert(names.end(), others);

  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? conjunction : ", ";
    text += names[i];
  }
  return text;
}

}  // namespace pidflo
