#pragma once

#include <algorithm>
#include <ctime>
#include <string>
#include <string_view>
#include <vector>

#include "suite/case.hpp"

namespace pidflo::conformance {

/// What an implementation says of itself.
struct Identity {
  std::string name;
  std::string version;
  std::vector<Conversion> conversions;
  std::vector<std::string> lacks;  ///< Features, and profiles or shell patterns for them.

  bool operator==(const Identity&) const = default;
  bool declares(Conversion conversion) const {
    return std::ranges::find(conversions, conversion) != conversions.end();
  }
};

struct Answer {
  enum class Kind { output, rejected, unsupported, crash, timeout };

  Kind kind = Kind::output;
  std::string text;              ///< The output, or the reason why there is none.
  std::string error_output;      ///< The end of what went to standard error meanwhile.
  bool breaks_protocol = false;  ///< Which counts as a crash. The text may quote the adapter.
  double time = 0;               ///< When it came, in seconds since 1970. It is the judge's clock.

  /// Whether the adapter has to be started again.
  bool ends_adapter() const { return kind == Kind::crash || kind == Kind::timeout; }
};

/// An implementation under test. Use one for each thread.
class Adapter {
 public:
  Adapter() = default;
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;
  virtual ~Adapter() = default;

  virtual Identity identity() const = 0;

  /// Misbehaviour is an answer like any other. Throws `Unavailable`, or another error if the
  /// adapter cannot be started again.
  virtual Answer convert(Conversion conversion, std::string_view input) = 0;

  /// As `convert`, in the locale of the case, and notes the time.
  Answer ask(const Case& test) {
    locale_ = test.vector->locale;
    Answer answer = convert(test.conversion, test.input());
    answer.time = static_cast<double>(std::time(nullptr));
    return answer;
  }

 protected:
  const std::string& locale() const { return locale_; }

 private:
  std::string locale_;
};

}  // namespace pidflo::conformance
