#include "mutators/mutate.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "mutators/node_edits.hpp"
#include "mutators/tree.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {
namespace {

/// Any site that suits, or else any at all.
template <class Suits>
Site pick_site(const std::vector<Site>& sites, Random& random, Suits suits) {
  std::vector<Site> suitable;
  std::ranges::copy_if(sites, std::back_inserter(suitable),
                       [&](Site site) { return suits(site.node()); });
  return random.pick(suitable.empty() ? sites : std::as_const(suitable));
}

bool is_declaration(const Node& node) {
  return node.kind == Kind::attribute && node.label.starts_with("xmlns");
}

/// Namespace declarations are many, and a change to one spoils the whole document.
bool is_content(const Node& node) { return !is_declaration(node) && node.kind != Kind::raw; }

bool has_value(const Node& node) {
  return is_content(node) && node.kind != Kind::element && node.kind != Kind::object &&
         node.kind != Kind::array;
}

void insert_beside(Site site, Node node, Random& random) {
  site.index += random.below(2);
  site.parent->children.insert(site.position(), std::move(node));
}

void remove_node(Site site) { site.parent->children.erase(site.position()); }

/// Repeats up to three neighbours, now and then many times, to reach the limits on length and
/// count. One value or type differs from copy to copy, so that a ring gains vertices and an address
/// gains languages or elements. The others stay, or hardly any result would be accepted.
void repeat_nodes(Site site, Random& random) {
  std::vector<Node>& siblings = site.parent->children;
  const std::size_t most = std::min<std::size_t>(siblings.size() - site.index, 3);
  const auto length = static_cast<std::ptrdiff_t>(random.one_in(2) ? 1 : random.from_to(1, most));
  Node run{.children = {site.position(), site.position() + length}};
  const Site varied = pick_site(sites_of(run), random, has_value);
  const auto vary = random.one_in(3) ? change_label : nudge_value;

  const std::size_t most_copies = print_tree(run).size() < 64 && random.one_in(2) ? 40 : 6;
  for (std::size_t count = random.one_in(2) ? 1 : random.from_to(2, most_copies); count > 0;
       --count) {
    if (!random.one_in(8)) vary(varied.node(), random);
    siblings.insert(site.position() + length, run.children.begin(), run.children.end());
  }
}

/// Pads a value until it, or all that its parent holds, is at or beside a multiple of what one
/// length byte can count.
void pad_to_limit(Site site, Random& random) {
  constexpr std::size_t limit = 255;
  std::string& value = site.node().value;
  const std::size_t size = random.one_in(2) ? value.size() : print_tree(*site.parent).size();
  value.append(limit - size % limit - 1 + random.below(3), 'x');
}

void unwrap_node(Site site) {
  const std::vector<Node> children = std::move(site.node().children);
  site.parent->children.insert(site.parent->children.erase(site.position()), children.begin(),
                               children.end());
}

void wrap_node(Site site, const Node& model, Random& random) {
  for (std::size_t count = random.one_in(16) ? max_depth : 1; count > 0; --count) {
    site.node() = Node{model.kind, model.label, model.value, {site.node()}, model.framing};
  }
}

/// Renames a prefix throughout, which keeps the meaning.
void rename_prefix(const std::vector<Site>& sites, Random& random) {
  const std::string declaration = pick_site(sites, random, is_declaration).node().label;
  if (!declaration.starts_with("xmlns:")) return;
  const std::string old_prefix = declaration.substr(6) + ':';
  const std::string prefix = "n" + std::to_string(random.below(100));
  for (const Site site : sites) {
    std::string& label = site.node().label;
    if (label == declaration) label = "xmlns:" + prefix;
    if (label.starts_with(old_prefix)) label.replace(0, old_prefix.size() - 1, prefix);
  }
}

void edit_shape(const std::vector<Site>& sites, Random& random) {
  const Site site = random.one_in(8) ? random.pick(sites) : pick_site(sites, random, is_content);
  const auto is_alike = [&](const Node& node) { return node.kind == site.node().kind; };
  switch (random.below(12)) {
    case 0:
    case 1:
      return remove_node(site);
    case 2:
    case 3:
      return repeat_nodes(site, random);
    case 4:
      return std::swap(site.node(), random.pick(site.parent->children));
    case 5:
      return insert_beside(pick_site(sites, random, is_alike), site.node(), random);
    case 6:
      return unwrap_node(site);
    case 7:
      return wrap_node(site, Node(site.parent->kind == Kind::raw ? site.node() : *site.parent),
                       random);
    case 8:
    case 9:
      return change_label(site.node(), random);
    default:
      return insert_beside(site, invent_sibling(site.node(), random), random);
  }
}

void edit_tree(Format format, Node& root, Random& random) {
  const std::vector<Site> sites = sites_of(root);
  if (sites.empty()) return change_value(root, random);
  if (format == Format::xml && random.one_in(8)) {
    if (random.one_in(3)) return rename_prefix(sites, random);
    const auto is_text = [](const Node& node) { return node.kind == Kind::text; };
    return respell(pick_site(sites, random, is_text).node(), random);
  }
  if (is_binary(format) && random.one_in(24)) {
    return pad_to_limit(pick_site(sites, random, has_value), random);
  }
  if (random.one_in(2)) return edit_shape(sites, random);
  change_value(
      (random.one_in(16) ? random.pick(sites) : pick_site(sites, random, has_value)).node(),
      random);
}

/// Declares on the root element each prefix that only the donor has.
void adopt_prefixes(Node& root, const std::vector<Site>& donor_sites) {
  const auto element = std::ranges::find(root.children, Kind::element, &Node::kind);
  if (element == root.children.end()) return;
  for (const Site site : donor_sites) {
    const Node& node = site.node();
    if (node.kind == Kind::attribute && node.label.starts_with("xmlns:") &&
        std::ranges::count(element->children, node.label, &Node::label) == 0) {
      element->children.push_back(node);
    }
  }
}

/// Takes out children at random, and goes into the last one if that alone is too long.
void thin_out(Node& node, std::size_t size, Random& random) {
  std::size_t total = print_tree(node).size();
  while (total > size && node.children.size() > 1) {
    const Site site{&node, random.below(node.children.size())};
    total -= print_tree({.children = {std::move(site.node())}}).size();
    remove_node(site);
  }
  if (total <= size) return;
  if (node.children.empty()) return node.value.resize(size);
  thin_out(node.children.front(), size, random);
}

}  // namespace

