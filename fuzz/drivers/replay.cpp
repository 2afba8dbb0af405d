// Runs saved inputs through a target without a fuzzing engine, and so with any compiler.

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <iterator>
#include <vector>

#include "targets/target.hpp"

namespace pidflo::fuzz {
namespace {

namespace fs = std::filesystem;

struct Target {
  std::string_view name;
  std::function<void(std::string_view)> run;
};

const auto targets = std::to_array<Target>({
    {"tlv", fuzz_tlv},
    {"polk", fuzz_polk},
    {"dhcp", fuzz_dhcp},
    {"convert", fuzz_convert},
    {"xml", fuzz_xml},
    {"json", fuzz_json},
    {"number", fuzz_number},
    {"input", fuzz_input},
    {"check", fuzz_check},
    {"message", fuzz_message},
    {"unwrap", fuzz_unwrap},
    {"capture", fuzz_capture},
    {"suite", fuzz_suite},
});

void add_files(const fs::path& path, std::vector<fs::path>& files) {
  if (!fs::is_directory(path)) return files.push_back(path);
  for (const auto& entry : fs::directory_iterator(path)) add_files(entry.path(), files);
}

bool replay(const Target& target, const fs::path& path) {
  try {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot be read");
    // A buffer of just this size, without a string's terminator, lets ASan see an over-read.
    std::vector<char> input(std::istreambuf_iterator<char>(file), {});
    input.shrink_to_fit();
    target.run({input.data(), input.size()});
    return true;
  } catch (const std::exception& error) {
    std::cerr << path.string() << ": " << error.what() << '\n';
    return false;
  }
}

int replay_all(const std::vector<std::string_view>& arguments) {
  const auto* const target =
      std::ranges::find(targets, arguments.empty() ? "" : arguments[0], &Target::name);
  std::vector<fs::path> files;
  for (std::size_t i = 1; i < arguments.size(); ++i) add_files(arguments[i], files);
  if (target == targets.end() || files.empty()) {
    std::cerr << "usage: pidflo-replay TARGET FILE|DIR...  (at least one file)\ntargets:";
    for (const Target& known : targets) std::cerr << ' ' << known.name;
    std::cerr << '\n';
    return 2;
  }
  std::ranges::sort(files);
  const auto failures =
      std::ranges::count_if(files, [&](const fs::path& file) { return !replay(*target, file); });
  std::cout << target->name << ": " << failures << " of " << files.size() << " inputs failed\n";
  return failures == 0 ? 0 : 1;
}

}  // namespace
}  // namespace pidflo::fuzz

int main(int argc, char** argv) { return pidflo::fuzz::replay_all({argv + 1, argv + argc}); }
