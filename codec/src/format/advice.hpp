#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "format/carried.hpp"

namespace pidflo {

struct Descriptor;

/// Lets a writer name the binary formats that can carry what it cannot, without knowing them.
class Advice {
 public:
  using Names = std::initializer_list<std::string_view>;

  explicit Advice(std::span<const Descriptor* const> formats) : formats_(formats) {}

  /// Those that carry `thing`, and then `others`: such as "dhcp4, xml and json".
  std::string all_with(bool Carried::* thing, Names others = {}) const {
    return list(thing, others, " and ");
  }

  /// The same as a choice: such as "dhcp4, dhcp6 or lldp".
  std::string any_with(bool Carried::* thing, Names others = {}) const {
    return list(thing, others, " or ");
  }

 private:
  std::string list(bool Carried::* thing, Names others, std::string_view conjunction) const;

  std::span<const Descriptor* const> formats_;
};

}  // namespace pidflo
