#include "json/node.hpp"

#include <algorithm>
#include <cmath>

#include "model/plausibility.hpp"
#include "model/rules/json.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

std::string_view type_name(const Value& value) {
  if (value.as<bool>()) return "a boolean";
  if (value.as<Number>()) return "a number";
  if (value.as<std::string>()) return "a string";
  if (value.as<Array>()) return "a list";
  return value.as<Object>() ? "an object" : "null";
}

}  // namespace

// Only the model's own keys lead to a node, and none of them needs RFC 6901's escapes.
std::string Node::pointer() const {
  if (!parent_) return {};
  return parent_->pointer() + '/' + (key_.empty() ? std::to_string(index_) : std::string(key_));
}

Node Node::child(const Value& value, std::string_view key, std::size_t index) const {
  Node node(value, *findings_);
  node.parent_ = this;
  node.key_ = key;
  node.index_ = index;
  return node;
}

void Node::refuse(const Rule& rule, std::string_view message) const {
  findings_->refuse(rule, {origin(), pointer()}, "{}", message);
}

void Node::refuse_type(const Value& expected) const {
  refuse(json_rules["json-type"],
         fmt::format("{} belongs here, not {}", type_name(expected), type_name(*value_)));
}

void Node::refuse_word(std::string_view allowed) const {
  refuse(json_rules["json-value"], fmt::format("{} is none of {}", quote(string()), allowed));
}

bool Node::flag() const {
  const auto* content = expect<bool>();
  return content && *content;
}

Number Node::number() const {
  const auto* content = expect<Number>();
  return content ? *content : Number{};
}

std::string Node::string() const {
  const auto* content = expect<std::string>();
  if (content == nullptr) return {};
  if (std::ranges::any_of(*content, is_control))
    doubt_text(*content, {origin(), pointer()}, *findings_);
  return *content;
}

std::uint32_t Node::integer_up_to(std::uint32_t largest) const {
  const double content = number().binary64();
  if (content >= 0 && content <= largest && content == std::floor(content)) {
    return static_cast<std::uint32_t>(content);
  }
  refuse(json_rules["json-value"],
         fmt::format("{} is no whole number from 0 to {}", number().text(), largest));
  return 0;
}

std::optional<Node> Members::find(std::string_view key) {
  known_.push_back(key);
  const Value* value = node_.value().find(key);
  if (!value || value->is_null()) return std::nullopt;
  if (const auto* items = value->as<Array>(); items && items->empty()) return std::nullopt;
  return node_.child(*value, key, 0);
}

std::optional<Node> Members::require(std::string_view key) {
  const auto node = find(key);
  if (!node && members_) {
    node_.refuse(json_rules["json-key-required"], fmt::format("\"{}\" is missing or empty", key));
  }
  return node;
}

std::string Members::string(std::string_view key) {
  const auto node = find(key);
  return node ? node->string() : std::string{};
}

std::vector<std::string> Members::strings(std::string_view key) { return list(key, &Node::string); }

void Members::refuse_others() const {
  if (!members_) return;
  std::string allowed;
  for (const Member& member : *members_) {
    if (std::ranges::find(known_, member.key) != known_.end()) continue;
    // Nothing is lost, and many serializers write each key of a class that serves several shapes.
    const auto* items = member.value.as<Array>();
    if (member.value.is_null() || (items != nullptr && items->empty())) continue;
    if (allowed.empty()) {
      for (const std::string_view key : known_) {
        allowed.append(allowed.empty() ? "" : ", ").append(key);
      }
    }
    node_.findings().refuse(json_rules["json-key-known"],
                            {Origin::line(member.value.line), node_.pointer()},
                            "the key {} is none of {}", quote(member.key), allowed);
  }
}

}  // namespace pidflo::json
