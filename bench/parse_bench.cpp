// The job: from lists separated by white space to big-endian binary32, refusing what is no number.
// pidflo also produces each binary64, and goes by way of a vector of Number; the peers do neither.

#include <arpa/inet.h>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdlib>
#include <random>
#include <span>

#include "groups.hpp"
#include "number/cpu_paths.hpp"
#include "number/number_text.hpp"
#include "number_data.hpp"
#include "text/strings.hpp"

namespace pidflo::bench {
namespace {

std::uint32_t big_endian(float value) { return htonl(std::bit_cast<std::uint32_t>(value)); }

template <auto parse_list>
struct OurParser {
  std::uint32_t* operator()(std::string_view list, std::uint32_t* out) {
    numbers.clear();
    if (parse_list(list, numbers)) return out;
    for (const Number& number : numbers) *out++ = big_endian(number.binary32());
    return out;
  }

  std::vector<Number> numbers;
};

/// `Read` returns the end of the number, which is its start if there is none.
template <typename Read>
struct PeerParser {
  std::uint32_t* operator()(std::string_view list, std::uint32_t* out) const {
    const char* const last = list.data() + list.size();
    for (const char* next = list.data();;) {
      while (next != last && is_blank(*next)) ++next;
      if (next == last) return out;
      float value = 0;
      next = read(next, last, value);
      if (next != last && !is_blank(*next)) return out;
      *out++ = big_endian(value);
    }
  }

  Read read;
};

template <typename Read>
PeerParser(Read) -> PeerParser<Read>;

struct ListGroup {
  std::string_view name;
  std::size_t shortest;
  std::size_t longest;
};

/// Lays the lists out in `storage`, each followed by the NUL that `strtof` needs.
std::vector<std::string_view> make_lists(const ListGroup& group, std::span<const std::string> texts,
                                         std::string& storage) {
  std::mt19937 random(5491);
  while (!texts.empty()) {
    std::size_t count = group.shortest + random() % (group.longest - group.shortest + 1);
    if (count + group.shortest > texts.size()) count = texts.size();
    for (const std::string& text : texts.first(count)) storage.append(text).append(" ");
    storage.back() = '\0';
    texts = texts.subspan(count);
  }
  std::vector<std::string_view> lists;
  for (std::size_t at = 0; at < storage.size(); at += lists.back().size() + 1) {
    lists.emplace_back(&storage[at]);
  }
  return lists;
}

template <typename Parser>
void add_parser(const ListGroup& group, std::string_view name, const Parser& prototype) {
  const auto run = [group, prototype](benchmark::State& state, const NumberData& data) {
    std::string storage;
    const auto lists = make_lists(group, data.texts, storage);
    std::vector<std::uint32_t> wire(data.floats.size());
    Parser parse = prototype;
    measure(state, wire.size(), [&] {
      std::uint32_t* out = wire.data();
      for (const std::string_view list : lists) out = parse(list, out);
    });
    require(std::ranges::equal(wire, data.floats, {}, {}, big_endian),
            "a parser disagrees with strtof");
  };
  add_for_each(group.name, name, binary32_data(), run);
  add_for_each(group.name, name, binary64_data(), run);
}

}  // namespace

void add_parse_groups() {
  for (const ListGroup& group : {ListGroup{"parse_floats", 20, 100}, {"parse_pairs", 2, 2}}) {
    add_parser(group, "pidflo", OurParser<parse_number_list>{});
    add_parser(group, "portable", OurParser<numeric::parse_list_portable>{});
    add_parser(group, "fast_float", PeerParser{[](auto first, auto last, float& value) {
                 return fast_float::from_chars(first, last, value).ptr;
               }});
#ifdef __cpp_lib_to_chars
    add_parser(group, "from_chars", PeerParser{[](auto first, auto last, float& value) {
                 return std::from_chars(first, last, value).ptr;
               }});
#endif
    add_parser(group, "strtof", PeerParser{[](auto first, auto /*last*/, float& value) {
                 char* end = nullptr;
                 value = std::strtof(first, &end);
                 return end;
               }});
  }
}

}  // namespace pidflo::bench
