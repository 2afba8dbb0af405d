#include <gtest/gtest.h>

#include <iterator>
#include <sstream>

#include "support/support.hpp"

namespace pidflo::testing {
namespace {

/// The lines below a title of the help, up to the next empty one.
std::vector<std::string> section_of(const std::string& help, const std::string& title) {
  std::istringstream text(help);
  std::string line;
  while (std::getline(text, line) && line != title + ":") continue;
  std::vector<std::string> lines;
  while (std::getline(text, line) && !line.empty()) lines.push_back(line);
  return lines;
}

/// The first word of each entry of a section.
std::vector<std::string> terms_of(const std::string& help, const std::string& title) {
  std::vector<std::string> terms;
  for (const std::string& line : section_of(help, title)) {
    if (line[2] != ' ') terms.push_back(line.substr(2, line.find_first_of(", ", 2) - 2));
  }
  return terms;
}

class Help : public ::testing::TestWithParam<const char*> {
 protected:
  static std::string output(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), program_path(GetParam()));
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.exit_code, 0);
    EXPECT_EQ(run.err, "");
    return run.out;
  }

  static std::vector<std::string> commands() {
    std::vector<std::string> names = terms_of(output({"--help"}), "Commands");
    EXPECT_GE(names.size(), 6U);
    return names;
  }
};

TEST_P(Help, FitsATerminalAndGivesTheExitCodes) {
  for (const std::string& command : commands()) {
    const std::string help = output({command, "--help"});
    EXPECT_EQ(terms_of(help, "Exit codes").back(), "2") << help;
    std::istringstream text(help);
    for (std::string line; std::getline(text, line);) EXPECT_LE(line.size(), 80U) << line;
  }
}

TEST_P(Help, GivesExamplesThatTheParserAccepts) {
  for (const std::string& command : commands()) {
    std::istringstream example(section_of(output({command, "--help"}), "Example").at(0));
    std::vector<std::string> words(std::istream_iterator<std::string>(example), {});
    EXPECT_EQ(words.at(0), GetParam());
    // With --generate, the rest of the line is parsed but not run.
    words[0] = "--generate=man";
    EXPECT_TRUE(output(words).starts_with(".TH")) << example.str();
  }
}

TEST_P(Help, HasNoOptionThatTheManualOrCompletionLacks) {
  std::string manual = output({"--generate", "man"});
  std::erase(manual, '\\');
  const std::string bash = output({"--generate", "bash"});
  const std::string zsh = output({"--generate", "zsh"});
  for (const std::string& command : commands()) {
    for (const std::string& option : terms_of(output({command, "--help"}), "Options")) {
      EXPECT_NE(manual.find("fB" + option), std::string::npos) << option;
      EXPECT_NE(bash.find(" " + option), std::string::npos) << option;
      EXPECT_NE(zsh.find(option + "["), std::string::npos) << option;
    }
  }
}

TEST_P(Help, GoesToStandardErrorWithoutACommand) {
  const ProgramRun run = run_program({program_path(GetParam())});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_EQ(run.err, output({"--help"}));
}

INSTANTIATE_TEST_SUITE_P(Programs, Help, ::testing::Values("pidflo", "pidflo-conform"));

TEST(Usage, NamesTheAdapter) {
  const ProgramRun run = run_program({program_path("pidflo-conform"), "run", "--help"});
  EXPECT_TRUE(run.out.starts_with("Usage: pidflo-conform run [OPTION...] [-- ADAPTER [ARG...]]\n"));
}

TEST(Usage, SaysWhichValuesAnOptionTakes) {
  const ProgramRun run = run_program({program_path("pidflo-conform"), "run", "--jobs", "0"});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_EQ(run.err,
            "pidflo-conform: --jobs: takes a number from 1 to 256, not \"0\"\n"
            "See pidflo-conform run --help.\n");
}

}  // namespace
}  // namespace pidflo::testing
