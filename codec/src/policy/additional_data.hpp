#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/findings.hpp"
#include "xml/tree.hpp"

// RFC 7852.

namespace pidflo::policy {

/// The type in a purpose, a block's name or a media subtype, such as "Comment" in
/// "EmergencyCallData.Comment". Nothing if the name is of another family.
std::optional<std::string_view> call_data_type(std::string_view name);

/// Judges the additional data of one document, or of one message.
class AdditionalData {
 public:
  /// Turns a line of the XML at hand into a place in the user's input.
  using Locate = std::function<Origin(std::uint32_t line)>;

  explicit AdditionalData(Findings& findings) : findings_(findings) {}

  void add_provided_by_in(const xml::Element& element, const Locate& locate);
  void add_child_of_provided_by(const xml::Element& element, const Locate& locate);
  void add_block(const xml::Element& block, const Locate& locate);

  /// A block that is elsewhere, and is not fetched.
  void add_reference(std::string_view uri, std::string_view purpose, Where where);

  /// For a block that may be there, but cannot be read.
  void add_unreadable() { may_have_unseen_provider_ = true; }

  void check_type(std::string_view name, Where where);

  /// For `finish`, which then covers both.
  void take_blocks_of(const AdditionalData& other);

  /// Reports each block whose provider has not introduced itself.
  void finish();

 private:
  struct Block {
    std::string name;
    std::string provider_reference;
    Origin origin;
  };

  void check_namespace(const xml::Element& element, std::string_view uri, const Locate& locate);
  void check_provider(const xml::Element& block, const Locate& locate);
  void check_service(const xml::Element& block, const Locate& locate);
  void check_subscriber(const xml::Element& block, const Locate& locate);
  void check_children(const xml::Element& block, const Locate& locate);
  /// The element, or null after a finding.
  const xml::Element* require(const xml::Element& block, std::string_view name,
                              std::string_view clause, const Locate& locate);

  Findings& findings_;
  std::vector<Block> blocks_;
  std::set<std::string> providers_;
  bool may_have_unseen_provider_ = false;
};

}  // namespace pidflo::policy
