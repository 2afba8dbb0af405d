#pragma once

#include <array>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "suite/case.hpp"
#include "suite/selection.hpp"
#include "text/embedded_file.hpp"

namespace pidflo::conformance {

/// What a profile asks for.
struct Demands {
  std::array<std::size_t, tier_names.size()> must_cases{};
  std::set<Conversion> conversions;
  std::set<Conversion> directions_with_output;  ///< Those with a `must` case that expects one.
};

/// Vectors and their cases. A built-in vector is read only when one of its cases is asked for.
/// Loading throws `UsageError` on a faulty file or a repeated id.
class Suite {
 public:
  /// The vectors compiled into the program. Only these can earn a profile.
  static Suite built_in(int edition = latest_edition);

  /// The vectors in these files, and in the `.json` files below these folders. Without a path, the
  /// built-in ones.
  static Suite load(std::span<const std::string> paths, int edition = latest_edition);

  bool is_built_in() const { return is_built_in_; }
  int edition() const { return edition_; }
  /// SHA-256 of the vector files, in hex.
  const std::string& digest() const { return digest_; }
  std::size_t size() const { return order_.size(); }
  const std::map<std::string, Demands>& profiles() const { return profiles_; }
  bool has_case(std::string_view id) const;

  /// The names of the selected profiles, sorted. Throws `UsageError` if a name fits none.
  std::vector<std::string> select_profiles(const Selection& selection) const;

  /// In the order of the suite, where those of earlier editions come first.
  std::vector<const Case*> select(const Selection& selection = {}) const;

  /// The case with this id, in any edition. Null if there is none.
  const Case* find(std::string_view id) const;

  /// The cases whose change is to bring in a feature, in this conversion.
  std::vector<const Case*> introductions(Conversion conversion) const;

 private:
  struct Source {
    std::string_view text;  ///< Of a built-in vector.
    std::unique_ptr<const Vector> vector;
  };
  struct Listed {
    Case test;  ///< Without its vector until that is read.
    std::size_t source;
    Tier tier;
    Expect expect;
    bool is_introduction;
    bool is_in_edition = true;
  };

  explicit Suite(int edition) : edition_(edition) {}
  void list(Case test);
  void keep_to_edition();
  void finish();
  std::vector<const Case*> open(std::span<const std::size_t> numbers) const;

  bool is_built_in_ = false;
  int edition_;
  std::string digest_;
  mutable std::vector<Source> sources_;
  mutable std::vector<Listed> listed_;
  std::unique_ptr<std::mutex> opening_ = std::make_unique<std::mutex>();
  std::unordered_map<std::string_view, std::size_t> numbers_;  ///< In `listed_`, by case id.
  std::vector<std::size_t> order_;                             ///< Those of this edition.
  std::map<std::string, Demands> profiles_;
};

/// What the generators wrote, and the files of schemas.
std::span<const EmbeddedFile> generated_files();
std::span<const EmbeddedFile> schema_files();

}  // namespace pidflo::conformance
