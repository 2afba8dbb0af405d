#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "pidflo/civic.hpp"
#include "tlv/language.hpp"
#include "tlv/reading.hpp"

namespace pidflo::tlv {

/// Collects the CAtypes of one place into addresses.
class CivicReader {
 public:
  explicit CivicReader(Language inherited = {}) : language_(std::move(inherited)) {}

  /// Takes a TLV whose role `is_civic`.
  void read(const Element& element, const Reading& reading);

  const Language& language() const { return language_; }
  bool empty() const { return renderings_.empty(); }

  /// One address for each language if an element is given in several, else one for all (RFC 5139
  /// §3.5.1). A country alone is an address too.
  std::vector<CivicAddress> finish(std::string_view country = {}) &&;

 private:
  void set_language(std::string tag, const Element& element, const Reading& reading);
  void set_script(std::string_view script, const Element& element, const Reading& reading);
  void add_field(std::string value, const Element& element, const Reading& reading);
  void add_extension(std::string_view value, const Element& element, const Reading& reading);

  /// The address in the language in force, to which `element` is about to be added.
  CivicAddress& rendering_for(const Element& element, const Reading& reading);
  std::size_t find_or_add_rendering(const Element& element, const Reading& reading);

  Language language_;
  std::vector<CivicAddress> renderings_;
  std::map<std::string, std::size_t>
      index_by_language_;  ///< Filled only from a second language on.
  std::size_t current_ = 0;
  bool language_changed_ = true;
  std::uint8_t previous_type_ = 0;
  bool reported_order_ = false;
};

}  // namespace pidflo::tlv
