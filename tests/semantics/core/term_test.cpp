#include "semantics/core/terms/term.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "semantics/core/terms/memo.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

const Symbol pair_of("pair");

TEST(Terms, EqualTermsHaveEqualIds) {
  EXPECT_EQ(pair_of(Term::integer(1), Term::string("a")), pair_of(Term::integer(1), Term::string("a")));
  EXPECT_NE(Term::string("a"), Term::constant("a"));
  EXPECT_NE(Term::string("a"), Term::string(std::string_view("a\0", 2)));
  EXPECT_NE(Term::list({}), Term::tuple({}));
}

TEST(Terms, IntegersKeepAllTheirBits) {
  for (const std::int64_t value :
       {0L, -1L, (1L << 30) - 1, 1L << 30, -(1L << 30), -(1L << 30) - 1, INT64_MIN, INT64_MAX}) {
    EXPECT_EQ(Term::integer(value).as_integer(), value);
  }
}

TEST(Terms, TextIsCanonical) {
  const Term sum = Symbol("+")(Term::constant("x"), Term::real(2));
  EXPECT_EQ(to_text(pair_of(Term::list({Term::integer(-1), Term::string("a\"\n")}), Term())),
            R"(pair([-1, "a\"\n"], _))");
  EXPECT_EQ(to_text(Symbol(":=")(Term::constant("X"), sum)), "X := (x + 2.0)");
  EXPECT_EQ(to_text(Term::tuple({})), "()");
}

TEST(Terms, OrderFollowsStructureAndNotDiscovery) {
  const Term later = pair_of(Term::string("zz"), Term::integer(1));
  const Term earlier = pair_of(Term::string("za"), Term::integer(2));
  EXPECT_TRUE(compare(earlier, later) < 0);
  EXPECT_TRUE(compare(Term::list({later}), Term::list({later, earlier})) < 0);
  EXPECT_TRUE(compare(later, later) == 0);
}

TEST(Terms, AVeryDeepTermIsPrintedAndComparedWithoutRecursion) {
  Term zero = Term::integer(0);
  Term one = Term::integer(1);
  for (int depth = 0; depth < 300'000; ++depth) {
    zero = Term::list({zero});
    one = Term::list({one});
  }
  EXPECT_EQ(to_text(zero).size(), 600'001U);
  EXPECT_TRUE(compare(zero, one) < 0);
}

TEST(Terms, AStringMayBeLargerThanAChunkOfTheStore) {
  const std::string text(5'000'000, 'x');
  EXPECT_EQ(Term::string(text).as_string(), text);
}

TEST(Terms, ThreadsThatMakeTheSameTermsGetTheSameIds) {
  std::array<std::vector<Term>, 2> made;
  const auto make = [](std::vector<Term>& terms) {
    for (int n = 0; n < 100'000; ++n) terms.push_back(pair_of(Term::integer(n), Term::integer(7)));
  };
  std::thread other(make, std::ref(made[0]));
  make(made[1]);
  other.join();
  EXPECT_TRUE(made[0] == made[1]);
}

TEST(Memos, ComputeOnceForEachKey) {
  const Memo<int> memo;
  int calls = 0;
  for (int round = 0; round < 10'000; ++round) {
    EXPECT_EQ(memo.get(Term::integer(round % 5000), [&] { return calls++; }), round % 5000);
  }
}

TEST(TermCaches, DoNotAnswerForEachOther) {
  const std::array<TermCache, 2> caches;
  EXPECT_EQ(caches[0].get(Term::integer(1), {}, [] { return Term::integer(2); }), Term::integer(2));
  EXPECT_EQ(caches[1].get(Term::integer(1), {}, [] { return Term::integer(3); }), Term::integer(3));
  EXPECT_EQ(caches[0].get(Term::integer(1), {}, [] { return Term(); }), Term::integer(2));
}

std::size_t descend_to(std::size_t depth) {
  check_resources();
  volatile std::size_t kept_on_the_stack = depth;
  return depth == 0 ? 0 : descend_to(depth - 1) + kept_on_the_stack;
}

TEST(Resources, EndlessRecursionThrowsBeforeTheStackOverflows) {
  EXPECT_THROW(descend_to(SIZE_MAX), ResourceExhausted);
}

TEST(Resources, AStopIsSeenUntilItIsCleared) {
  request_stop("enough");
  EXPECT_THROW(check_resources(), ResourceExhausted);
  clear_stop();
  EXPECT_NO_THROW(check_resources());
}

}  // namespace
}  // namespace ravel
