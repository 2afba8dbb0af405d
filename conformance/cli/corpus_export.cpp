#include "corpus_export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/digest.hpp"
#include "meaning/fields.hpp"
#include "mutators/tree.hpp"
#include "program/files.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using namespace std::string_literals;
using Tokens = std::set<std::string>;

/// In a message too, a seed stays below the 4096 bytes at which libFuzzer stops by default.
constexpr std::size_t longest_seed = 3400;

struct Seed {
  std::string bytes;
  const Case* test;

  bool is_valid() const { return test->vector->expect == Expect::accept; }
};

/// What may lead a parser down a path of its own.
Tokens aspects_of(const Seed& seed, Codec& codec) {
  const Vector& vector = *seed.test->vector;
  const Format format = seed.test->conversion.from;
  Tokens aspects;
  for (const Finding& finding : codec.read(format, seed.bytes).findings) {
    aspects.emplace(finding.rule->id);
  }
  if (!seed.is_valid()) return aspects;

  for (const std::string_view feature : seed.test->features().names()) aspects.emplace(feature);
  if (format == vector.input.format && vector.change && vector.change->is_spelling) {
    aspects.insert(vector.change->id);
  }
  meaning::each_leaf(vector.meaning, [&](const std::string& pointer, const json::Value& leaf) {
    const auto* number = leaf.as<Number>();
    const auto* text = leaf.as<std::string>();
    const std::string kind = number != nullptr && number->binary64() < 0 ? "negative"
                             : text != nullptr && text->size() > 127     ? "long"
                                                                         : "";
    aspects.insert(kind.empty() ? meaning::field_name_at(pointer)
                                : kind + std::string(meaning::field_at(pointer).id));
  });
  return aspects;
}

/// Valid inputs and short ones first, and of those each that brings something new.
std::vector<Seed> few_of(std::vector<Seed> seeds) {
  std::ranges::sort(seeds, {}, [](const Seed& each) {
    return std::tuple(!each.is_valid(), each.bytes.size(), std::string_view(each.test->id));
  });
  Codec codec;
  Tokens seen;
  std::vector<Seed> kept;
  for (Seed& seed : seeds) {
    const std::size_t before = seen.size();
    seen.merge(aspects_of(seed, codec));
    if (seen.size() > before) kept.push_back(std::move(seed));
  }
  return kept;
}

Tokens tokens_of(const fuzz::Node& node) {
  using fuzz::Kind;
  if (node.kind == Kind::element) {
    return {node.label.substr(node.label.find(':') + 1), '<' + node.label + '>',
            "</" + node.label + '>'};
  }
  if (node.kind == Kind::attribute) return {node.label + '=', node.value};
  if (node.framing == nullptr) return {node.label};

  // The header, and apart from it what tells one option or TLV of that type from another.
  const std::string content = fuzz::print_tree(node);
  std::string frame;
  fuzz::print_frame(node, content, frame);
  const std::size_t header_size = (node.framing->type_bits + node.framing->length_bits) / 8;
  return {frame.substr(0, header_size), node.kind == Kind::frame ? content.substr(0, 5) : ""};
}

/// Those that recur among the valid seeds.
Tokens tokens_of(Format format, const std::vector<Seed>& seeds) {
  constexpr std::size_t longest_token = 64;  // libFuzzer passes over longer ones.
  Tokens seen;
  Tokens recurring;
  for (const Seed& seed : seeds) {
    if (!seed.is_valid()) continue;
    fuzz::Node root = fuzz::parse_tree(format, seed.bytes);
    for (const fuzz::Site site : fuzz::sites_of(root)) {
      for (const std::string& token : tokens_of(site.node())) {
        const bool is_usable = token.size() > 1 && token.size() <= longest_token;
        if (is_usable && !seen.insert(token).second) recurring.insert(token);
      }
    }
  }
  return recurring;
}

/// In the syntax that AFL++ and libFuzzer share.
std::string dictionary_of(const Tokens& tokens) {
  std::string text;
  for (const std::string& token : tokens) {
    text += '"';
    for (const char c : token) {
      const bool is_plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text += is_plain ? std::string(1, c) : "\\x" + to_hex({&c, 1});
    }
    text += "\"\n";
  }
  return text;
}

