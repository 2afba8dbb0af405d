#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pidflo::conformance {

using Seconds = std::chrono::duration<double>;

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

/// A program that is not trusted to behave, on three pipes and in a process group of its own. No
/// call blocks past its time limit, and the destructor kills the whole group.
class ChildProcess {
 public:
  struct Exit {
    bool by_signal = false;
    int code = 0;

    /// Such as "exited with code 3".
    std::string description() const;
  };

  enum class Goal { line, exit, end_of_output };
  enum class Event { reached, ended, timed_out, flooded_output, flooded_errors };

  /// Without a locale, it has this process's. Throws `UsageError` if it cannot be started.
  explicit ChildProcess(const std::vector<std::string>& arguments, const std::string& locale = {});
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Queues bytes for standard input. `last` closes it after them.
  void send(std::string_view bytes, bool last = false);

  /// Moves bytes through the pipes until the goal is reached. `ended` means that a line can no
  /// longer come. Throws `Interrupted` on Ctrl-C.
  Event wait_for(Goal goal, Seconds limit);

  /// Sends SIGTERM, and waits for the exit. Ctrl-C does not end that wait.
  void terminate(Seconds limit);

  /// The next line that is not blank, if a whole one has come.
  std::optional<std::string> take_line();
  std::string take_output() { return std::exchange(output_, {}); }

  /// The end of what went to standard error since the last call.
  std::string take_errors();

  bool has_unsent_input() const { return !input_.empty(); }
  std::optional<Exit> exit() const;

  /// Why a wait failed, such as "gave no answer within 10 s".
  std::string describe(Event event, Seconds limit);

 private:
  bool has_line();
  /// Returns whether anything moved.
  bool transfer(std::chrono::milliseconds patience);
  void write_input();
  void read_errors();

  pid_t pid_ = -1;
  Descriptor input_pipe_;
  Descriptor output_pipe_;
  Descriptor error_pipe_;
  std::string input_;
  bool input_is_last_ = false;
  std::string output_;
  std::size_t searched_ = 0;  ///< `output_` has no newline before this.
  std::string error_tail_;
  std::size_t error_bytes_ = 0;
};

}  // namespace pidflo::conformance
