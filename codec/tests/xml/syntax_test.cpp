#include "text/syntax.hpp"

#include <gtest/gtest.h>

#include "text/strings.hpp"

namespace pidflo {
namespace {

TEST(Syntax, ReadsATimeAsAnInstant) {
  EXPECT_EQ(parse_date_time("2001-09-09T01:46:40Z"), 1e9);
  EXPECT_EQ(parse_date_time("2001-09-08T20:16:40.5-05:30"), 1e9 + 0.5);
  EXPECT_EQ(parse_date_time("1969-12-31T24:00:00"), 0);
  for (const char* bad : {"", "2023-02-29T00:00:00Z", "2024-01-01", "2024-01-01 00:00:00Z",
                          "2024-01-01T24:00:01Z", "2024-01-01T00:00:00.Z", "0000-01-01T00:00:00Z",
                          "2024-01-01T00:00:00+0100", "2024-01-01T00:00:00+14:01"}) {
    EXPECT_FALSE(parse_date_time(bad)) << bad;
  }
}

TEST(Syntax, KnowsMediaTypesLanguagesNamesAndSchemes) {
  EXPECT_TRUE(is_media_type(R"(image/svg+xml ; a=b;c="d \" e")"));
  for (const char* bad : {"png", "image/", "image/png;", "image/png;a=", "a/b;c=\"d", "a/b c"}) {
    EXPECT_FALSE(is_media_type(bad)) << bad;
  }
  EXPECT_TRUE(is_language_tag("zh-Hant-419"));
  for (const char* bad : {"", "en_US", "en-", "1a", "abcdefghi"}) {
    EXPECT_FALSE(is_language_tag(bad)) << bad;
  }
  EXPECT_TRUE(is_xml_name("straße-1"));
  for (const char* bad : {"", "1a", "a:b", "a b", "a>"}) EXPECT_FALSE(is_xml_name(bad)) << bad;
  EXPECT_EQ(uri_scheme("HTTPS://example.com"), "HTTPS");
  EXPECT_EQ(uri_scheme("maps/a:b"), "");
}

TEST(Strings, FindsEachKindOfInvalidUtf8) {
  EXPECT_EQ(find_invalid_utf8("aß東\xf4\x8f\xbf\xbf"), std::nullopt);
  for (const char* bad : {"a\x80", "a\xc3", "a\xc0\xaf", "a\xe0\x9f\xbf", "a\xed\xa0\x80",
                          "a\xf4\x90\x80\x80", "a\xe6\x9dz", "a\xff"}) {
    EXPECT_EQ(find_invalid_utf8(bad), 1U) << printable(bad);
  }
}

TEST(Strings, EscapesForTerminalsAndMarkup) {
  EXPECT_EQ(printable("ß\x1b[2J\n\xff"), R"(ß\x1b[2J\x0a\xff)");
  EXPECT_EQ(xml_escaped("<&\"'\r\x01"), R"(&lt;&amp;&quot;&#39;&#13;\x01)");
  EXPECT_EQ(collapse(" a \t\n b "), "a b");
}

}  // namespace
}  // namespace pidflo
