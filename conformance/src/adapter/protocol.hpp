#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "adapter/adapter.hpp"

// The lines of protocol 1 (docs/adapters.md). A written line includes its newline. A function
// that reads throws `AdapterError`, saying what is wrong with the line.

namespace pidflo::conformance {

struct Request {
  std::string id;
  Conversion conversion;
  std::string input;
};

std::string write_hello();
void read_hello(std::string_view line);

json::Value greeting_of(const Identity& identity);
std::string write_identity(const Identity& identity);
Identity read_identity(std::string_view line);

std::string write_request(const Request& request);
Request read_request(std::string_view line);

/// For an output, a rejection or an unsupported input.
std::string write_answer(std::string_view id, const Answer& answer);

/// Throws `Unavailable` if that is what the line says.
Answer read_answer(std::string_view line, std::string_view id);

/// Plays the adapter's side until the input ends.
void serve(Adapter& adapter, std::istream& in, std::ostream& out);

}  // namespace pidflo::conformance
