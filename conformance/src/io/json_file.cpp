#include "io/json_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

JsonFile::JsonFile(std::string_view name, std::uint32_t first_line, std::string_view text)
    : name_(printable(name)), first_line_(first_line) {
  Findings findings;
  auto parsed = json::parse(text, findings);
  require_no_error(findings, root_);
  root_ = std::move(parsed).value();
}

JsonFile::JsonFile(std::string_view name, std::string_view text, int latest_version)
    : JsonFile(name, 1, text) {
  require_version("version", latest_version);
}

JsonFile JsonFile::line(std::string_view name, std::string_view text, std::uint32_t number) {
  return {name, number, text};
}

void JsonFile::require_version(std::string_view key, int latest) const {
  const Number version = get<Number>(root_, key);
  for (int known = 1; known <= latest; ++known) {
    if (version == Number(known)) return;
  }
  fail(member(root_, key), fmt::format("the file has version {}, and this program reads up to {}",
                                       version.text(), latest));
}

std::size_t JsonFile::count(const json::Value& object, std::string_view key,
                            std::size_t most) const {
  const double number = get<Number>(object, key).binary64();
  if (number < 0 || number > static_cast<double>(most) || number != std::floor(number)) {
    fail_on_type(member(object, key), key, fmt::format("a whole number up to {}", most));
  }
  return static_cast<std::size_t>(number);
}

std::vector<std::string> JsonFile::texts(const json::Value& object, std::string_view key) const {
  std::vector<std::string> items;
  if (object.find(key) == nullptr) return items;
  for (const json::Value& item : get<json::Array>(object, key)) {
    items.push_back(as<std::string>(item, key));
  }
  return items;
}

std::string JsonFile::place_of(const json::Value& value) const {
  return fmt::format("{}:{}", name_, first_line_ - 1 + std::max(value.line, 1U));
}

void JsonFile::fail(const json::Value& at, std::string_view message) const {
  throw UsageError(fmt::format("{}: {}", place_of(at), message));
}

void JsonFile::require_no_error(const Findings& findings, const json::Value& at) const {
  for (const Finding& finding : findings.list()) {
    if (finding.rule->level != Level::error) continue;
    json::Value place;
    place.line = finding.origin.unit == Origin::Unit::line ? finding.origin.position : at.line;
    fail(place, finding.message);
  }
}

void JsonFile::allow_keys(const json::Value& object, std::span<const std::string_view> keys) const {
  if (object.as<json::Object>() == nullptr) {
    fail(object, fmt::format("expected an object with keys among {}", joined(keys, ", ")));
  }
  for (const auto& [key, value] : *object.as<json::Object>()) {
    if (std::ranges::find(keys, key) == keys.end()) {
      fail(value, fmt::format("unknown key {}; the keys are {}", quote(key), joined(keys, ", ")));
    }
  }
}

const json::Value& JsonFile::member(const json::Value& object, std::string_view key) const {
  const json::Value* value = object.find(key);
  if (value == nullptr) fail(object, fmt::format("the key \"{}\" is missing", key));
  return *value;
}

void JsonFile::fail_on_type(const json::Value& value, std::string_view key,
                            std::string_view type) const {
  fail(value, fmt::format("expected {} in \"{}\"", type, key));
}

std::size_t JsonFile::index_among(const json::Value& value, std::string_view key,
                                  std::span<const std::string_view> names) const {
  const auto& text = as<std::string>(value, key);
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) {
    fail(value,
         fmt::format("\"{}\" is {}, but must be one of {}", key, quote(text), joined(names, ", ")));
  }
  return found - names.begin();
}

}  // namespace pidflo::conformance
