#include "semantics/cml/language.hpp"
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

testing::Loaded spec(const std::string& name) {
  return testing::load_file(language(), testing::project_path("specs/cml/" + name));
}

TEST(Specs, TheSwapChannelNeedsItsFreshAnswerChannel) {
  EXPECT_EQ(outcomes(spec("swap_channel.sml")), prints({""}));
  EXPECT_TRUE(outcomes(spec("swap_channel_bug.sml")).contains({"", "error"}));
}

TEST(Specs, TheSieveHasOneOutcome) { EXPECT_EQ(outcomes(spec("sieve.sml")), prints({" 2 3 5 7 11 13\n"})); }

}  // namespace
}  // namespace ravel::cml
