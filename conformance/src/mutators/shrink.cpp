#include "mutators/mutate.hpp"
#include "mutators/tree.hpp"

namespace pidflo::fuzz {
namespace {

void remove_subtrees(Format format, std::string& input, const Keep& keep) {
  Node root = parse_tree(format, input);
  for (std::size_t next = 0; next < sites_of(root).size();) {
    Node pruned = root;
    const Site site = sites_of(pruned)[next];
    site.parent->children.erase(site.position());
    if (std::string smaller = print_tree(pruned); smaller.size() < input.size() && keep(smaller)) {
      root = std::move(pruned);
      input = std::move(smaller);
    } else {
      ++next;
    }
  }
}

void halve_values(Format format, std::string& input, const Keep& keep) {
  constexpr std::size_t short_enough = 16;
  Node root = parse_tree(format, input);
  for (const Site site : sites_of(root)) {
    Node& node = site.node();
    if (node.kind == Kind::attribute) continue;
    for (std::size_t cut = node.value.size() / 2; cut > 0 && node.value.size() > short_enough;
         cut /= 2) {
      const std::string whole = node.value;
      node.value.erase((whole.size() - cut) / 2, cut);
      if (std::string smaller = print_tree(root); smaller.size() < input.size() && keep(smaller)) {
        input = std::move(smaller);
      } else {
        node.value = whole;
      }
    }
  }
}

void remove_runs(std::string& input, std::size_t shortest, const Keep& keep) {
  for (std::size_t run = input.size() / 2; run >= shortest; run /= 2) {
    for (std::size_t at = 0; at < input.size();) {
      if (std::string smaller = std::string(input).erase(at, run); keep(smaller)) {
        input = std::move(smaller);
      } else {
        at += run;
      }
    }
  }
}

}  // namespace

void shrink(Format format, std::string input, const Keep& keep) {
  for (std::size_t before = input.size() + 1; input.size() < before;) {
    before = input.size();
    remove_subtrees(format, input, keep);
  }
  halve_values(format, input, keep);
  // Single letters taken out of names would only make text harder to read.
  remove_runs(input, is_binary(format) ? 1 : 32, keep);
}

}  // namespace pidflo::fuzz
