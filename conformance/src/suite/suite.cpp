#include "suite/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <future>
#include <thread>

#include "io/digest.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "suite/vector_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string_view generated_file(std::string_view file) {
  return std::ranges::find(generated_files(), file, &EmbeddedFile::name)->content;
}

std::vector<std::string> vector_files_at(const std::string& path) {
  std::error_code reported_on_reading;
  if (!std::filesystem::is_directory(path, reported_on_reading)) return {path};

  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (!entry.is_directory() && lower_case(entry.path().extension().string()) == ".json") {
      names.push_back(entry.path().string());
    }
  }
  if (names.empty()) throw UsageError(fmt::format("{} holds no .json file", printable(path)));
  std::ranges::sort(names);
  return names;
}

/// The first line of the built-in file opens its list of vectors.
std::vector<Vector> read_built_in(std::span<const std::string_view> texts) {
  const std::string_view file = generated_file("vectors.json");
  return read_vectors("the built-in vectors",
                      fmt::format("{}{}]}}", file.substr(0, file.find('\n')), joined(texts, ",")));
}

}  // namespace

// conformance/generators/suite.py writes the index.
Suite Suite::built_in(int edition) {
  Suite suite(edition);
  suite.is_built_in_ = true;
  const std::string_view file = generated_file("vectors.json");
  const std::vector<std::string_view> lines = lines_of(generated_file("index.txt"));
  suite.digest_ = lines.front();
  suite.listed_.reserve(4 * lines.size());
  for (std::string_view line : std::span(lines).subspan(1)) {
    const auto word = [&] { return take_word(line); };
    Vector head{.id = std::string(word())};
    const std::size_t offset = whole_number(word());
    suite.sources_.push_back({file.substr(offset, whole_number(word()))});
    head.level = named<CaseLevel>(word(), level_names);
    head.tier = named<Tier>(word(), tier_names);
    head.topic = named<Topic>(word(), topic_names);
    head.expect = named<Expect>(word(), expect_names);
    head.has_country = word() == "1";
    head.change = {std::string(word())};
    std::set<Conversion> conversions;
    while (!line.empty()) conversions.insert({*medium_by_name(word()), *medium_by_name(word())});
    for (const Conversion conversion : conversions) suite.list(case_of(head, conversion));
  }
  suite.finish();
  return suite;
}

Suite Suite::load(std::span<const std::string> paths, int edition) {
  if (paths.empty()) return built_in(edition);

  Suite suite(edition);
  std::string all_text;
  std::map<std::string, std::string> places;
  for (const std::string& path : paths) {
    for (const std::string& file : vector_files_at(path)) {
      const std::string text = read_text_file(file);
      all_text += text;
      for (Vector& read : read_vectors(file, text)) {
        suite.sources_.push_back({{}, std::make_unique<const Vector>(std::move(read))});
        const Vector& vector = *suite.sources_.back().vector;
        if (const auto [first, is_new] = places.emplace(vector.id, vector.place); !is_new) {
          throw UsageError(fmt::format("{}: the id \"{}\" is already used at {}", vector.place,
                                       vector.id, first->second));
        }
        const std::vector<Case> cases = cases_of(vector);
        if (cases.empty()) {
          throw UsageError(
              fmt::format("{}: \"to\" leaves the vector without a case", vector.place));
        }
        for (const Case& test : cases) suite.list(test);
      }
    }
  }
  suite.digest_ = to_hex(sha256(all_text));
  suite.finish();
  return suite;
}

void Suite::list(Case test) {
  const Vector& vector = *std::exchange(test.vector, nullptr);
  listed_.push_back({std::move(test), sources_.size() - 1, vector.tier, vector.expect,
                     vector.change && feature_by_name(vector.change->id)});
}

void Suite::finish() {
  numbers_.reserve(listed_.size());
  for (const Listed& each : listed_) {
    order_.push_back(numbers_.size());
    if (!numbers_.emplace(each.test.id, numbers_.size()).second) {
      throw UsageError(fmt::format("two vectors have the case {}", each.test.id));
    }
  }
  if (is_built_in_) keep_to_edition();

  for (const std::size_t number : order_) {
    const Listed& each = listed_[number];
    Demands& demands = profiles_[each.test.profile];
    demands.conversions.insert(each.test.conversion);
    if (!each.test.is_must()) continue;
    ++demands.must_cases.at(static_cast<std::size_t>(each.tier));
    if (each.expect == Expect::accept) demands.directions_with_output.insert(each.test.conversion);
  }
}

