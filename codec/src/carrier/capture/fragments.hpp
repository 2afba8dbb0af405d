#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "carrier/capture/flow_table.hpp"
#include "carrier/capture/report.hpp"

// libtins 4.0 joins no IPv6 fragments, and keeps unfinished IPv4 datagrams without limit.

namespace pidflo::carrier {

struct Fragment {
  IpPayload payload;
  std::uint32_t id;
  std::size_t offset;
  bool more;
  std::int64_t seconds;
};

/// A whole datagram, or the start of one that will never be whole.
struct Datagram {
  Addresses addresses;
  std::uint32_t protocol;
  std::string bytes;
  std::size_t missing;
  std::uint64_t frame;

  IpPayload payload() const { return {addresses, protocol, {bytes, missing}, frame}; }
};

/// The fragments of one datagram.
class Assembly {
 public:
  void add(const Fragment& fragment, Report& report, std::vector<Datagram>& out);
  void give_up(Report& report, std::vector<Datagram>& out);
  std::size_t memory() const { return memory_ + joined_.capacity() * sizeof(std::size_t); }

 private:
  bool contradicts(std::size_t offset, std::string_view bytes) const;
  std::string unbroken_start() const;
  void clear();

  std::optional<Datagram> datagram_;
  std::map<std::size_t, std::string> pieces_;
  std::optional<std::size_t> size_;
  std::size_t received_ = 0;
  std::size_t memory_ = 0;
  std::int64_t started_ = 0;
  std::vector<std::size_t> joined_;  ///< Hashes of the last datagram's pieces, to know a late copy.
};

/// Joins IPv4 and IPv6 fragments.
class Fragments {
 public:
  explicit Fragments(Report& report) : report_(report) {}

  std::vector<Datagram> add(const Fragment& fragment);
  std::vector<Datagram> finish();

 private:
  Report& report_;
  FlowTable<Assembly> assemblies_{std::size_t{8} << 20};
};

}  // namespace pidflo::carrier
