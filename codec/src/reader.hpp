#pragma once

#include <string_view>

#include "bytes/trace.hpp"
#include "model/findings.hpp"
#include "pidflo/codec.hpp"
#include "xml/tree.hpp"

namespace pidflo {

/// Reads any format and validates the result. Unlike `Codec`, it hands back what it could read even
/// after a refusal, so that the checker can go on to report every fault.
class Reader {
 public:
  Document read(Format format, std::string_view input, Findings& findings, Trace* trace = nullptr);

 private:
  xml::Parser parser_;
};

}  // namespace pidflo