/// A shard takes every n-th case, so each edition's cases also keep their order.
void Suite::keep_to_edition() {
  std::vector<int> must_since(listed_.size(), latest_edition);
  std::vector<std::size_t> order;
  for (Listed& each : listed_) each.is_in_edition = false;
  const auto enter = [&](std::size_t number, int edition) {
    Listed& each = listed_[number];
    if (std::exchange(each.is_in_edition, true)) return;
    each.test.since = edition;
    order.push_back(number);
  };

  for (int edition = first_edition; edition <= std::min(edition_, latest_edition - 1); ++edition) {
    for (const auto& [id, level] : cases_in_edition(edition)) {
      const std::size_t number = numbers_.at(id);
      enter(number, edition);
      if (level == CaseLevel::must) must_since[number] = std::min(must_since[number], edition);
      // A level that was lowered since is a correction, and holds in every edition.
      CaseLevel& own = listed_[number].test.level;
      if (edition == edition_) own = std::max(own, level);
    }
  }
  for (const std::size_t number : order_) {
    if (edition_ == latest_edition) enter(number, latest_edition);
    if (Case& test = listed_[number].test; test.is_must()) test.since = must_since[number];
  }
  order_ = std::move(order);
}

std::vector<const Case*> Suite::open(std::span<const std::size_t> numbers) const {
  const std::lock_guard lock(*opening_);
  std::set<std::size_t> unread;
  for (const std::size_t number : numbers) {
    if (!sources_[listed_[number].source].vector) unread.insert(listed_[number].source);
  }

  constexpr std::size_t batch = 128;
  const std::vector<std::size_t> due(unread.begin(), unread.end());
  std::atomic<std::size_t> next = 0;
  const auto read_batches = [&] {
    for (std::size_t first = 0; (first = next.fetch_add(batch)) < due.size();) {
      std::vector<std::string_view> texts;
      for (std::size_t i = first; i < std::min(first + batch, due.size()); ++i) {
        texts.push_back(sources_[due[i]].text);
      }
      for (Vector& vector : read_built_in(texts)) {
        sources_[due[first++]].vector = std::make_unique<const Vector>(std::move(vector));
      }
    }
  };
  std::vector<std::future<void>> helpers(
      std::min<std::size_t>(due.size() / batch, std::thread::hardware_concurrency() / 2));
  for (std::future<void>& helper : helpers) helper = std::async(std::launch::async, read_batches);
  read_batches();
  for (std::future<void>& helper : helpers) helper.get();

  std::vector<const Case*> cases;
  cases.reserve(numbers.size());
  for (const std::size_t number : numbers) {
    Listed& each = listed_[number];
    if (each.test.vector == nullptr) each.test.vector = sources_[each.source].vector.get();
    cases.push_back(&each.test);
  }
  return cases;
}

bool Suite::has_case(std::string_view id) const {
  const auto found = numbers_.find(id);
  return found != numbers_.end() && listed_[found->second].is_in_edition;
}

const Case* Suite::find(std::string_view id) const {
  const auto found = numbers_.find(id);
  return found != numbers_.end() ? open({&found->second, 1}).front() : nullptr;
}

std::vector<const Case*> Suite::introductions(Conversion conversion) const {
  std::vector<std::size_t> numbers;
  for (std::size_t number = 0; const Listed& each : listed_) {
    if (each.is_introduction && each.expect == Expect::accept &&
        each.test.conversion == conversion) {
      numbers.push_back(number);
    }
    ++number;
  }
  std::vector<const Case*> cases = open(numbers);
  // A profile that does not judge the feature has no case that brings it in.
  std::erase_if(cases, [](const Case* test) {
    return !test->features().has(*feature_by_name(test->vector->change->id));
  });
  return cases;
}

std::vector<std::string> Suite::select_profiles(const Selection& selection) const {
  std::vector<std::string> names;
  names.reserve(profiles_.size());
  for (const auto& [profile, demands] : profiles_) names.push_back(profile);
  return selection.among_profiles(names);
}

std::vector<const Case*> Suite::select(const Selection& selection) const {
  const std::vector<std::string> profiles = select_profiles(selection);
  std::set<std::string_view> ids;
  std::vector<std::string> patterns;
  for (const std::string& filter : selection.filters) {
    has_case(filter) ? static_cast<void>(ids.insert(filter)) : patterns.push_back(filter);
  }

  std::vector<std::size_t> numbers;
  std::size_t seen = 0;
  for (const std::size_t number : order_) {
    const Case& test = listed_[number].test;
    const auto fits = [&](const std::string& pattern) {
      return test.id.find(pattern) != std::string::npos || fits_pattern(pattern, test.id) ||
             fits_pattern(pattern, test.profile);
    };
    const bool is_in_tier =
        test.is_must() && std::ranges::count(selection.tiers, listed_[number].tier) > 0;
    if ((selection.tiers.empty() || is_in_tier) &&
        (selection.filters.empty() || ids.contains(test.id) ||
         std::ranges::any_of(patterns, fits)) &&
        std::ranges::binary_search(profiles, test.profile) &&
        seen++ % selection.shard.count == selection.shard.number - 1) {
      numbers.push_back(number);
    }
  }
  return open(numbers);
}

}  // namespace pidflo::conformance
