#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string_view>
#include <vector>

#include "meaning/fields.hpp"
#include "pidflo/codec.hpp"

// What a product has to support for a case. docs/adapters.md lists the features.

namespace pidflo::conformance {

using meaning::Feature;
using meaning::feature_names;

class Features {
 public:
  Features() = default;
  Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  void add(Feature feature, bool is_present = true) {
    if (is_present) bits_.set(static_cast<std::size_t>(feature));
  }
  bool has(Feature feature) const { return bits_.test(static_cast<std::size_t>(feature)); }
  bool operator==(const Features&) const = default;
  bool empty() const { return bits_.none(); }

  Features operator&(Features other) const { return Features(bits_ & other.bits_); }
  Features operator|(Features other) const { return Features(bits_ | other.bits_); }
  Features operator-(Features other) const { return Features(bits_ & ~other.bits_); }

  std::vector<std::string_view> names() const;

 private:
  using Bits = std::bitset<feature_names.size()>;
  explicit Features(Bits bits) : bits_(bits) {}

  Bits bits_;
};

std::optional<Feature> feature_by_name(std::string_view name);

Features features_of(const Document& document);

/// Those that show only in the bytes, such as radians.
Features features_of(Format format, std::string_view bytes);

}  // namespace pidflo::conformance
