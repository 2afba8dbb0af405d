// Checks the PIDF-LO on standard input. If it conforms, prints the place that it means as JSON.

#include <iostream>
#include <iterator>
#include <pidflo/check.hpp>

int main() {
  const std::string xml(std::istreambuf_iterator<char>(std::cin), {});
  const auto checked = pidflo::check::Checker().check(pidflo::Format::xml, xml);
  bool conforms = true;
  for (const pidflo::Finding& finding : checked.findings) {
    std::cerr << finding.where() << ": " << finding.message << " [" << finding.rule->id << "]\n";
    if (finding.rule->level == pidflo::Level::error) conforms = false;
  }
  if (!conforms) return 1;
  const auto resolved = pidflo::check::resolve(*checked.value);
  if (!resolved.value) return 1;
  std::cout << pidflo::Codec().write(pidflo::Format::json, *resolved.value).value.value();
}
