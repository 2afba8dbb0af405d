#include "suite/vector_file.hpp"

#include <set>

#include "fixtures.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/base64.hpp"

namespace pidflo::conformance {
namespace {

std::string small_with(std::string_view from, std::string_view to) {
  return with(std::string(small_suite), from, to);
}

Suite suite_of(std::string_view text) {
  const testing::ScratchDir scratch;
  return Suite::load(std::vector{scratch.write("v.json", text).string()});
}

std::string case_list(const Suite& suite, const Selection& selection = {}) {
  std::string list;
  for (const Case* test : suite.select(selection)) {
    list += test->id + " " + test->profile + "\n";
  }
  return list;
}

TEST(VectorFile, GivesACaseForEachDirection) {
  const Suite suite = suite_of(small_suite);
  EXPECT_EQ(case_list(suite),
            "door:json:tlv-rfc7035 tlv-rfc7035-writer\n"
            "door:json:tlv-draft05 tlv-draft05-writer\n"
            "door:tlv-rfc7035:xml tlv-rfc7035-converter\n"
            "door:tlv-rfc7035:json tlv-rfc7035-reader\n"
            "cut:tlv-rfc7035:xml tlv-rfc7035-converter\n"
            "cut:tlv-rfc7035:json tlv-rfc7035-reader\n");
  EXPECT_TRUE(has(suite.select()[0]->input(), "\"Door\""));
  EXPECT_EQ(suite.select()[1]->encodings().at(0), suite.select()[2]->input());
}

TEST(VectorFile, ToLimitsTheTargets) {
  const Suite suite =
      suite_of(small_with("\"writers\"", R"("to": ["json", "tlv-draft05"], "writers")"));
  EXPECT_EQ(case_list(suite, {.filters = {"door"}}),
            "door:json:tlv-draft05 tlv-draft05-writer\n"
            "door:tlv-rfc7035:json tlv-rfc7035-reader\n");
}

TEST(VectorFile, AFaultNamesFileAndLine) {
  const std::vector<std::array<std::string_view, 3>> faults = {
      {"\"version\": 1", "\"version\": 3", "v.json:2: the file has version 3"},
      {"\"must\"", "\"MUST\"", "v.json:3: \"level\" is \"MUST\""},
      {"\"door\"", "\"a/../door\"", "v.json:5: the id"},
      {"\"title\": \"A point offset\",", "", "v.json:4: the key \"title\" is missing"},
      {"\"accept\",", "\"accept\"", "v.json:8: "},
      {"6f06 1504", "6f06 150", "v.json:8: \"6f06 150"},
      {"\"tlv-rfc7035\"", "\"tlv\"", "v.json:8: \"tlv\" is not the full name"},
      {"\"hex\"", R"("text": "", "hex")", "v.json:8: a payload has exactly one"},
      {"\"accept\"", "\"reject\"", "v.json:9: a vector that expects \"reject\" has no meaning"},
      {"\"LMK\"", "\"LANDMARK\"", "v.json:10: "},
      {"\"tlv-draft05\"", "\"xml\"", "v.json:12: \"encodings\" lists"},
      {"\"writers\": true", "\"writers\": 1", "v.json:13: expected true or false"},
      {"\"writers\"", "\"writer\"", "v.json:13: unknown key \"writer\""},
      {"\"writers\": true", R"("tolerance": {"ulps": -1})", "v.json:13: a tolerance"},
      {"\"writers\": true", R"("change": {"id": "A b", "phrase": ""})", "v.json:13: a change's id"},
      {"\"writers\": true", R"("parent": 1)", "v.json:13: expected a list in \"parent\""},
      {"relative-one-shape", "one-shape", "v.json:14: there is no rule \"one-shape\""},
      {"\"cut\"", "\"door\"", "v.json:15: the id \"door\" is already used at"},
      {"\"reject\"", R"("reject", "to": ["lldp"])", "v.json:15: \"to\" leaves the vector without"},
  };
  for (const auto& fault : faults) {
    const std::string text = small_with(fault[0], fault[1]);
    EXPECT_TRUE(has(error_from<UsageError>([&] { suite_of(text); }), fault[2]));
  }
}

TEST(VectorFile, IsReadAsWindowsSavesIt) {
  std::string utf16 = "\xff\xfe";
  for (const char c : small_suite) {
    if (c == '\n') utf16 += {'\r', '\0'};
    utf16 += {c, '\0'};
  }
  EXPECT_EQ(case_list(suite_of(utf16)), case_list(suite_of(small_suite)));
}

TEST(VectorFile, SavedVectorsReadBack) {
  std::vector<Vector> vectors = read_vectors("v.json", small_suite);
  vectors[0].tolerance = {2, 0.5};
  vectors[0].to = {Format::json};
  vectors[1].input = {Format::xml, "<a>\xff\r\n"};
  vectors[1].breaks = {"text-utf8"};

  vectors[1].parents = {"door"};
  vectors[1].change = {"cut", "a cut", "RFC 7035 §4.3", rule_by_id("tlv-complete"), "/a", true};
  const std::vector<Vector> again = read_vectors("v.json", write_vectors(vectors));
  ASSERT_EQ(again.size(), 2U);
  EXPECT_EQ(again[0].input.bytes, vectors[0].input.bytes);
  EXPECT_EQ(again[0].encodings.at(0).bytes, vectors[0].input.bytes);
  EXPECT_EQ(cases_of(again[0]).at(0).meaning(), cases_of(vectors[0]).at(0).meaning());
  EXPECT_TRUE(again[0].writers);
  EXPECT_EQ(again[0].tolerance.ulps, 2U);
  EXPECT_EQ(again[0].tolerance.absolute, 0.5);
  EXPECT_EQ(again[0].to, vectors[0].to);
  EXPECT_EQ(again[0].meets, vectors[0].meets);
  EXPECT_EQ(again[1].input.bytes, "<a>\xff\r\n");
  EXPECT_EQ(again[1].breaks, vectors[1].breaks);
  EXPECT_EQ(again[1].parents, vectors[1].parents);
  EXPECT_EQ(again[1].change, vectors[1].change);
}

TEST(Suite, ItsDigestIsTheSha256OfItsFiles) {
  const testing::ScratchDir scratch;
  const std::string file = scratch.write("sub/v.json", small_suite).string();
  EXPECT_EQ(Suite::load(std::vector{scratch.path().string()}).digest(),
            testing::run_program({"sha256sum", file}).out.substr(0, 64));
}

TEST(Selection, FiltersByTextPatternOrProfile) {
  const Suite suite = suite_of(small_with("\"cut\"", "\"back/door\""));
  const auto count = [&](const std::string& filter) {
    return suite.select({.filters = {filter}}).size();
  };
  EXPECT_EQ(count("door"), 6U);
  EXPECT_EQ(count("door:tlv-rfc7035:xml"), 1U);
  EXPECT_EQ(count("back/*:json"), 1U);
  EXPECT_EQ(count("tlv-*-writer"), 2U);
  EXPECT_EQ(count("window"), 0U);
  EXPECT_TRUE(has(error_from<UsageError>([&] { suite.select({{"tlv-reader"}}); }),
                  "the profiles are tlv-draft05-writer, "));
}

TEST(Selection, ShardsSplitTheCasesExactly) {
  const Suite suite = suite_of(small_suite);
  std::multiset<const Case*> seen;
  for (const char* shard : {"1/4", "2/4", "3/4", "4/4"}) {
    for (const Case* test : suite.select({.shard = Shard::parse(shard)})) seen.insert(test);
  }
  for (const Case* test : suite.select()) EXPECT_EQ(seen.count(test), 1U) << test->id;
  for (const char* bad : {"0/4", "5/4", "1/0", "1", "/", "-1/4", "1/4x"}) {
    EXPECT_THROW(Shard::parse(bad), UsageError) << bad;
  }
}

TEST(Base64, MatchesTheVectorsOfRfc4648) {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {"", ""}, {"f", "Zg=="}, {"fo", "Zm8="}, {"foobar", "Zm9vYmFy"}, {"\xfb\xff", "+/8="}};
  for (const auto& [bytes, text] : pairs) {
    EXPECT_EQ(to_base64(bytes), text);
    EXPECT_EQ(from_base64(text), bytes);
  }
  EXPECT_EQ(from_base64("Zm9v\r\nYg\n"), "foob");
  for (const char* bad : {"Z", "Zg=a", "Zm-_", "<xml/>", "Zg==="}) EXPECT_FALSE(from_base64(bad));
}

TEST(Base64, AMimeBodyMayJoinRunsAndEndEarly) {
  EXPECT_EQ(from_mime_base64("Zg==\r\nb28="), "foo");
  EXPECT_EQ(from_mime_base64("Zm9vY"), "foo");
  EXPECT_FALSE(from_mime_base64("Zg==<xml/>"));
}

TEST(ShellLine, GivesTheShellTheSameWords) {
  const std::vector<std::string> words = {"printf", "%s|",          "",  "a b",
                                          "it's",   "$HOME `id` *", "~", "x\n\\'\033b"};
  const std::string line = shell_line(words);
  EXPECT_EQ(line, printable(line));
  EXPECT_EQ(testing::run_program({"bash", "-c", line}).out,
            joined(std::span(words).subspan(2), "|") + "|");
}

}  // namespace
}  // namespace pidflo::conformance
