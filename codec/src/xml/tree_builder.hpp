#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <memory_resource>
#include <new>
#include <span>
#include <string_view>
#include <vector>

#include "text/strings.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Links elements into a tree as their tags arrive. Everything lives in one arena, so a document of
/// ordinary size costs no allocation.
class TreeBuilder {
 public:
  void clear() {
    arena_.release();
    open_.clear();
    root_ = last_closed_ = nullptr;
    text_target_ = nullptr;
    text_room_ = 0;
    element_count_ = open_foreign_ = 0;
  }

  const Element* root() const { return root_; }
  std::size_t depth() const { return open_.size(); }
  std::size_t element_count() const { return element_count_; }

  /// The innermost element that is still open, or null.
  const Element* innermost() const { return open_.empty() ? nullptr : open_.back(); }

  std::span<Attribute> new_attributes(std::size_t count) {
    if (count == 0) return {};
    Attribute* attributes = allocate<Attribute>(count);
    std::uninitialized_default_construct_n(attributes, count);
    return {attributes, count};
  }

  std::string_view keep(std::string_view text) {
    if (text.empty()) return {};
    return {static_cast<char*>(std::memcpy(allocate<char>(text.size()), text.data(), text.size())),
            text.size()};
  }

  /// The caller adds the attributes.
  Element& open(Ns ns, std::uint32_t line, std::string_view uri, std::string_view prefix,
                std::string_view name) {
    // With a member left out, g++ clears the whole element first, by a slow string instruction.
    auto* element = new (allocate<Element>(1))
        Element{ns, line, uri, prefix, name, {}, {}, {}, innermost(), nullptr, nullptr};
    if (last_closed_ != nullptr) {
      last_closed_->next_sibling = element;
    } else if (!open_.empty()) {
      open_.back()->first_child = element;
    } else {
      root_ = element;
    }
    open_.push_back(element);
    open_foreign_ += element->ns == Ns::foreign ? 1 : 0;
    last_closed_ = nullptr;
    text_target_ = &element->text;
    text_room_ = 0;
    ++element_count_;
    return *element;
  }

  void close() {
    last_closed_ = open_.back();
    open_.pop_back();
    open_foreign_ -= last_closed_->ns == Ns::foreign ? 1 : 0;
    text_target_ = &last_closed_->tail;
    text_room_ = 0;
  }

  /// Text arrives in pieces around references, comments and buffer ends.
  void add_text(std::string_view piece) {
    if (text_target_ == nullptr || piece.empty()) return;
    const std::size_t length = text_target_->size();
    if (length == 0 && open_foreign_ == 0 && is_all_blank(piece)) return;
    if (piece.size() > text_room_) {
      text_room_ = length + piece.size();
      text_ = allocate<char>(length + text_room_);
      std::ranges::copy(*text_target_, text_);
    }
    std::memcpy(text_ + length, piece.data(), piece.size());
    text_room_ -= piece.size();
    *text_target_ = {text_, length + piece.size()};
  }

 private:
  /// Indentation is a third of a typical document, so this tests eight bytes at a time. XML's only
  /// characters below '!' are its blanks.
  static bool is_all_blank(std::string_view text) {
    const auto blank_word = [](const char* bytes) {
      constexpr std::uint64_t ones = 0x0101010101010101;
      std::uint64_t word = 0;
      std::memcpy(&word, bytes, sizeof word);
      return ((word | (word + ones * (0x80 - '!'))) & ones * 0x80) == 0;
    };
    if (text.size() < 8) return std::ranges::all_of(text, [](char c) { return is_blank(c); });
    for (std::size_t i = 0; i + 8 < text.size(); i += 8) {
      if (!blank_word(text.data() + i)) return false;
    }
    return blank_word(text.data() + text.size() - 8);
  }

  template <class T>
  T* allocate(std::size_t count) {
    return static_cast<T*>(arena_.allocate(count * sizeof(T), alignof(T)));
  }

  std::array<std::byte, 16384> first_block_;
  std::pmr::monotonic_buffer_resource arena_{first_block_.data(), first_block_.size()};
  std::vector<Element*> open_;
  Element* root_ = nullptr;
  Element* last_closed_ = nullptr;
  std::string_view* text_target_ = nullptr;
  char* text_ = nullptr;
  std::size_t text_room_ = 0;
  std::size_t element_count_ = 0;
  std::size_t open_foreign_ = 0;
};

}  // namespace pidflo::xml
