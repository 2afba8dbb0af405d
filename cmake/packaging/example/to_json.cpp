// Reads PIDF-LO on standard input and prints it as JSON.

#include <iostream>
#include <iterator>
#include <pidflo/codec.hpp>

int main() {
  const std::string xml(std::istreambuf_iterator<char>(std::cin), {});
  pidflo::Codec codec;
  const auto read = codec.read(pidflo::Format::xml, xml);
  for (const auto& finding : read.findings) std::cerr << finding.message << '\n';
  if (!read.value) return 1;
  std::cout << codec.write(pidflo::Format::json, *read.value).value.value();
}
