#pragma once

#include <gtest/gtest.h>

#include <set>

#include "pidflo/codec.hpp"
#include "properties/choice.hpp"
#include "properties/generators.hpp"

// Steps that properties share. Each fails the property if it cannot do what its name says.

namespace pidflo::properties {

/// Under these, the relative TLVs drop nothing.
inline constexpr WriteOptions lossless{.keep_polygon_altitude = true};

Codec& codec();

/// One finding a line, for a message.
std::string listing(const std::vector<Finding>& findings);

bool reports(const std::vector<Finding>& findings, std::string_view rule_prefix);

/// Passes over a document that is too long for an LLDP TLV.
std::string written(Format format, const Document& document,
                    const WriteOptions& options = lossless);

Document read_back(Format format, std::string_view input);

void require_no_errors(const std::vector<Finding>& findings);
void require_equal(const Document& actual, const Document& expected);
void require_bytes(std::string_view actual, std::string_view expected, std::string_view what);

/// Each value of the addresses, with its element and the language that holds for it.
std::set<std::string> civic_facts(const std::vector<CivicAddress>& addresses);

/// Fails unless the first location of each says the same. CAtypes do not keep which elements were
/// in one address, nor whether a language stood on the address or on an element.
void require_same_location(const Document& actual, const Document& expected);

void expect_for_all(const Generator& generator,
                    const std::function<void(const Document&)>& property,
                    std::string_view case_name = {});

/// A property that is tried in each of several formats.
class FormatTest : public ::testing::TestWithParam<Format> {
 public:
  static std::string label(const ::testing::TestParamInfo<Format>& format);

 protected:
  static Format format() { return GetParam(); }
  static Generator carried_documents();
};

}  // namespace pidflo::properties

namespace pidflo {
void PrintTo(Format format, std::ostream* out);
}
