#pragma once

#include "carrier/lines.hpp"
#include "carrier/message/framing.hpp"

namespace pidflo::carrier {

/// Whether a length counts all of `content`, and no more than `region` and `spare` further bytes.
/// In a file, it may count them as they were before the line ends were changed.
inline bool length_fits(std::size_t declared, std::string_view content, std::string_view region,
                        std::size_t spare, Ending ending) {
  const auto as_it_is = [](std::string_view text) { return text.size(); };
  const auto as_lf = [](std::string_view text) {
    return text.size() - std::ranges::count(text, '\r');
  };
  const auto as_crlf = [&](std::string_view text) {
    return as_lf(text) + std::ranges::count(text, '\n');
  };
  const auto fits = [&](auto least, auto most) {
    return least(content) <= declared && declared <= most(region) + spare;
  };
  if (ending != Ending::saved) return fits(as_it_is, as_it_is);
  // A body often mixes both kinds, and without any CR nothing shows which lines had one.
  if (!contains(region, "\r")) return fits(as_lf, as_crlf);
  return fits(as_it_is, as_it_is) || fits(as_lf, as_lf) || fits(as_crlf, as_crlf);
}

}  // namespace pidflo::carrier
