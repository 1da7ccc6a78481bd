#include "tests/extending/relay.hpp"

#include <gmock/gmock.h>

#include "checker/check.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::relay {
namespace {

TEST(Relay, ASecondClientIsNeverServed) {
  EXPECT_EQ(check(*testing::load(language(), "Client: ask! reply?; Server: ask? reply!;"), {}).verdict(),
            Verdict::holds);
  const testing::Loaded two = testing::load(language(), "A: ask! reply?; B: ask! reply?; Server: ask? reply!;");
  const CheckResult deadlock = check(*two, {}).checks.front();
  EXPECT_EQ(deadlock.verdict, Verdict::violated);
  ASSERT_EQ(deadlock.stuck.size(), 1);
  EXPECT_THAT(to_text(deadlock.stuck.front().process), ::testing::AnyOf("A", "B"));
  EXPECT_TRUE(testing::explorers_agree(*two));
}

TEST(Relay, AMistakeHasItsPlace) {
  EXPECT_THAT(testing::try_load(language(), "# one\nA: ask;").messages,
              ::testing::HasSubstr("model.relay:2:7: error: expected '!' or '?'"));
}

TEST(Relay, TheManualQuotesItAsItIs) {
  Sources sources;
  const std::string& manual = sources.read(testing::project_path("docs/extending.md")).text;
  const std::string& code = sources.read(testing::project_path("tests/extending/relay.cpp")).text;
  const std::string opener = "```cpp\n";
  int quotations = 0;
  for (std::size_t at = manual.find("## Adding a language"); (at = manual.find(opener, at)) != std::string::npos;) {
    at += opener.size();
    EXPECT_THAT(code, ::testing::HasSubstr(manual.substr(at, manual.find("```", at) - at)));
    ++quotations;
  }
  EXPECT_GT(quotations, 0);
}

}  // namespace
}  // namespace ravel::relay
