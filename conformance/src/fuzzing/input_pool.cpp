#include "fuzzing/input_pool.hpp"

#include <algorithm>
#include <map>

#include "mutators/mutate.hpp"
#include "mutators/values.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::size_t longest_seed = 16 << 10;
constexpr std::size_t most_offspring = 256;
constexpr std::size_t longest_offspring = 4096;

/// Without its declaration, which would name another encoding.
std::string as_utf16(std::string_view xml) {
  if (xml.starts_with("<?xml")) xml.remove_prefix(std::min(xml.find('<', 1), xml.size()));
  std::string wide = "\xff\xfe";
  const auto put = [&](char32_t unit) {
    wide += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
  };
  while (const std::optional<char32_t> c = take_code_point(xml)) {
    if (*c > 0xffff) put(0xd800 + ((*c - 0x10000) >> 10));
    put(*c > 0xffff ? 0xdc00 + (*c & 0x3ff) : *c);
  }
  return wide;
}

}  // namespace

InputPool::InputPool(std::span<const Case* const> seeds) : format_(seeds.front()->conversion.from) {
  std::map<std::string, std::vector<std::string>> by_start_of_id;
  for (const Case* seed : seeds) {
    std::string input = seed->input();
    if (input.size() > longest_seed && seed != seeds.front()) continue;
    by_start_of_id[seed->id.substr(0, seed->id.find('/'))].push_back(std::move(input));
  }
  for (auto& [start, family] : by_start_of_id) families_.push_back(std::move(family));
}

std::string InputPool::mutated(const std::string& parent, fuzz::Random& random) const {
  if (format_ != Format::json && random.one_in(10)) {
    std::string bytes = parent;
    fuzz::disturb_bytes(bytes, random);
    return bytes;
  }
  if (random.one_in(5)) {
    return fuzz::graft(format_, parent, random.pick(random.pick(families_)), random);
  }
  std::string input = fuzz::mutate_structure(format_, parent, random);
  if (format_ != Format::xml || !random.one_in(30)) return input;
  return random.one_in(2) ? as_utf16(input) : "\xef\xbb\xbf" + input;
}

std::string InputPool::next(fuzz::Random& random) const {
  const std::string& parent =
      random.pick(offspring_.empty() || !random.one_in(3) ? random.pick(families_) : offspring_);
  const std::string plain = is_binary(format_) ? parent : decode_saved_text(parent);
  std::string input;
  do {
    input = mutated(plain, random);
  } while (input == parent);
  return input;
}

void InputPool::remember(std::string input, fuzz::Random& random) {
  if (input.size() > longest_offspring) return;
  (offspring_.size() < most_offspring ? offspring_.emplace_back() : random.pick(offspring_)) =
      std::move(input);
}

}  // namespace pidflo::conformance
