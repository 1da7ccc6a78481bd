#include <gtest/gtest.h>

#include "semantics/core/model/options.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

using namespace std::string_view_literals;

TEST(Decoding, EveryEncodingAndLineEndGivesTheSameText) {
  for (const auto bytes : {"é \nb"sv, "\xEF\xBB\xBFé \r\nb"sv, "\xE9\xA0\rb"sv, "\xFF\xFE\xE9\0 \0\r\0\n\0b\0"sv,
                           "\xFE\xFF\0\xE9\0\xA0\0\n\0b"sv}) {
    EXPECT_EQ(decode(bytes), "é \nb");
  }
  EXPECT_EQ(decode("\xFF\xFE\x3D\xD8\x00\xDE"sv), "😀");
  EXPECT_EQ(decode("\x93x\x94\x9F"), "“x”Ÿ");
}

TEST(Text, CannotCommandTheTerminal) { EXPECT_EQ(printable("a\x1b[2J\xff\u009bé"), "a\\x1b[2J\\xff\\u009bé"); }

TEST(Text, IsCutAndCountedByCharacters) {
  EXPECT_EQ(abbreviate("ééééé", 3), "éé…");
  EXPECT_EQ(counted(1234567, "state"), "1,234,567 states");
  EXPECT_EQ(counted(1, "process", "processes"), "1 process");
}

TEST(Messages, ShowThePlaceTheLineAndACaret) {
  Sources sources;
  const SourceFile& file = sources.add("a.tb", "one\né two\n");
  EXPECT_EQ(render({Diagnostic::Severity::error, {file.id, 7, 10}, "bad"}, sources),
            "a.tb:2:3: error: bad\n    2 | é two\n      |   ^~~\n");
}

TEST(Messages, SuggestOnlyNearNames) {
  const std::vector<std::string> known{"Fork", "Philosopher"};
  EXPECT_EQ(did_you_mean("Frok", known), "; did you mean 'Fork'?");
  EXPECT_EQ(did_you_mean("Table", known), "");
}

TEST(SourceFiles, AMissingOrEndlessFileIsRefused) {
  Sources sources;
  EXPECT_THROW(sources.read("no/such/file"), InputError);
  EXPECT_THROW(sources.read("/dev/zero"), InputError);
}

TEST(Scanning, StringsHaveTheEscapesOfC) {
  Sources sources;
  const MappedText text(sources.add("a", R"("a\n\x41\101\"")"));
  EXPECT_EQ(Scanner(text).take_quoted(), "a\nAA\"");
}

TEST(Scanning, ATypographicQuoteIsNamed) {
  Sources sources;
  const MappedText text(sources.add("a", "“a”"));
  try {
    Scanner(text).reject_character();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(), "typographic quote “ (U+201C), as pasted from a document; write \" instead");
  }
}

TEST(Domains, HoldRangesStringsAndTerms) {
  const ModelOptions options{.domains = {"int=-1..1, 7,0", R"(term=ok,f("a",[1.5]))", "bool=3..1"}};
  EXPECT_EQ(to_text(Term::list(*options.domain("int"))), "[-1, 0, 1, 7]");
  EXPECT_EQ(to_text(Term::list(*options.domain("term"))), R"([ok, f("a", [1.5])])");
  EXPECT_FALSE(options.domain("str"));
  EXPECT_THROW(options.domain("bool"), InputError);
}

}  // namespace
}  // namespace ravel
