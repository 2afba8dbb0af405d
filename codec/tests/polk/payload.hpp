#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace pidflo::polk {

using RuleIds = std::vector<std::string>;

/// The bytes of TLVs spelt like "101=+32 102=-86", laid out as in Figure 3. `_` is a blank.
inline std::string payload(const std::string& spelling) {
  std::istringstream words(spelling);
  std::string bytes;
  for (std::string word; words >> word;) {
    const int type = std::stoi(word);
    const std::string value = word.substr(word.find('=') + 1);
    bytes +=
        {static_cast<char>(type >> 8), static_cast<char>(type), static_cast<char>(value.size())};
    for (const char c : value) bytes += c == '_' ? ' ' : c;
  }
  return bytes;
}

}  // namespace pidflo::polk
