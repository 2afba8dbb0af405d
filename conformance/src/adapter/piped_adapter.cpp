#include "adapter/piped_adapter.hpp"

#include <fmt/format.h>

#include "adapter/interrupt.hpp"
#include "adapter/protocol.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

PipedAdapter::PipedAdapter(std::vector<std::string> arguments, Seconds timeout)
    : arguments_(std::move(arguments)), timeout_(timeout) {
  start();
}

PipedAdapter::~PipedAdapter() { stop(); }

void PipedAdapter::stop() {
  if (!child_) return;
  try {
    // A moment to end by itself, and so to save its logs or coverage data.
    child_->send("", true);
    child_->wait_for(ChildProcess::Goal::exit, Seconds(2));
  } catch (const Interrupted&) {
    // It may have a call to end.
    child_->terminate(Seconds(1));
  }
  child_.reset();
}

void PipedAdapter::start() {
  // A runtime may take longer to start than any case takes.
  const Seconds limit = std::max(timeout_, Seconds(10));
  child_.emplace(arguments_, locale());
  started_in_ = locale();
  child_->send(write_hello());
  try {
    const auto event = child_->wait_for(ChildProcess::Goal::line, limit);
    if (event != ChildProcess::Event::reached) {
      const bool is_silent = event == ChildProcess::Event::timed_out;
      throw AdapterError(fmt::format("it {}{}", child_->describe(event, limit),
                                     is_silent ? "; does it flush each line?" : ""));
    }
    identity_ = read_identity(*child_->take_line());
    child_->take_errors();
  } catch (const AdapterError& error) {
    const std::string errors = indented(child_->take_errors(), "  | ");
    child_.reset();
    throw AdapterError(std::string(trim(
        fmt::format("the adapter did not answer the greeting: {}\n{}", error.what(), errors))));
  }
}

Answer PipedAdapter::convert(Conversion conversion, std::string_view input) {
  if (started_in_ != locale()) stop();
  try {
    if (!child_) start();
  } catch (const AdapterError& error) {
    // The rest of the run does not depend on this locale.
    if (locale().empty()) throw;
    return {Answer::Kind::crash, error.what()};
  }
  Answer answer = exchange(conversion, input);
  answer.error_output = child_->take_errors();
  if (answer.ends_adapter()) child_.reset();
  return answer;
}

Answer PipedAdapter::exchange(Conversion conversion, std::string_view input) {
  const std::string id = std::to_string(++requests_);
  child_->send(write_request({id, conversion, std::string(input)}));
  const auto event = child_->wait_for(ChildProcess::Goal::line, timeout_);
  if (event != ChildProcess::Event::reached) {
    return {event == ChildProcess::Event::timed_out ? Answer::Kind::timeout : Answer::Kind::crash,
            "the adapter " + child_->describe(event, timeout_)};
  }
  try {
    Answer answer = read_answer(*child_->take_line(), id);
    if (const auto extra = child_->take_line()) {
      throw AdapterError(fmt::format("the line {} follows the answer", quote(*extra)));
    }
    return answer;
  } catch (const Unavailable&) {
    throw;
  } catch (const AdapterError& error) {
    return {.kind = Answer::Kind::crash,
            .text = fmt::format("the adapter broke the protocol: {}", error.what()),
            .breaks_protocol = true};
  }
}

}  // namespace pidflo::conformance
