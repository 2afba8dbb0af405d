#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "adapter/adapter.hpp"
#include "adapter/child_process.hpp"

namespace pidflo::conformance {

/// A long-lived program that speaks the protocol. After any misbehaviour it is killed, and started
/// again for the next request.
class PipedAdapter : public Adapter {
 public:
  /// Throws `UsageError` if the program cannot be started, and `AdapterError` if it does not greet.
  PipedAdapter(std::vector<std::string> arguments, Seconds timeout);
  ~PipedAdapter() override;

  Identity identity() const override { return identity_; }
  Answer convert(Conversion conversion, std::string_view input) override;

 private:
  void start();
  void stop();
  Answer exchange(Conversion conversion, std::string_view input);

  std::vector<std::string> arguments_;
  Seconds timeout_;
  std::optional<ChildProcess> child_;
  std::string started_in_;  ///< The locale.
  Identity identity_;
  std::uint64_t requests_ = 0;
};

}  // namespace pidflo::conformance
