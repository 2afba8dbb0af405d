#pragma once

#include <functional>
#include <limits>
#include <type_traits>

#include "json/value.hpp"

// Strict access to a JSON tree. What does not fit is refused with its line and JSON pointer and
// read as a default, so that one run reports every fault.

namespace pidflo::json {

class Members;

/// A value that knows its way from the root. It must not outlive its parent.
class Node {
 public:
  Node(const Value& root, Findings& findings) : value_(&root), findings_(&findings) {}

  Origin origin() const { return Origin::line(value_->line); }
  std::string pointer() const;
  const Value& value() const { return *value_; }
  Findings& findings() const { return *findings_; }

  void refuse(const Rule& rule, std::string_view message) const;

  bool flag() const;
  Number number() const;
  std::string string() const;

  template <std::unsigned_integral Unsigned>
  Unsigned integer() const {
    return static_cast<Unsigned>(integer_up_to(std::numeric_limits<Unsigned>::max()));
  }

  /// The `value` of the entry of `words` whose `text` this string is.
  template <class Words>
  auto word(const Words& words) const {
    const auto* text = expect<std::string>();
    std::string allowed;
    for (const auto& word : words) {
      if (text && *text == word.text) return word.value;
      allowed.append(allowed.empty() ? "" : ", ").append(word.text);
    }
    if (text) refuse_word(allowed);
    return words.front().value;
  }

  /// A list of `read(node)` for each item.
  template <class Read>
  auto list(Read read) const {
    std::vector<std::invoke_result_t<Read, const Node&>> result;
    if (const auto* items = expect<Array>()) {
      result.reserve(items->size());
      for (const Value& item : *items) {
        result.push_back(std::invoke(read, child(item, {}, result.size())));
      }
    }
    return result;
  }

  /// The content if it is a `T`. Otherwise refuses and returns null.
  template <class T>
  const T* expect() const {
    const T* content = value_->as<T>();
    if (!content) refuse_type(T{});
    return content;
  }

  /// Refuses a string that is not among the `allowed`, which are listed for the message.
  void refuse_word(std::string_view allowed) const;

 private:
  friend Members;

  Node child(const Value& value, std::string_view key, std::size_t index) const;
  std::uint32_t integer_up_to(std::uint32_t largest) const;
  void refuse_type(const Value& expected) const;

  const Value* value_;
  Findings* findings_;
  const Node* parent_ = nullptr;
  std::string_view key_;  ///< Empty in a list.
  std::size_t index_ = 0;
};

/// The members of an object. The keys that a reader asks for are the ones that it may have.
class Members {
 public:
  explicit Members(const Node& object) : node_(object), members_(object.expect<Object>()) {}

  /// Nothing if the key is absent, null or an empty list.
  std::optional<Node> find(std::string_view key);

  /// Like `find`, but refuses if there is nothing.
  std::optional<Node> require(std::string_view key);

  template <class Read, class T = std::invoke_result_t<Read, const Node&>>
  std::optional<T> optional(std::string_view key, Read read) {
    const auto node = find(key);
    return node ? std::optional<T>(std::invoke(read, *node)) : std::nullopt;
  }

  template <class Read, class T = std::invoke_result_t<Read, const Node&>>
  T required(std::string_view key, Read read) {
    const auto node = require(key);
    return node ? std::invoke(read, *node) : T{};
  }

  template <class Read, class T = std::invoke_result_t<Read, const Node&>>
  std::vector<T> list(std::string_view key, Read read) {
    const auto node = find(key);
    return node ? node->list(read) : std::vector<T>{};
  }

  /// Empty if absent.
  std::string string(std::string_view key);
  std::vector<std::string> strings(std::string_view key);

  /// Refuses every key that was not asked for.
  void refuse_others() const;

 private:
  const Node& node_;
  const Object* members_;  ///< Null if the value is no object, which has been refused.
  std::vector<std::string_view> known_;
};

}  // namespace pidflo::json
