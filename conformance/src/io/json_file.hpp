#pragma once

#include <span>
#include <string>
#include <string_view>
#include <type_traits>

#include "json/value.hpp"

namespace pidflo::conformance {

/// A stored JSON document with a version. Any fault throws a `UsageError` that names file and line.
class JsonFile {
 public:
  JsonFile(std::string_view name, std::string_view text, int latest_version = 1);

  /// One line of a file that has a JSON value on each.
  static JsonFile line(std::string_view name, std::string_view text, std::uint32_t number);

  const json::Value& root() const { return root_; }

  /// Such as "a.json:12".
  std::string place_of(const json::Value& value) const;

  [[noreturn]] void fail(const json::Value& at, std::string_view message) const;

  /// Fails on the first error among the findings of something that began `at` a value.
  void require_no_error(const Findings& findings, const json::Value& at) const;

  /// Fails unless `object` is an object with no key but these.
  void allow_keys(const json::Value& object, std::span<const std::string_view> keys) const;

  const json::Value& member(const json::Value& object, std::string_view key) const;

  /// The content of the value under `key`.
  template <class T>
  const T& as(const json::Value& value, std::string_view key) const {
    if (value.as<T>() == nullptr) fail_on_type(value, key, type_name<T>());
    return *value.as<T>();
  }

  template <class T>
  const T& get(const json::Value& object, std::string_view key) const {
    return as<T>(member(object, key), key);
  }

  /// The enumerator whose number is the place of this string in `names`.
  template <class Enum>
  Enum choice(const json::Value& value, std::string_view key,
              std::span<const std::string_view> names) const {
    return static_cast<Enum>(index_among(value, key, names));
  }

  /// The whole number under `key`, from 0 to `most`.
  std::size_t count(const json::Value& object, std::string_view key, std::size_t most) const;

  /// The strings in the list under `key`. None if the key is absent.
  std::vector<std::string> texts(const json::Value& object, std::string_view key) const;

  /// Fails unless the value under `key` is a version from 1 to `latest`.
  void require_version(std::string_view key, int latest) const;

 private:
  JsonFile(std::string_view name, std::uint32_t first_line, std::string_view text);

  template <class T>
  static constexpr std::string_view type_name() {
    if (std::is_same_v<T, bool>) return "true or false";
    if (std::is_same_v<T, Number>) return "a number";
    if (std::is_same_v<T, std::string>) return "a string";
    return std::is_same_v<T, json::Array> ? "a list" : "an object";
  }

  [[noreturn]] void fail_on_type(const json::Value& value, std::string_view key,
                                 std::string_view type) const;
  std::size_t index_among(const json::Value& value, std::string_view key,
                          std::span<const std::string_view> names) const;

  std::string name_;
  std::uint32_t first_line_;
  json::Value root_;
};

/// A list of strings.
template <class Texts>
json::Array json_list(const Texts& texts) {
  return json::Array(texts.begin(), texts.end());
}

}  // namespace pidflo::conformance
