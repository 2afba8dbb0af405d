#include "io/json_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

JsonFile::JsonFile(std::string_view name, std::string_view text) : name_(printable(name)) {
  Findings findings;
  auto parsed = json::parse(text, findings);
  require_no_error(findings, root_);
  root_ = std::move(parsed).value();

  const Number version = get<Number>(root_, "version");
  if (version != 1.0) {
    fail(member(root_, "version"),
         fmt::format("the file has version {}, and this program reads version 1", version.text()));
  }
}

std::string JsonFile::place_of(const json::Value& value) const {
  return fmt::format("{}:{}", name_, std::max(value.line, 1U));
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
