#include "model/loss.hpp"

#include "model/rules/general.hpp"

namespace pidflo {

const Rule& rule_for(Loss loss) {
  if (loss.fate == Fate::refused) return general_rules["format-cannot-carry"];
  if (loss.fate == Fate::rounded || loss.fate == Fate::widened) {
    return general_rules["loss-precision"];
  }
  if (loss.part == Part::other_locations) return general_rules["loss-location"];
  if (loss.part == Part::envelope) return general_rules["loss-envelope"];
  return general_rules["loss-field"];
}

}  // namespace pidflo
