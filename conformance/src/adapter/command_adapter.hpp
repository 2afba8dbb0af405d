#pragma once

#include <string>

#include "adapter/adapter.hpp"
#include "adapter/child_process.hpp"

namespace pidflo::conformance {

/// A shell command that is run once for each case, from standard input to standard output.
class CommandAdapter : public Adapter {
 public:
  static constexpr int exit_rejected = 1;
  static constexpr int exit_unsupported = 69;  ///< EX_UNAVAILABLE of <sysexits.h>.

  /// `{from}` and `{to}` in the command stand for the names of the formats.
  CommandAdapter(std::string command, Identity identity, Seconds timeout)
      : command_(std::move(command)), identity_(std::move(identity)), timeout_(timeout) {}

  Identity identity() const override { return identity_; }
  Answer convert(Conversion conversion, std::string_view input) override;

 private:
  std::string command_;
  Identity identity_;
  Seconds timeout_;
};

}  // namespace pidflo::conformance
