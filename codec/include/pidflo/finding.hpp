#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pidflo {

enum class Level {
  note,     ///< Worth knowing; breaks no rule that is enforced.
  loss,     ///< The target format cannot carry something, so a writer left it out or rounded it.
  warning,  ///< A SHOULD is broken, or a legal value is hardly what was meant.
  error,    ///< A MUST or a schema is broken, or the work cannot be done.
};

std::string_view name(Level level);

/// What the suite makes of output that breaks a rule. A reader forgives more than a writer may do.
enum class WriterLevel {
  must,    ///< The case fails.
  should,  ///< A `should` case fails.
  may,     ///< No clause forbids it to a writer.
};

std::string_view name(WriterLevel level);

/// One row of the rule table.
struct Rule {
  std::string_view id;  ///< Permanent.
  Level level;
  std::string_view spec;  ///< Specification and section, such as "RFC 5491 §5.2.2".
  std::string_view requirement;
  std::string_view mend;
  std::string_view unobservable = {};  ///< Why no document can show a breach, if none can.
  WriterLevel for_writers = WriterLevel::must;
  std::string_view policy = {};  ///< The policy that the rule belongs to; empty if it always holds.
};

std::span<const Rule* const> all_rules();

/// The rule with this id, or null.
const Rule* rule_by_id(std::string_view id);

/// Where in its input something was read.
struct Origin {
  enum class Unit : std::uint8_t { unknown, line, byte };

  Unit unit = Unit::unknown;
  std::uint32_t position = 0;  ///< Lines count from 1, bytes from 0.

  static constexpr Origin line(std::size_t number) {
    return {Unit::line, static_cast<std::uint32_t>(number)};
  }
  static constexpr Origin byte(std::size_t offset) {
    return {Unit::byte, static_cast<std::uint32_t>(offset)};
  }

  /// Always true: where a value stood is no part of its meaning.
  friend constexpr bool operator==(Origin, Origin) { return true; }
};

/// A part of a location that did not come through unchanged, and what became of it. The
/// enumerators are internal: a caller can only tell one kind of loss from another.
struct Loss {
  enum class Part : std::uint8_t;
  enum class Fate : std::uint8_t;

  Part part;
  Fate fate;
  bool operator==(const Loss&) const = default;
};

struct Finding {
  const Rule* rule = nullptr;  ///< Never null in a result.
  Origin origin;
  std::string element;  ///< The XML element, JSON pointer or TLV, if there is one.
  std::string message;
  std::vector<Loss> losses = {};   ///< For a loss, and for a writer's refusal.
  std::string_view own_spec = {};  ///< Empty where the rule's clause fits.
  std::string own_mend = {};       ///< Empty where the rule's advice fits.

  /// The clause and the advice for this fault.
  std::string_view spec() const { return own_spec.empty() ? rule->spec : own_spec; }
  std::string_view mend() const { return own_mend.empty() ? rule->mend : own_mend; }

  /// Such as "line 24, posList" or "byte 17".
  std::string where() const;
};

/// A value with all that was found on the way to it. Without a value, an error says why.
template <class T>
struct Result {
  std::optional<T> value;
  std::vector<Finding> findings;
};

}  // namespace pidflo
