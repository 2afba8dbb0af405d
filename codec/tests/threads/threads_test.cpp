// The promise of one `Codec` and one `Checker` for each thread. CTest gives each test a process of
// its own, so the threads also race to be the first to use the library.

#include <gtest/gtest.h>

#include <array>
#include <latch>
#include <thread>

#include "pidflo/check.hpp"
#include "support/support.hpp"

namespace pidflo::testing {
namespace {

using Transcript = std::vector<std::string>;

std::vector<std::string> corpus_of(std::initializer_list<const char*> targets) {
  std::vector<std::string> inputs;
  for (const char* target : targets) {
    for (const auto& file :
         std::filesystem::directory_iterator(source_path("corpus/fuzz") / target)) {
      inputs.push_back(read_file(file));
    }
  }
  return inputs;
}

void note_findings(const std::vector<Finding>& findings, Transcript& transcript) {
  for (const Finding& finding : findings) transcript.push_back(finding.where() + finding.message);
}

void note_writing(Codec& codec, Format to, const Document& document, Transcript& transcript) {
  const Result<std::string> written = codec.write(to, document);
  note_findings(written.findings, transcript);
  transcript.push_back(written.value.value_or("refused"));
}

Transcript convert_all(const std::vector<std::string>& inputs) {
  Codec codec;
  Transcript transcript;
  std::size_t turn = 0;
  for (const std::string& input : inputs) {
    const auto read = codec.read(codec.detect(input).value.value_or(Format::xml), input);
    note_findings(read.findings, transcript);
    if (!read.value) continue;
    note_writing(codec, all_formats()[turn++ % all_formats().size()], *read.value, transcript);
  }
  return transcript;
}

Transcript check_all(const std::vector<std::string>& inputs) {
  check::Checker checker;
  Codec codec;
  Transcript transcript;
  for (const std::string& input : inputs) {
    const auto checked = checker.check(codec.detect(input).value.value_or(Format::xml), input);
    note_findings(checked.findings, transcript);
    if (!checked.value) continue;
    const auto resolved = check::resolve(*checked.value, {.origin = Position{-34.4, 150.9}});
    note_findings(resolved.findings, transcript);
    if (resolved.value) note_writing(codec, Format::json, *resolved.value, transcript);
  }
  return transcript;
}

void expect_same_on_threads(Transcript (*work)(const std::vector<std::string>&),
                            const std::vector<std::string>& inputs) {
  std::array<Transcript, 3> transcripts;
  {
    std::latch start(transcripts.size());
    std::vector<std::jthread> threads;
    threads.reserve(transcripts.size());
    for (Transcript& transcript : transcripts) {
      threads.emplace_back([&] {
        start.arrive_and_wait();
        transcript = work(inputs);
      });
    }
  }
  const Transcript alone = work(inputs);
  ASSERT_GT(alone.size(), inputs.size());
  for (const Transcript& transcript : transcripts) EXPECT_EQ(transcript, alone);
}

TEST(Threads, EachHasItsOwnCodec) {
  expect_same_on_threads(convert_all, corpus_of({"xml", "json", "convert"}));
}

TEST(Threads, EachHasItsOwnChecker) { expect_same_on_threads(check_all, corpus_of({"check"})); }

}  // namespace
}  // namespace pidflo::testing