/// RFC 6442 §5.1
std::string in_sip_invite(std::string_view document) {
  const std::string body = fmt::format(
      "--boundary\r\nContent-Type: application/sdp\r\n\r\n"
      "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\n"
      "m=audio 49170 RTP/AVP 0\r\n\r\n"
      "--boundary\r\nContent-Type: application/pidf+xml\r\nContent-ID: <l@example.com>\r\n\r\n"
      "{}\r\n--boundary--\r\n",
      document);
  return fmt::format(
      "INVITE urn:service:sos SIP/2.0\r\n"
      "Via: SIP/2.0/TCP 192.0.2.1;branch=z9hG4bK1\r\nMax-Forwards: 70\r\n"
      "To: <urn:service:sos>\r\nFrom: <sip:a@example.com>;tag=1\r\n"
      "Call-ID: 1@example.com\r\nCSeq: 1 INVITE\r\nContact: <sip:a@192.0.2.1>\r\n"
      "Geolocation: <cid:l@example.com>\r\nGeolocation-Routing: yes\r\n"
      "Content-Type: multipart/mixed; boundary=boundary\r\nContent-Length: {}\r\n\r\n{}",
      body.size(), body);
}

/// An address from the range for documentation (RFC 7042 §2.1.2).
std::string mac_address() { return "\x00\x00\x5e\x00\x53\x01"s; }

/// RFC 2131 §2 and §3: the fixed fields, the cookie, and the options of a DHCPACK.
std::string in_dhcp4_ack(std::string_view options) {
  std::string message = "\x02\x01\x06\x00\x00\x00\x00\x01"s + std::string(8, '\0') +
                        "\xc0\x00\x02\x02"s + std::string(8, '\0') + mac_address();
  message.resize(236);
  message += "\x63\x82\x53\x63\x35\x01\x05\x36\x04\xc0\x00\x02\x01\x33\x04\x00\x00\x0e\x10"s;
  return message.append(options) + '\xff';
}

/// RFC 8415 §8 and §16.10: a Reply, which names its client and its server.
std::string in_dhcp6_reply(std::string_view options) {
  const std::string length_and_duid = "\x00\x0a\x00\x03\x00\x01"s + mac_address();
  return "\x07\x00\x00\x01"s + "\x00\x01"s + length_and_duid + "\x00\x02"s + length_and_duid +
         std::string(options);
}

/// IEEE 802.1AB §8.2, and the capabilities with which the TLVs of LLDP-MED start.
std::string in_lldp_frame(std::string_view tlvs) {
  const std::string ethernet = "\x01\x80\xc2\x00\x00\x0e"s + mac_address() + "\x88\xcc";
  const std::string chassis_port_and_ttl =
      "\x02\x07\x04" + mac_address() + "\x04\x07\x03" + mac_address() + "\x06\x02\x00\x78"s;
  const std::string capabilities = "\xfe\x07\x00\x12\xbb\x01\x00\x05\x04"s;
  return ethernet + chassis_port_and_ttl + capabilities + std::string(tlvs) + "\x00\x00"s;
}

struct Carrier {
  Format format;
  const char* name;
  std::string (*wrap)(std::string_view payload);
  Tokens tokens = {};
};

std::vector<Carrier> carriers() {
  return {{Format::xml,
           "sip-message",
           in_sip_invite,
           {"Geolocation: ", "Geolocation-Routing: ", "Geolocation-Error: ", "<cid:", "<https://",
            ";loc-src=", "Content-ID: ", "application/pidf+xml", "multipart/mixed"}},
          {Format::dhcp4, "dhcp4-message", in_dhcp4_ack, {"\x63\x82\x53\x63", "\x34\x01\x03"}},
          {Format::dhcp6, "dhcp6-message", in_dhcp6_reply},
          {Format::lldp, "lldp-frame", in_lldp_frame, {"\x88\xcc"}}};
}

}  // namespace

std::size_t export_corpus(const std::vector<const Case*>& cases,
                          const std::filesystem::path& folder) {
  const std::vector<Conversion> fuzzed = format_conversions();
  std::map<Format, std::vector<Seed>> by_format;
  std::set<std::pair<Format, const Vector*>> taken;
  for (const Case* test : cases) {
    const Format format = test->conversion.from;
    if (std::ranges::count(fuzzed, test->conversion) == 0) continue;
    if (!taken.emplace(format, test->vector).second) continue;
    if (std::string bytes = test->input(); !bytes.empty() && bytes.size() <= longest_seed) {
      by_format[format].push_back({std::move(bytes), test});
    }
  }

  std::size_t written = 0;
  for (auto& [format, all] : by_format) {
    const std::vector<Seed> seeds = few_of(std::move(all));
    const Tokens tokens = tokens_of(format, seeds);
    const auto write = [&](std::string_view kind, const auto& wrap, Tokens words) {
      for (const Seed& seed : seeds) {
        write_file(folder / kind / fingerprint(seed.bytes), wrap(seed.bytes));
      }
      words.insert(tokens.begin(), tokens.end());
      write_file(folder / fmt::format("{}.dict", kind), dictionary_of(words));
      written += seeds.size();
    };
    write(name(format), std::identity(), {});
    for (const Carrier& carrier : carriers()) {
      if (carrier.format == format) write(carrier.name, carrier.wrap, carrier.tokens);
    }
  }
  return written;
}

}  // namespace pidflo::conformance
