#pragma once

#include <any>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/location.hpp"

// What generators and properties need of RapidCheck, which is slow to compile and so stays in one
// source file. A generator is a plain function that makes choices. RapidCheck shrinks a failure by
// running it again with smaller ones, so choice 0 is always the simplest, and lambdas capture by
// value.

namespace pidflo::properties {

/// From 0 up to, but not including, `count`.
std::int64_t choose(std::int64_t count);

inline bool one_in(int count) { return choose(count) == count - 1; }

template <class T>
T one_of(const std::vector<T>& values) {
  return values.at(choose(std::ssize(values)));
}

std::any any_part(const std::function<std::any()>& make);

/// Gives `make` a sequence of choices of its own, so that shrinking one part of a document does not
/// change those after it.
template <class Make, class T = std::invoke_result_t<Make>>
T part(Make make) {
  return std::any_cast<T>(any_part([make = std::move(make)] { return std::any(make()); }));
}

template <class Make, class T = std::invoke_result_t<Make>>
std::optional<T> maybe(Make make) {
  return part([make] { return one_in(2) ? std::optional<T>(make()) : std::nullopt; });
}

template <class Make, class T = std::invoke_result_t<Make>>
T or_empty(Make make) {
  return maybe(make).value_or(T{});
}

/// Any item beyond the `fewest` can be shrunk away, not only the last.
template <class Make, class T = std::invoke_result_t<Make>>
std::vector<T> list_of(int fewest, int most, Make make) {
  std::vector<T> items;
  for (int i = 0; i < most; ++i) {
    if (auto item = i < fewest ? part(make) : maybe(make)) items.push_back(std::move(*item));
  }
  return items;
}

using Generator = std::function<Document()>;

/// The smallest document found for which `property` fails, as JSON with the reason; empty if there
/// is none. The environment variable RC_PARAMS sets `seed` and `max_success`.
///
/// A `case_name` marks one of many checks. It gets a twentieth of the trials, and a seed of its
/// own.
std::string counterexample(const Generator& generator,
                           const std::function<void(const Document&)>& property,
                           std::string_view case_name = {});

/// Fails the property unless `holds`.
void require(bool holds, std::string_view reason);

/// Passes over this document unless `holds`. A property fails if it passes over too many.
void assume(bool holds);

/// The same documents on every run.
std::vector<Document> sample(const Generator& generator, int count);

}  // namespace pidflo::properties
