#include "program/junit.hpp"

#include <fmt/format.h>

#include "text/strings.hpp"

namespace pidflo::junit {

std::string Suite::add(const Case& test) {
  ++tests_;
  std::string content;
  if (test.result == Case::Result::skipped) {
    ++skipped_;
    content = fmt::format(R"(<skipped message="{}"/>)", xml_escaped(test.message));
  } else if (test.result != Case::Result::passed) {
    const bool is_error = test.result == Case::Result::error;
    ++(is_error ? errors_ : failures_);
    content =
        fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)", is_error ? "error" : "failure",
                    xml_escaped(test.type), xml_escaped(test.message), xml_escaped(test.details));
  }
  if (!test.output.empty()) {
    content += fmt::format("<system-out>{}</system-out>", xml_escaped(test.output));
  }
  return fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n",
                     xml_escaped(test.class_name), xml_escaped(test.name), content);
}

std::string Suite::start_tag(std::string_view name) const {
  return fmt::format(
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
      xml_escaped(name), tests_, failures_, errors_, skipped_);
}

std::string document_start(std::string_view name) {
  return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\">\n",
                     xml_escaped(name));
}

}  // namespace pidflo::junit
