#pragma once

#include <map>
#include <optional>
#include <string>

#include "carrier/capture/flow_table.hpp"
#include "carrier/capture/message_stream.hpp"

// libtins' StreamFollower limits the memory of each connection but not of all together, and hands
// over bytes without the frames that brought them.

namespace pidflo::carrier {

struct Segment {
  std::uint32_t sequence;  ///< Of the first byte of data, so one more than that of a SYN.
  bool syn;
  bool fin;
  Packet data;
  std::uint64_t frame;
};

/// Puts one direction of a connection in order.
class TcpFlow {
 public:
  void add(const Segment& segment, Report& report);

  bool waiting() const { return !pending_.empty(); }

  /// Stops waiting for bytes that the peer has received, since nobody will send them again.
  void acknowledge(std::uint32_t sequence, Report& report);

  void finish(std::string_view why, Report& report);

  std::size_t memory() const { return pending_memory_ + stream_.memory(); }

 private:
  struct Piece {
    std::string bytes;
    std::size_t missing = 0;
    bool fin = false;
    std::uint64_t frame = 0;
  };

  std::int64_t position(std::uint32_t sequence) const;
  bool belongs_to_new_connection(const Segment& segment) const;
  void read_early_bytes(std::int64_t at, const Segment& segment, Report& report);
  void hold(std::int64_t at, const Segment& segment);
  void deliver(std::int64_t at, const Segment& segment, Report& report);
  void deliver_pending(Report& report);
  void jump_to_pending(Report& report);

  std::optional<std::uint32_t> base_;  ///< The sequence number of position 0.
  std::int64_t first_ = 0;             ///< Where reading began.
  std::int64_t next_ = 0;
  bool reading_ = false;  ///< Without a SYN, the first segment seen need not be the earliest.
  bool closed_ = false;
  std::map<std::int64_t, Piece> pending_;
  std::size_t pending_memory_ = 0;
  MessageStream stream_;
};

class TcpFlows {
 public:
  explicit TcpFlows(Report& report) : report_(report) {}

  void add(const IpPayload& payload);
  void finish();

 private:
  Report& report_;
  FlowTable<TcpFlow> flows_{std::size_t{32} << 20};
};

}  // namespace pidflo::carrier
