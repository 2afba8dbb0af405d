#include <fmt/format.h>

#include "carrier/container.hpp"
#include "carrier/lines.hpp"
#include "pidflo/codec.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "text/base64.hpp"

namespace pidflo::fuzz {
namespace {

std::string logged(std::string_view text) {
  std::string wrapped;
  for (int second = 0; !text.empty(); ++second) {
    wrapped += fmt::format("09:00:{:02} sipd[7]: {}\n", second,
                           carrier::trim_back(carrier::take_line(text)));
  }
  return wrapped;
}

std::string with_escapes(std::string_view text, std::string_view special, const char* form) {
  std::string escaped;
  for (const char c : text) {
    escaped += special.find(c) == carrier::npos ? std::string(1, c)
                                                : fmt::format(fmt::runtime(form), int{c});
  }
  return escaped;
}

std::string wrapped(std::string_view text, unsigned choice) {
  switch (choice % 6) {
    case 0:
      return logged(text);
    case 1:
      return fmt::format("Here it is:\n```\n{}\n```\n", text);
    case 2:
      return fmt::format(R"({{"text": "{}"}})", with_escapes(text, "\"\\\n\r<", "\\u{:04x}"));
    case 3:
      return fmt::format("<pre>{}</pre>", with_escapes(text, "&<\"`", "&#{};"));
    case 4:
      return "data: " + to_base64(text) + '\n';
    default:
      return "?text=" + with_escapes(text, " \t\r\n\"&<>%+\\#`", "%{:02X}");
  }
}

}  // namespace

// The first bytes choose up to three wrappings, and the rest is the name in an address.
void fuzz_unwrap(std::string_view input) {
  if (input.size() < 4) return;
  const std::string name = collapse(printable(input.substr(4, 200)));
  const std::string document = fmt::format(
      "<civicAddress xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr\">\n"
      "<country>AT</country>\n<NAM>a {} z</NAM>\n</civicAddress>\n",
      xml_escaped(name));
  Codec codec;
  const auto expected = codec.read(Format::xml, document).value;

  std::string text = document;
  for (const char choice : input.substr(1, 1 + static_cast<unsigned char>(input[0]) % 3)) {
    text = wrapped(text, static_cast<unsigned char>(choice));
  }
  std::size_t found = 0;
  carrier::scan_file(text, {}, [&](const carrier::Payload& payload) {
    require(payload.format && codec.read(*payload.format, payload.bytes).value == expected,
            "unwrapping changes nothing", text + "\n" + listed(payload.findings) + payload.bytes);
    ++found;
    return true;
  });
  require(found == 1, "a wrapped location is found once", text);
}

}  // namespace pidflo::fuzz
