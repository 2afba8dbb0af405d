#include "misbehaviour.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <iostream>
#include <string>

#include "adapter/protocol.hpp"
#include "adapter/reference_adapter.hpp"

namespace pidflo::mutants {
namespace {

std::string next_line() {
  std::string line;
  if (!std::getline(std::cin, line)) std::exit(EXIT_SUCCESS);
  return line + '\n';
}

/// Long enough for any timeout in a test, yet a runner that fails to kill leaves nothing for good.
void hang() { sleep(120); }

void crash() {
  next_line();
  std::cerr << "assertion failed: <b>length</b> <= 255\x1b[0m\n";
  const rlimit no_core_file = {};
  setrlimit(RLIMIT_CORE, &no_core_file);
  std::abort();
}

void flood(std::ostream& stream) {
  next_line();
  const std::string block(65536, 'x');
  while (stream) stream << block;
}

void leave_a_child() {
  next_line();
  const pid_t child = fork();
  if (child == 0) {
    hang();
  } else {
    std::cerr << "child " << child << '\n';
  }
  _exit(EXIT_SUCCESS);
}

void reply(std::string_view line) {
  next_line();
  std::cout << line << '\n' << std::flush;
  hang();
}

constexpr auto misbehaviours = std::to_array<Misbehaviour>({
    {"crashes", crash},
    {"exits", [] { next_line(); }},
    {"hangs", hang},
    {"floods-output", [] { flood(std::cout); }},
    {"floods-errors", [] { flood(std::cerr); }},
    {"stops-reading",
     [] {
       close(STDIN_FILENO);
       hang();
     }},
    {"prints-garbage", [] { reply("\x1b[31mDEBUG \xff parsing <presence>"); }},
    {"answers-wrong-id", [] { reply(R"({"id": "another", "rejected": "no"})"); }},
    {"leaves-children", leave_a_child},
});

}  // namespace

std::span<const Misbehaviour> all_misbehaviours() { return misbehaviours; }

void serve_and_misbehave(const Misbehaviour& misbehaviour) {
  conformance::ReferenceAdapter reference;
  conformance::read_hello(next_line());
  std::cout << conformance::write_identity(reference.identity()) << std::flush;
  const conformance::Request request = conformance::read_request(next_line());
  std::cout << conformance::write_answer(request.id,
                                         reference.convert(request.conversion, request.input))
            << std::flush;
  misbehaviour.act();
}

}  // namespace pidflo::mutants
