#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "json/value.hpp"
#include "model/rules/general.hpp"
#include "model/rules/json.hpp"
#include "pidflo/format.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

/// An iterator that keeps its place where the SAX handler can see it. nlohmann's events carry no
/// position, and no faithful text of a number: `-0` arrives as 0, and `1.5` in the locale's form.
struct WatchedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** place;

  const char& operator*() const { return **place; }
  WatchedIterator& operator++() {
    ++*place;
    return *this;
  }
  bool operator==(const WatchedIterator& other) const { return *place == *other.place; }
};

constexpr bool is_number_character(char c) {
  return is_digit(c) || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E';
}

/// The cause in one of nlohmann's messages, without its preamble and its echo of the input.
std::string_view cause_in(std::string_view message) {
  if (const auto dash = message.find(" - "); dash != std::string_view::npos) {
    message.remove_prefix(dash + 3);
  }
  return message.substr(0, message.find("; last read"));
}

/// Builds a `Value` from nlohmann's SAX events.
class TreeBuilder {
 public:
  TreeBuilder(std::string_view text, Findings& findings)
      : text_(text), findings_(findings), cursor_(text.data()), counted_(text.data()) {}

  std::optional<Value> build() && {
    const char* end = text_.data() + text_.size();
    if (!nlohmann::json::sax_parse(WatchedIterator{&cursor_}, WatchedIterator{&end}, this)) {
      return std::nullopt;
    }
    // nlohmann takes a NUL for the end of the input.
    if (consumed().back() == '\0') {
      return findings_.refuse(json_rules["json-syntax"], Origin::line(line()),
                              "a NUL byte follows the JSON value");
    }
    return std::move(root_);
  }

  bool null() { return put({}); }
  bool boolean(bool flag) { return put(flag); }
  bool number_integer(std::int64_t) { return put_number(); }
  bool number_unsigned(std::uint64_t) { return put_number(); }
  bool number_float(double, const std::string&) { return put_number(); }
  bool string(const std::string& text) { return put(text); }
  static bool binary(const nlohmann::json::binary_t&) { return false; }
  bool start_array(std::size_t) { return open(Array{}); }
  bool start_object(std::size_t) { return open(Object{}); }

  bool key(const std::string& text) {
    open_.back()->as<Object>()->push_back({text, {}});
    return true;
  }

  bool end_array() {
    open_.pop_back();
    return true;
  }

  bool end_object() {
    const Member* repeat = find_repeat(*open_.back()->as<Object>());
    open_.pop_back();
    if (repeat) {
      findings_.refuse(json_rules["json-key-once"], Origin::line(repeat->value.line),
                       "the key {} appears twice in one object", quote(repeat->key));
    }
    return repeat == nullptr;
  }

  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception& error) {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) return refuse_number();
    const std::size_t line_start = consumed().substr(0, consumed().size() - 1).rfind('\n') + 1;
    findings_.refuse(json_rules["json-syntax"], Origin::line(line()),
                     "the JSON is broken at column {}: {}",
                     std::max<std::size_t>(consumed().size() - line_start, 1),
                     printable(cause_in(error.what())));
    return false;
  }

 private:
  std::string_view consumed() const { return text_.substr(0, cursor_ - text_.data()); }

  /// The line of the last character read.
  std::uint32_t line() {
    for (; cursor_ - counted_ > 1; ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

  /// The number just read. Unless the input ends there, the lexer is one character past it.
  std::string_view number_text() const {
    const char* end = is_digit(cursor_[-1]) ? cursor_ : cursor_ - 1;
    const char* start = end;
    while (start != text_.data() && is_number_character(start[-1])) --start;
    return {start, end};
  }

  bool put_number() {
    const auto number = Number::parse(number_text());
    return number ? put(*number) : refuse_number();
  }

  bool refuse_number() {
    findings_.refuse(general_rules["number-finite"], Origin::line(line()),
                     "the number {} is too large", quote(number_text()));
    return false;
  }

  Value& place(Value value) {
    value.line = line();
    if (open_.empty()) return root_ = std::move(value);
    if (auto* items = open_.back()->as<Array>()) return items->emplace_back(std::move(value));
    return open_.back()->as<Object>()->back().value = std::move(value);
  }

  bool put(Value value) {
    place(std::move(value));
    return true;
  }

  bool open(Value container) {
    if (open_.size() == max_depth) {
      findings_.refuse(general_rules["limit-depth"], Origin::line(line()),
                       "lists and objects are nested more than {} deep", max_depth);
      return false;
    }
    open_.push_back(&place(std::move(container)));
    return true;
  }

  /// Sorts, since comparing every pair would let an object with many keys stall the reader.
  const Member* find_repeat(const Object& members) {
    by_key_.clear();
    for (const Member& member : members) by_key_.push_back(&member);
    std::sort(by_key_.begin(), by_key_.end(),
              [](const Member* a, const Member* b) { return a->key < b->key; });
    for (std::size_t i = 1; i < by_key_.size(); ++i) {
      if (by_key_[i - 1]->key == by_key_[i]->key) return std::max(by_key_[i - 1], by_key_[i]);
    }
    return nullptr;
  }

  std::string_view text_;
  Findings& findings_;
  const char* cursor_;
  const char* counted_;
  std::uint32_t line_ = 1;
  Value root_;
  std::vector<Value*> open_;  ///< Stable, since only the innermost container grows.
  std::vector<const Member*> by_key_;
};

}  // namespace

std::optional<Value> parse(std::string_view text, Findings& findings) {
  return TreeBuilder(text, findings).build();
}

}  // namespace pidflo::json
