#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "adapter/protocol.hpp"
#include "byte_edits.hpp"
#include "controls.hpp"
#include "misbehaviour.hpp"
#include "mutant.hpp"
#include "variation.hpp"

namespace pidflo::mutants {
namespace {

std::unique_ptr<conformance::Adapter> adapter_named(std::string_view name) {
  using Kind = conformance::Answer::Kind;
  if (name == "legal-differences") return std::make_unique<LegalAdapter>();
  if (name == "rejects-everything") return std::make_unique<ConstantAdapter>(name, Kind::rejected);
  if (name == "supports-nothing") return std::make_unique<ConstantAdapter>(name, Kind::unsupported);
  for (const Variation& variation : all_variations()) {
    if (variation.name == name) return std::make_unique<VariationAdapter>(variation);
  }
  std::vector<Mutant> mutants = all_mutants();
  const std::string names = fmt::format("+{}+", name);
  std::erase_if(mutants, [&](const Mutant& each) {
    return !contains(names, fmt::format("+{}+", each.name));
  });
  if (std::ssize(mutants) != std::ranges::count(name, '+') + 1) return nullptr;
  return std::make_unique<MutantAdapter>(std::move(mutants));
}

int print_usage(bool was_asked_for) {
  std::ostream& out = was_asked_for ? std::cout : std::cerr;
  out << "usage: pidflo-mutant NAME[+NAME...]  serve an adapter that has these faults\n"
         "       pidflo-mutant --list          print the names of the faults\n"
         "       pidflo-mutant --variations    print the names of the legal variations\n\n"
         "NAME may also be a variation, a control: legal-differences rejects-everything "
         "supports-nothing\n"
         "or a misbehaviour:";
  for (const Misbehaviour& misbehaviour : all_misbehaviours()) out << ' ' << misbehaviour.name;
  out << '\n';
  return was_asked_for ? 0 : 2;
}

int run_mutant(std::string_view argument) {
  if (argument == "--list") {
    for (const Mutant& mutant : all_mutants()) std::cout << mutant.name << '\n';
    return 0;
  }
  if (argument == "--variations") {
    for (const Variation& variation : all_variations()) std::cout << variation.name << '\n';
    return 0;
  }
  if (const auto adapter = adapter_named(argument)) {
    conformance::serve(*adapter, std::cin, std::cout);
    return 0;
  }
  for (const Misbehaviour& misbehaviour : all_misbehaviours()) {
    if (misbehaviour.name != argument) continue;
    serve_and_misbehave(misbehaviour);
    return 0;
  }
  return print_usage(argument == "--help");
}

}  // namespace
}  // namespace pidflo::mutants

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  try {
    return pidflo::mutants::run_mutant(argc == 2 ? argv[1] : "");
  } catch (const std::exception& error) {
    std::cerr << "pidflo-mutant: " << error.what() << '\n';
    return 1;
  }
}
