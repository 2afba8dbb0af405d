#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "model/findings.hpp"
#include "pidflo/shape.hpp"

namespace pidflo::json {

class Value;
struct Member;

/// Serializes as an array of positions, without the memory that a tree of them takes.
using RingView = std::span<const Position>;

using Array = std::vector<Value>;
using Object = std::vector<Member>;  ///< In document order.

/// A JSON tree. Unlike a library's, it rounds numbers once (see `Number`) and remembers lines.
class Value {
 public:
  Value();
  template <std::same_as<bool> Flag>
  Value(Flag flag);
  Value(Number number);
  template <std::integral Integer>
    requires(!std::same_as<Integer, bool>)
  Value(Integer integer);
  Value(const char* text);
  Value(std::string_view text);
  Value(std::string text);
  Value(Array items);
  Value(Object members);
  explicit Value(RingView ring);

  /// The content if it is a `bool`, `Number`, `std::string`, `Array` or `Object`; else null.
  template <class T>
  const T* as() const {
    return std::get_if<T>(&content_);
  }
  template <class T>
  T* as() {
    return std::get_if<T>(&content_);
  }

  bool is_null() const { return std::holds_alternative<std::monostate>(content_); }

  /// The member with this key; null if there is none or this is no object.
  const Value* find(std::string_view key) const;
  Value* find(std::string_view key);

  /// Adds or replaces a member of an object. A null becomes an object first.
  void set(std::string_view key, Value value);

  std::uint32_t line = 0;

 private:
  std::variant<std::monostate, bool, Number, std::string, Array, Object, RingView> content_;
};

struct Member {
  std::string key;
  Value value;
};

// A constructor's body needs `Member` to be complete.
template <std::same_as<bool> Flag>
Value::Value(Flag flag) : content_(flag) {}

template <std::integral Integer>
  requires(!std::same_as<Integer, bool>)
Value::Value(Integer integer) : Value(Number(static_cast<double>(integer))) {}

/// Reads UTF-8 JSON. Refuses bad syntax, a repeated key and deep nesting, naming the line.
std::optional<Value> parse(std::string_view text, Findings& findings);

enum class Layout { one_line, indented };

/// Always valid JSON: a byte that is not UTF-8 becomes U+FFFD, and a number that is not finite
/// null. No final newline.
std::string serialize(const Value& value, Layout layout);

}  // namespace pidflo::json
