#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "json/value.hpp"
#include "meaning/compare.hpp"
#include "pidflo/codec.hpp"
#include "suite/conversion.hpp"
#include "suite/features.hpp"

// docs/vectors.md defines these terms.

namespace pidflo::conformance {

enum class CaseLevel { must, should, interpretation };
enum class Tier { core, complete, safety };
enum class Topic { civic, geodetic, relative, full, usage };
enum class Expect { accept, reject, either };
enum class Scope { everything, topic, place, answer };

inline constexpr std::array all_tiers = {Tier::core, Tier::complete, Tier::safety};
inline constexpr std::array<std::string_view, 3> level_names = {"must", "should", "interpretation"};
inline constexpr std::array<std::string_view, 3> tier_names = {"core", "complete", "safety"};
inline constexpr std::array<std::string_view, 5> topic_names = {"civic", "geodetic", "relative",
                                                                "full", "usage"};
inline constexpr std::array<std::string_view, 4> scope_names = {"everything", "topic", "place",
                                                                "answer"};
inline constexpr std::array<std::string_view, 3> expect_names = {"accept", "reject", "either"};

constexpr std::string_view name(CaseLevel level) { return level_names[static_cast<int>(level)]; }
constexpr std::string_view name(Tier tier) { return tier_names[static_cast<int>(tier)]; }
constexpr std::string_view name(Topic topic) { return topic_names[static_cast<int>(topic)]; }
constexpr std::string_view name(Scope scope) { return scope_names[static_cast<int>(scope)]; }
constexpr std::string_view name(Expect expect) { return expect_names[static_cast<int>(expect)]; }

/// The tier of a vector that states none.
constexpr Tier usual_tier(Expect expect) {
  return expect == Expect::accept ? Tier::core : Tier::safety;
}

struct Payload {
  Medium format = Format::xml;
  std::string bytes;
};

/// The one thing in which a vector differs from its parents.
struct Change {
  std::string id;
  std::string phrase;          ///< Such as "a negative altitude".
  std::string clause;          ///< Empty for that of the vector.
  const Rule* rule = nullptr;  ///< What a product breaks by tripping over it, if a rule says so.
  std::string field;           ///< A pointer into the JSON model, if one value changes.
  bool is_spelling = false;    ///< Whether only the way of writing changes, and not the location.

  bool operator==(const Change&) const = default;
};

/// One input with what it means.
struct Vector {
  std::string id;
  std::string title;
  std::string spec;
  std::string section;
  CaseLevel level = CaseLevel::must;
  Topic topic = Topic::full;
  Expect expect = Expect::accept;
  Tier tier = Tier::core;           ///< Of its `must` cases.
  Scope scope = Scope::everything;  ///< What is judged.
  std::string locale;               ///< That the adapter is started in. Empty for the user's own.
  Payload input;
  json::Value meaning;   ///< In the JSON model, as the file spells it. Null if no output is right.
  json::Array readings;  ///< Other meanings that pass.
  json::Array places;    ///< The right answers for the target `place`.
  std::vector<Payload> encodings;
  bool writers = false;
  std::vector<Medium> to;  ///< Empty for the usual targets.
  meaning::Tolerance tolerance;
  std::vector<std::string> breaks;
  std::vector<std::string> meets;
  std::vector<std::string> parents;
  std::optional<Change> change;
  Features features;         ///< Of its location.
  bool has_country = false;  ///< One that an answer has to keep.
  std::string place;         ///< The file and line that it came from.
};

}  // namespace pidflo::conformance
