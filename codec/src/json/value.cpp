#include "json/value.hpp"

namespace pidflo::json {

Value::Value() = default;
Value::Value(Number number) : content_(number) {}
Value::Value(const char* text) : content_(std::string(text)) {}
Value::Value(std::string_view text) : content_(std::string(text)) {}
Value::Value(std::string text) : content_(std::move(text)) {}
Value::Value(Array items) : content_(std::move(items)) {}
Value::Value(Object members) : content_(std::move(members)) {}
Value::Value(RingView ring) : content_(ring) {}

const Value* Value::find(std::string_view key) const {
  if (const auto* members = as<Object>()) {
    for (const Member& member : *members) {
      if (member.key == key) return &member.value;
    }
  }
  return nullptr;
}

Value* Value::find(std::string_view key) {
  return const_cast<Value*>(std::as_const(*this).find(key));
}

void Value::set(std::string_view key, Value value) {
  if (is_null()) content_ = Object{};
  if (Value* present = find(key)) {
    *present = std::move(value);
  } else {
    std::get<Object>(content_).push_back({std::string(key), std::move(value)});
  }
}

}  // namespace pidflo::json
