#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/findings.hpp"
#include "xml/tree.hpp"

// Matching an element's children against its content model. All recovery from wrong namespaces,
// wrong order, repeats and unknown elements is here, so that each reader only picks out values.

namespace pidflo::xml {

enum class Repeat : std::uint8_t {
  allowed,
  keep_first,  ///< Optional data: a repeat is reported and ignored.
  must_agree,  ///< Part of the place: a repeat that differs puts the place in doubt.
};

/// One kind of child that a content model allows.
struct Slot {
  Ns ns;
  std::string_view name;
  int rank;  ///< Children come in ascending rank.
  Repeat repeat;
  const Rule* namespace_rule = nullptr;  ///< In place of "xml-namespace".
  const Rule* repeat_rule = nullptr;     ///< In place of "xml-element-once".
};

/// The rank of a child that is misplaced wherever it stands, and has a finding for that.
inline constexpr int misplaced_rank = -1;

/// The slot for elements from other namespaces.
constexpr Slot foreign_slot(int rank) { return {Ns::foreign, "", rank, Repeat::allowed}; }

/// The children that went to one slot. It acts as a pointer to the first.
class Match {
 public:
  Match() = default;
  explicit Match(const Element* first) : element_(first) {}

  explicit operator bool() const { return element_ != nullptr; }
  const Element& operator*() const { return *element_; }
  const Element* operator->() const { return element_; }
  bool operator==(const Match&) const = default;

  Match begin() const { return *this; }
  static Match end() { return {}; }
  Match& operator++();

 private:
  const Element* element_ = nullptr;
};

/// Fills `matches`, one for each slot. Returns false if some child fitted no slot, or text stands
/// among them.
bool match_children(const Element& parent, std::span<const Slot> slots, std::span<Match> matches,
                    Findings& findings);

template <std::size_t Count>
std::array<Match, Count> match(const Element& parent, const std::array<Slot, Count>& slots,
                               Findings& findings) {
  std::array<Match, Count> matches;
  match_children(parent, slots, matches, findings);
  return matches;
}

/// As `match`, for an element of which every part bears on the place.
template <std::size_t Count>
std::array<Match, Count> match_all(const Element& parent, const std::array<Slot, Count>& slots,
                                   Findings& findings) {
  std::array<Match, Count> matches;
  if (!match_children(parent, slots, matches, findings)) findings.withhold_result();
  return matches;
}

/// Reports a child that has no place in its parent. It is left out, unless the place depends on it:
/// then the document is refused.
void report_stray_element(const Element& child, std::string_view parent, Findings& findings);

/// Reports what `match` would about the namespace and attributes of an element that has no parent.
void inspect_root(const Element& root, Ns expected, Findings& findings);

/// Appends the matched elements to a `foreign_xml` list.
void keep_foreign(Match foreign, std::vector<std::string>& list);

}  // namespace pidflo::xml
