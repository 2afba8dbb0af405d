#include "adapter/command_adapter.hpp"

#include <array>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string filled_in(std::string command, std::string_view placeholder, Medium target) {
  for (std::size_t at = 0; (at = command.find(placeholder, at)) != std::string::npos;) {
    command.replace(at, placeholder.size(), name(target));
  }
  return command;
}

/// Sanitizers, Python, Java and Node.js all end a crashed program with the code of a rejection.
bool reports_a_crash(std::string_view errors) {
  constexpr auto marks = std::to_array<std::string_view>(
      {"Sanitizer:", "Traceback (most recent call last):", "Exception in thread \"",
       "\nNode.js v"});
  return std::ranges::any_of(
      marks, [&](std::string_view mark) { return errors.find(mark) != std::string_view::npos; });
}

Answer answer_of_exited(ChildProcess& child) {
  const ChildProcess::Exit exit = *child.exit();
  std::string errors = child.take_errors();
  const int code = exit.by_signal ? -1 : exit.code;
  if (code == 0) return {Answer::Kind::output, child.take_output(), std::move(errors)};
  if (code == CommandAdapter::exit_unsupported) {
    return {Answer::Kind::unsupported, collapse(errors)};
  }
  if (code != CommandAdapter::exit_rejected) {
    return {Answer::Kind::crash, "the command " + exit.description(), std::move(errors)};
  }
  if (reports_a_crash(errors)) {
    return {Answer::Kind::crash, "the command exited with code 1 after a crash report",
            std::move(errors)};
  }
  return {Answer::Kind::rejected, collapse(errors)};
}

}  // namespace

Answer CommandAdapter::convert(Conversion conversion, std::string_view input) {
  using Event = ChildProcess::Event;
  ChildProcess child(
      {"/bin/sh", "-c",
       filled_in(filled_in(command_, "{from}", conversion.from), "{to}", conversion.to)},
      locale());
  child.send(input, true);
  if (const Event event = child.wait_for(ChildProcess::Goal::exit, timeout_);
      event != Event::reached) {
    return {event == Event::timed_out ? Answer::Kind::timeout : Answer::Kind::crash,
            "the command " + child.describe(event, timeout_), child.take_errors()};
  }
  if (child.wait_for(ChildProcess::Goal::end_of_output, Seconds(1)) != Event::reached) {
    return {Answer::Kind::crash, "the command left a process behind that holds its output open",
            child.take_errors()};
  }
  return answer_of_exited(child);
}

}  // namespace pidflo::conformance
