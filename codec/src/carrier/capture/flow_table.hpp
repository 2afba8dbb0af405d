#pragma once

#include <cstddef>
#include <list>
#include <map>

#include "carrier/capture/packet.hpp"

namespace pidflo::carrier {

/// State for any number of flows in a fixed amount of memory: the least recently used give way.
/// `State` says through `memory()` how many bytes it has allocated.
template <class State>
class FlowTable {
 public:
  explicit FlowTable(std::size_t budget) : budget_(budget) {}

  const State* find(const FlowKey& key) const {
    const auto found = index_.find(key);
    return found == index_.end() ? nullptr : &found->second->state;
  }

  /// Calls `change(state)` on a flow, new if need be, then `evict(state)` on those that must go.
  template <class Change, class Evict>
  void update(const FlowKey& key, Change change, Evict evict) {
    const auto [slot, added] = index_.try_emplace(key);
    if (added) slot->second = entries_.insert(entries_.end(), Entry{key});
    entries_.splice(entries_.end(), entries_, slot->second);
    Entry& entry = entries_.back();
    change(entry.state);
    used_ -= entry.cost;
    entry.cost = sizeof(Entry) + index_node_cost + entry.state.memory();
    used_ += entry.cost;
    while (used_ > budget_) remove_oldest(evict);
  }

  template <class Evict>
  void clear(Evict evict) {
    while (!entries_.empty()) remove_oldest(evict);
  }

 private:
  struct Entry {
    FlowKey key;
    State state;
    std::size_t cost = 0;
  };

  static constexpr std::size_t index_node_cost = sizeof(FlowKey) + 96;

  template <class Evict>
  void remove_oldest(Evict& evict) {
    Entry& oldest = entries_.front();
    evict(oldest.state);
    used_ -= oldest.cost;
    index_.erase(oldest.key);
    entries_.pop_front();
  }

  std::size_t budget_;
  std::size_t used_ = 0;
  std::list<Entry> entries_;
  std::map<FlowKey, typename std::list<Entry>::iterator> index_;
};

/// Roughly what a map spends on each piece that waits for its neighbours.
inline constexpr std::size_t piece_cost = 128;

}  // namespace pidflo::carrier
