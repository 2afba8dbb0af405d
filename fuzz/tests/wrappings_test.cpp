#include "targets/wrappings.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>
#include <random>

namespace pidflo::fuzz {
namespace {

std::size_t from_environment(const char* name, std::size_t usual) {
  const char* const value = std::getenv(name);
  return value != nullptr ? std::stoul(value) : usual;
}

TEST(Wrappings, GiveTheSameLocationOrSayWhyNot) {
  const std::size_t trials = from_environment("PIDFLO_WRAPPINGS", 2000);
  std::mt19937 random(from_environment("PIDFLO_WRAPPINGS_SEED", 5491));
  std::size_t unchanged = 0;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    std::string choices(22, '\0');
    for (char& choice : choices) choice = static_cast<char>(random() % 240);
    const Wrapped wrapped = wrap_location(choices);
    for (const bool after_damage : {false, true}) {
      const Unwrapped result = unwrap_location(wrapped, after_damage);
      unchanged += result == Unwrapped::unchanged ? 1 : 0;
      EXPECT_TRUE(result == Unwrapped::unchanged || result == Unwrapped::doubted)
          << (result == Unwrapped::missed ? "missed in:\n" : "changed in:\n")
          << (after_damage ? wrapped.damage : "") << wrapped.text;
    }
  }
  std::cout << unchanged << " of " << 2 * trials << " are unchanged\n";
  // Refusing everything would be safe too.
  EXPECT_GT(unchanged, 2 * trials * 3 / 4);
}

}  // namespace
}  // namespace pidflo::fuzz
