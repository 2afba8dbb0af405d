#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "adapter/command_adapter.hpp"
#include "adapter/piped_adapter.hpp"
#include "adapter/protocol.hpp"
#include "fixtures.hpp"
#include "io/errors.hpp"

namespace pidflo::conformance {
namespace {

constexpr Seconds ample(60);

Answer ask(Adapter& adapter) {
  return adapter.convert({Format::tlv_rfc7035, Format::json}, testing::bytes("0103 4e5357"));
}

/// Waits for a process that is not our child. One that nobody reaps stays as a zombie.
bool comes_to_an_end(const std::string& pid) {
  for (int attempt = 0; attempt < 3000; ++attempt) {
    std::string status;
    std::getline(std::ifstream("/proc/" + std::string(trim(pid)) + "/stat"), status);
    if (status.empty() || has(status, ") Z ")) return true;
    usleep(10'000);
  }
  return false;
}

/// Returns the answer to the request that the mutant spoils.
Answer expect_recovery(const std::string& misbehaviour, Answer::Kind kind,
                       std::string_view reason) {
  SCOPED_TRACE(misbehaviour);
  PipedAdapter adapter({mutant_path(), misbehaviour},
                       kind == Answer::Kind::timeout ? Seconds(2) : ample);
  EXPECT_TRUE(has(ask(adapter).text, "NSW"));
  Answer answer = ask(adapter);
  EXPECT_EQ(answer.kind, kind);
  EXPECT_TRUE(has(answer.text, reason));
  EXPECT_LE(answer.error_output.size(), 4096U);
  EXPECT_TRUE(has(ask(adapter).text, "NSW"));
  return answer;
}

TEST(PipedAdapter, IsRestartedAfterACrashOrABreachOfProtocol) {
  constexpr Answer::Kind crash = Answer::Kind::crash;
  EXPECT_TRUE(has(expect_recovery("crashes", crash, "signal 6").error_output, "assertion failed"));
  expect_recovery("exits", crash, "exited with code 0");
  expect_recovery("floods-output", crash, "flooded standard output");
  expect_recovery("floods-errors", crash, "flooded standard error");
  expect_recovery("prints-garbage", crash,
                  R"("\x1b[31mDEBUG \xff parsing <presence>" is not a JSON)");
  expect_recovery("answers-wrong-id", crash, "answers the wrong id");
}

TEST(PipedAdapter, IsRestartedAfterAHang) {
  expect_recovery("hangs", Answer::Kind::timeout, "gave no answer within 2 s");
  expect_recovery("stops-reading", Answer::Kind::timeout, "within 2 s");
}

TEST(PipedAdapter, LeavesNoChildrenBehind) {
  const Answer answer = expect_recovery("leaves-children", Answer::Kind::crash, "exited");
  ASSERT_TRUE(answer.error_output.starts_with("child "));
  EXPECT_TRUE(comes_to_an_end(answer.error_output.substr(6)));
}

TEST(PipedAdapter, DoesNotBlockOnAFullPipe) {
  const std::string greeting = R"({"protocol":1,"name":"n","version":"1","conversions":[]})";
  PipedAdapter adapter({"sh", "-c", "echo '" + greeting + "'; sleep 120"}, Seconds(0.2));
  EXPECT_TRUE(has(adapter.convert({}, std::string(1 << 20, 'x')).text, "did not read its input"));
}

TEST(PipedAdapter, SaysWhyItCannotStart) {
  const auto start = [](const std::vector<std::string>& words) {
    return [=] { const PipedAdapter adapter(words, ample); };
  };
  EXPECT_TRUE(has(error_from<UsageError>(start({"./no-such-adapter"})), "No such file"));
  EXPECT_TRUE(has(error_from<AdapterError>(start({"sh", "-c", "echo no module >&2; exit 3"})),
                  "exited with code 3\n  | no module"));
  EXPECT_TRUE(has(error_from<AdapterError>(start({"cat"})), "has no string \"name\""));
}

TEST(Protocol, IgnoresUnknownKeysAndNulls) {
  const Answer answer = read_answer(
      "\xef\xbb\xbf"
      R"({"id":"7","x":1,"rejected":null,"output":"Zg=="})"
      "\r",
      "7");
  EXPECT_EQ(answer.kind, Answer::Kind::output);
  EXPECT_EQ(answer.text, "f");
}

TEST(Protocol, NamesTheFaultInALine) {
  const auto answer = [](std::string_view line) {
    return error_from<AdapterError>([&] { read_answer(line, "7"); });
  };
  EXPECT_TRUE(has(answer(R"({"id": 7, "rejected": ""})"), "has no string \"id\""));
  EXPECT_TRUE(has(answer(R"({"id": "7"})"), "exactly one of"));
  EXPECT_TRUE(has(answer(R"({"id": "7", "output": "", "rejected": ""})"), "exactly one of"));
  EXPECT_TRUE(has(answer(R"({"id": "7", "output": "<xml/>"})"), "not base64"));

  const auto greeting = [](std::string_view from, std::string_view to) {
    const std::string good =
        R"({"protocol":1,"name":"n","version":"v","conversions":[["xml","json"]]})";
    return error_from<AdapterError>([&] { read_identity(with(good, from, to)); });
  };
  EXPECT_EQ(greeting("xml", "tlv"), "");
  EXPECT_TRUE(has(greeting("1", "2"), "is of protocol 2, not 1"));
  EXPECT_TRUE(has(greeting("xml", "XML"), "unknown format \"XML\""));
  EXPECT_TRUE(has(greeting("\"xml\",", ""), "not a pair"));
}

Answer run_shell(const std::string& command, std::string_view input = "", Seconds timeout = ample) {
  return CommandAdapter(command, {}, timeout).convert({Format::xml, Format::dhcp4}, input);
}

TEST(CommandAdapter, PassesFormatsAndBytes) {
  const std::string large(3 << 20, '\0');
  EXPECT_EQ(run_shell("echo {from} {to} {from}").text, "xml dhcp4 xml\n");
  EXPECT_TRUE(run_shell("cat", large).text == large);
  EXPECT_EQ(run_shell("true", large).kind, Answer::Kind::output);
}

TEST(CommandAdapter, TellsARejectionFromACrash) {
  using enum Answer::Kind;
  EXPECT_EQ(run_shell("echo bad ring >&2; exit 1").text, "bad ring");
  EXPECT_EQ(run_shell("exit 1").kind, rejected);
  EXPECT_EQ(run_shell("exit 69").kind, unsupported);
  EXPECT_EQ(run_shell("exit 2").kind, crash);
  EXPECT_EQ(run_shell("kill -HUP $$").kind, crash);  // Signal 1 is not exit code 1.
  EXPECT_EQ(run_shell("echo 'SUMMARY: AddressSanitizer: overflow' >&2; exit 1").kind, crash);
  EXPECT_EQ(run_shell("/usr/bin/python3 -c '1/0'").kind, crash);
  EXPECT_EQ(run_shell("yes").kind, crash);
  EXPECT_EQ(run_shell("sleep 120", "", Seconds(0.1)).kind, timeout);
}

TEST(CommandAdapter, FailsAndKillsAProcessThatIsLeftBehind) {
  const Answer answer = run_shell("sleep 120 & echo $! >&2");
  EXPECT_TRUE(has(answer.text, "left a process behind"));
  EXPECT_TRUE(comes_to_an_end(answer.error_output));
}

TEST(Interrupt, EndsTheAdaptersAndThenTheRunner) {
  const testing::ScratchDir scratch;
  const std::string pids = (scratch.path() / "pids").string();
  std::signal(SIGINT, SIG_DFL);
  ChildProcess runner({conform_path(), "run", "--jobs", "2", "--timeout", "100", "--vectors",
                       scratch.write("v.json", small_suite).string(), "--command",
                       "sleep 120 & echo $! >>" + pids + "; kill -INT $PPID; wait"});
  ASSERT_EQ(runner.wait_for(ChildProcess::Goal::exit, ample), ChildProcess::Event::reached);
  EXPECT_TRUE(runner.exit()->by_signal);
  EXPECT_EQ(runner.exit()->code, SIGINT);

  std::istringstream started(testing::read_file(pids));
  for (std::string pid; started >> pid;) EXPECT_TRUE(comes_to_an_end(pid));
}

}  // namespace
}  // namespace pidflo::conformance