std::string abridge(Format format, std::string_view input, std::size_t size, Random& random) {
  Node root = parse_tree(format, input);
  thin_out(root, size, random);
  return print_tree(root);
}

std::string mutate_structure(Format format, std::string_view input, Random& random) {
  Node root = parse_tree(format, input);
  do {
    edit_tree(format, root, random);
  } while (random.one_in(3));
  return print_tree(root);
}

std::string graft(Format format, std::string_view input, std::string_view donor, Random& random) {
  Node root = parse_tree(format, input);
  Node donor_root = parse_tree(format, donor);
  const std::vector<Site> sites = sites_of(root);
  const std::vector<Site> donor_sites = sites_of(donor_root);
  if (sites.empty() || donor_sites.empty()) return std::string(input).append(donor);

  // A subtree most often makes sense under a parent like the one that it had.
  const Site source = pick_site(donor_sites, random, is_content);
  std::vector<Site> fitting;
  std::ranges::copy_if(sites, std::back_inserter(fitting), [&](Site site) {
    return site.parent->label == source.parent->label && site.node().kind == source.node().kind;
  });
  const Site target =
      fitting.empty() || random.one_in(8) ? random.pick(sites) : random.pick(fitting);
  if (random.one_in(2)) {
    target.node() = source.node();
  } else {
    insert_beside(target, source.node(), random);
  }
  adopt_prefixes(root, donor_sites);
  return print_tree(root);
}

Format likeliest_format(std::span<const Format> candidates, std::string_view input) {
  if (candidates.size() == 1) return candidates.front();
  return *std::ranges::max_element(candidates, {}, [&](Format format) {
    if (!is_binary(format)) {
      return trim(input).starts_with(format == Format::xml ? "<" : "{\"") ? input.size() + 1 : 0;
    }
    Node root = parse_tree(format, input);
    return static_cast<std::size_t>(
        std::ranges::count_if(sites_of(root), [](Site site) { return is_content(site.node()); }));
  });
}

}  // namespace pidflo::fuzz
