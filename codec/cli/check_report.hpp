#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"
#include "source.hpp"

namespace pidflo::cli {

/// What `check` made of one item of its input.
struct Checked {
  Source source;
  std::optional<Format> format;
  std::size_t index = 0;  ///< What --index calls it, or 0 outside a container.
  std::vector<Finding> findings;
  std::optional<Document> document;
};

/// Writes to standard output as results arrive, so that a capture of any size takes little memory.
class CheckReport {
 public:
  virtual ~CheckReport() = default;
  virtual void add(const Checked& checked) = 0;
  virtual void finish() = 0;
};

/// `kind` is "text", "json", "junit" or "sarif".
std::unique_ptr<CheckReport> make_check_report(std::string_view kind);

}  // namespace pidflo::cli
