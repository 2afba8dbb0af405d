#include "adapter/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <mutex>
#include <system_error>

#include "adapter/interrupt.hpp"
#include "io/errors.hpp"
#include "text/strings.hpp"

// POSIX leaves it to the program to declare this.
extern "C" char** environ;

namespace pidflo::conformance {
namespace {

using std::chrono::milliseconds;

constexpr std::size_t flood_mebibytes = 16;
constexpr std::size_t flood_bytes = flood_mebibytes << 20;
constexpr std::size_t error_tail_bytes = 4096;

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

Pipe open_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    throw UsageError("cannot open a pipe: " + std::generic_category().message(errno));
  }
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Descriptor non_blocking(Descriptor descriptor) {
  fcntl(descriptor.number(), F_SETFL, O_NONBLOCK);
  return descriptor;
}

/// Runtimes differ in which of these variables they look at first.
std::vector<std::string> environment_in(const std::string& locale) {
  std::vector<std::string> variables;
  for (char** each = environ; *each != nullptr; ++each) {
    const std::string_view variable = *each;
    const bool is_of_locale = variable.starts_with("LC_") || variable.starts_with("LANG=") ||
                              variable.starts_with("LANGUAGE=");
    if (locale.empty() || !is_of_locale) variables.emplace_back(variable);
  }
  if (!locale.empty()) variables.insert(variables.end(), {"LANG=" + locale, "LC_ALL=" + locale});
  return variables;
}

std::vector<char*> null_terminated(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

pid_t spawn(std::vector<std::string> arguments, std::vector<std::string> environment,
            const std::array<int, 3>& standard_streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int target = 0; const int source : standard_streams) {
    posix_spawn_file_actions_adddup2(&actions, source, target++);
  }

  // The child must not inherit the signals that this process blocks or ignores.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  pid_t pid = -1;
  const int error =
      posix_spawnp(&pid, arguments.front().c_str(), &actions, &attributes,
                   null_terminated(arguments).data(), null_terminated(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw UsageError(fmt::format("cannot start {}: {}", quote(arguments.front()),
                                 std::generic_category().message(error)));
  }
  return pid;
}

/// Appends what is waiting, and closes the pipe at its end.
void read_some(Descriptor& pipe, std::string& bytes) {
  std::array<char, 65536> block;
  const ssize_t size = read(pipe.number(), block.data(), block.size());
  if (size > 0) {
    bytes.append(block.data(), size);
  } else if (size == 0 || (errno != EAGAIN && errno != EINTR)) {
    pipe = Descriptor();
  }
}

}  // namespace

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

std::string ChildProcess::Exit::description() const {
  return by_signal ? fmt::format("was killed by signal {} ({})", code, strsignal(code))
                   : fmt::format("exited with code {}", code);
}

ChildProcess::ChildProcess(const std::vector<std::string>& arguments, const std::string& locale) {
  // A child that closes its input must not kill this process, and its exit must be seen.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  // macOS has no pipe2, so a child of another thread could inherit a pipe before it is marked.
  static std::mutex starting;
  const std::lock_guard lock(starting);
  Pipe input = open_pipe();
  Pipe output = open_pipe();
  Pipe errors = open_pipe();
  pid_ = spawn(arguments, environment_in(locale),
               {input.reader.number(), output.writer.number(), errors.writer.number()});
  input_pipe_ = non_blocking(std::move(input.writer));
  output_pipe_ = non_blocking(std::move(output.reader));
  error_pipe_ = non_blocking(std::move(errors.reader));
}

ChildProcess::~ChildProcess() {
  // The child is reaped only here, so its id cannot have passed to another group.
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

void ChildProcess::send(std::string_view bytes, bool last) {
  input_ += bytes;
  input_is_last_ = last;
  write_input();
}

ChildProcess::Event ChildProcess::wait_for(Goal goal, Seconds limit) {
  const auto deadline = std::chrono::steady_clock::now() + limit;
  while (true) {
    throw_if_interrupted();
    if (goal == Goal::line && has_line()) return Event::reached;
    if (goal == Goal::end_of_output && !output_pipe_.is_open()) return Event::reached;
    if (output_.size() > flood_bytes) return Event::flooded_output;
    if (error_bytes_ > flood_bytes) return Event::flooded_errors;

    // The child's own children can hold its pipes open, so an exit has to be looked for.
    const bool is_over = goal != Goal::end_of_output &&
                         (exit().has_value() || (goal == Goal::line && !output_pipe_.is_open()));
    const bool is_late = std::chrono::steady_clock::now() > deadline;
    const milliseconds patience(is_over || is_late ? 0 : output_pipe_.is_open() ? 20 : 1);
    const bool moved = transfer(patience);
    if (is_over && !moved) return goal == Goal::exit ? Event::reached : Event::ended;
    if (is_late) return goal == Goal::line && has_line() ? Event::reached : Event::timed_out;
  }
}

void ChildProcess::terminate(Seconds limit) {
  kill(pid_, SIGTERM);
  const auto deadline = std::chrono::steady_clock::now() + limit;
  while (!exit() && std::chrono::steady_clock::now() < deadline) transfer(milliseconds(5));
}

bool ChildProcess::has_line() {
  if (searched_ == 0) output_.erase(0, output_.find_first_not_of(" \t\r\n"));
  searched_ = std::min(output_.find('\n', searched_), output_.size());
  return searched_ < output_.size();
}

std::optional<std::string> ChildProcess::take_line() {
  if (!has_line()) return std::nullopt;
  std::string line = output_.substr(0, searched_);
  output_.erase(0, std::exchange(searched_, 0) + 1);
  return line;
}

std::string ChildProcess::take_errors() {
  if (error_pipe_.is_open()) read_errors();
  error_bytes_ = 0;
  return std::exchange(error_tail_, {});
}

std::optional<ChildProcess::Exit> ChildProcess::exit() const {
  siginfo_t info = {};
  if (waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0) {
    return std::nullopt;
  }
  return Exit{info.si_code != CLD_EXITED, info.si_status};
}

std::string ChildProcess::describe(Event event, Seconds limit) {
  if (event == Event::flooded_output || event == Event::flooded_errors) {
    return fmt::format("flooded standard {} with more than {} MiB",
                       event == Event::flooded_output ? "output" : "error", flood_mebibytes);
  }
  if (event == Event::timed_out) {
    if (has_unsent_input()) return fmt::format("did not read its input within {} s", limit.count());
    if (trim(output_).empty()) return fmt::format("gave no answer within {} s", limit.count());
    return fmt::format("wrote {} but did not finish within {} s", quote(output_), limit.count());
  }
  // A dying process closes its pipes a moment before its exit can be seen.
  wait_for(Goal::exit, Seconds(1));
  return exit() ? exit()->description() : "closed its standard output";
}

bool ChildProcess::transfer(milliseconds patience) {
  std::array<pollfd, 3> pipes = {{{input_.empty() ? -1 : input_pipe_.number(), POLLOUT, 0},
                                  {output_pipe_.number(), POLLIN, 0},
                                  {error_pipe_.number(), POLLIN, 0}}};
  if (poll(pipes.data(), pipes.size(), static_cast<int>(patience.count())) <= 0) return false;
  if (pipes[0].revents != 0) write_input();
  if (pipes[1].revents != 0) read_some(output_pipe_, output_);
  if (pipes[2].revents != 0) read_errors();
  return true;
}

void ChildProcess::write_input() {
  if (!input_pipe_.is_open()) return;
  const ssize_t size = write(input_pipe_.number(), input_.data(), input_.size());
  if (size > 0) input_.erase(0, size);
  const bool is_broken = size < 0 && errno != EAGAIN && errno != EINTR;
  if (is_broken || (input_is_last_ && input_.empty())) input_pipe_ = Descriptor();
}

void ChildProcess::read_errors() {
  const std::size_t before = error_tail_.size();
  read_some(error_pipe_, error_tail_);
  error_bytes_ += error_tail_.size() - before;
  error_tail_.erase(0, error_tail_.size() - std::min(error_tail_.size(), error_tail_bytes));
}

}  // namespace pidflo::conformance
