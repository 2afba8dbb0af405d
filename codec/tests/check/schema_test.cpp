#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "documents.hpp"

namespace pidflo::check {
namespace {

const std::string stray_attribute = address("<A1 x='1'>TAS</A1>");

std::string schema_text(std::string_view content) {
  return "<schema xmlns='http://www.w3.org/2001/XMLSchema'>" + std::string(content) + "</schema>";
}

TEST(Schema, ValidatesDocumentsFragmentsAndHeldResponses) {
  const Ids expected{"schema-valid at line 1, A1"};
  EXPECT_EQ(faults(presence(stray_attribute)), expected);
  EXPECT_EQ(faults(stray_attribute), expected);
  const auto held = [](const std::string& content) {
    return "<locationResponse xmlns='urn:ietf:params:xml:ns:geopriv:held'>" + content +
           "</locationResponse>";
  };
  EXPECT_EQ(faults(held(presence(stray_attribute))), expected);
  EXPECT_EQ(faults(held(presence(address("<A1>TAS</A1>")))), Ids{});
}

TEST(Schema, ReportsAFaultOnceEvenOnOneLine) {
  const std::string document =
      presence(address("<A1 x='1'>TAS</A1>"), "<timestamp>noon</timestamp>");
  EXPECT_EQ(faults(document),
            (Ids{"date-time at line 1, timestamp", "schema-valid at line 1, A1"}));
  EXPECT_EQ(faults(Checker().schema_violations(document)),
            (Ids{"schema-valid at line 1, A1", "schema-valid at line 1, timestamp"}));
  EXPECT_EQ(faults(address("<BLD>A</BLD>\n<FLR>1</FLR>")), Ids{"xml-element-order at line 2, FLR"});
  EXPECT_EQ(faults("<presence"), Ids{"xml-well-formed at line 1"});
}

TEST(Schema, AllowsBlanksAroundATime) {
  EXPECT_EQ(
      faults(presence(address("<A1>TAS</A1>"), "<timestamp>\n 2024-03-01T10:00:00Z\n</timestamp>")),
      Ids{});
}

TEST(Schema, CountsLinesBeyondSixteenBits) {
  EXPECT_EQ(faults(address(std::string(70'000, '\n') + "<A1 x='1'>\n\nTAS</A1>")),
            Ids{"schema-valid at line 70001, A1"});
}

TEST(Schema, UsersSchemaReplacesOurs) {
  const testing::ScratchDir folder;
  folder.write("lax.xsd",
               "<schema xmlns='http://www.w3.org/2001/XMLSchema' "
               "targetNamespace='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'>"
               "<element name='civicAddress'/></schema>");
  const auto path = folder.write(
      "my schema 100%.xsd",
      schema_text("<import namespace='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr' "
                  "schemaLocation='lax.xsd'/>"));
  Checker checker = Checker::with_schema(path).value.value();
  EXPECT_EQ(faults(checker.check(Format::xml, stray_attribute).findings), Ids{});
  EXPECT_EQ(faults(checker.check(Format::xml, presence(stray_attribute)).findings),
            Ids{"schema-valid at line 1, presence"});
}

TEST(Schema, RefusesASchemaThatCannotBeUsedInFull) {
  const testing::ScratchDir folder;
  for (const std::filesystem::path& path :
       {folder.path() / "absent.xsd", folder.path(), folder.write("text.xsd", "no schema"),
        folder.write("type.xsd", schema_text("<element name='a' type='nothing'/>")),
        folder.write("import.xsd",
                     schema_text("<import namespace='urn:a' schemaLocation='b.xsd'/>"))}) {
    const Result<Checker> result = Checker::with_schema(path);
    EXPECT_FALSE(result.value) << path;
    EXPECT_EQ(testing::rule_ids(result.findings), Ids{"schema-usable"});
  }
}

/// A server on the loopback interface that never answers.
class SilentServer {
 public:
  SilentServer() {
    auto* generic = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    listening_ = bind(socket_, generic, size) == 0 && listen(socket_, 1) == 0 &&
                 getsockname(socket_, generic, &size) == 0;
  }
  SilentServer(const SilentServer&) = delete;
  SilentServer& operator=(const SilentServer&) = delete;
  ~SilentServer() { close(socket_); }

  bool listening() const { return listening_; }
  std::string url() const {
    return "http://127.0.0.1:" + std::to_string(ntohs(address_.sin_port)) + "/a.xsd";
  }

  bool was_called() const {
    pollfd waiting{socket_, POLLIN, 0};
    return poll(&waiting, 1, 0) > 0;
  }

 private:
  int socket_ = socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address_{};
  bool listening_;
};

TEST(Schema, NeverLoadsFromTheNetwork) {
  const SilentServer server;
  if (!server.listening()) GTEST_SKIP() << "needs a loopback interface";
  const testing::ScratchDir folder;
  const Result<Checker> result = Checker::with_schema(folder.write(
      "remote.xsd",
      schema_text("<import namespace='urn:a' schemaLocation='" + server.url() + "'/>")));
  EXPECT_FALSE(result.value);
  EXPECT_NE(result.findings.at(0).message.find(server.url()), std::string::npos);
  EXPECT_EQ(faults(presence("<a xmlns='urn:a' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' "
                            "i:schemaLocation='urn:a " +
                            server.url() + "'/>" + address("<A1>TAS</A1>"))),
            Ids{});
  EXPECT_FALSE(server.was_called());
}

}  // namespace
}  // namespace pidflo::check
