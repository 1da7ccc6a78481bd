#include "semantics/core/text/preprocessor.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "semantics/core/text/diagnostics.hpp"

namespace ravel {
namespace {

// The result with single spaces, or the error's place and message.
std::string preprocessed(std::string_view text, const ModelOptions& options = {}) {
  Sources sources;
  const SourceFile* file = &sources.add("m", text);
  try {
    std::istringstream words(preprocess({&file, 1}, sources, options, {.hyphens_in_names = true}).text());
    std::string result;
    for (std::string word; words >> word;) result += (result.empty() ? "" : " ") + word;
    return result;
  } catch (const InputError& error) {
    return fmt::format("{}: {}", sources.place(error.diagnostic().where).line, error.what());
  }
}

TEST(Preprocessing, ExpandsMacrosButNotInStringsOrLongerNames) {
  EXPECT_EQ(preprocessed("#define msg 1\nmsg snd-msg \"msg // x\" /* msg */ // msg"), "1 snd-msg \"msg // x\"");
}

TEST(Preprocessing, PassesArgumentsWithTheirBrackets) {
  EXPECT_EQ(preprocessed("#define F(a, b) b+\\\n a\nF(F(1, 2), [x,\ny]) F"), "[x, y]+ 2+ 1 F");
  EXPECT_EQ(preprocessed("#define V(a, ...) f(__VA_ARGS__)\nV(1, 2, 3) V(1)"), "f(2, 3) f()");
  EXPECT_EQ(preprocessed("#define F(a) a\n\nF(1, 2)"), "3: the macro 'F' takes 1 argument, but is given 2");
}

TEST(Preprocessing, QuotesAndPastes) {
  EXPECT_EQ(preprocessed("#define P(a, b) a ## b #b\n#define xy 3\nP(x, y) P(, z)"), "3 \"y\" z \"z\"");
}

TEST(Preprocessing, AMacroIsNotExpandedWithinItself) {
  EXPECT_EQ(preprocessed("#define A B A\n#define B A B\n#define I(x) x\nI(A) B"), "A B A B A B");
}

TEST(Preprocessing, ConditionalsNestAndSeeTheCommandLine) {
  const char* text = "#if defined(N) && 6 / N > 2\n#ifdef M\na\n#else\nb\n#endif\n#elif 1\nc\n#else\nd\n#endif\n";
  EXPECT_EQ(preprocessed(text, {.definitions = {"N=2"}}), "b");
  EXPECT_EQ(preprocessed(text, {.definitions = {"N", "M"}}), "a");
  EXPECT_EQ(preprocessed(text), "c");
  EXPECT_EQ(preprocessed("\n#if 1\n"), "2: this conditional has no #endif");
  EXPECT_EQ(preprocessed("#if 1 / 0\n#endif"), "1: division by zero in a condition");
}

TEST(Preprocessing, AMacroThatDoublesSixtyTimesIsRefused) {
  std::string text = "#define M0\n";
  for (int level = 1; level <= 60; ++level) text += fmt::format("#define M{} M{} M{}\n", level, level - 1, level - 1);
  EXPECT_EQ(preprocessed(text + "M60"), "62: macros expand here to more than 4,000,000 tokens");
}

TEST(Preprocessing, TextRemembersWhereItCameFrom) {
  Sources sources;
  const SourceFile* file = &sources.add("m", "#define F(a) [a]\n  F(inner) after");
  const MappedText text = preprocess({&file, 1}, sources, {}, {});
  const auto origin_of = [&](std::string_view part) {
    const std::size_t begin = text.text().find(part);
    return sources.text(text.origin(begin, begin + part.size()));
  };
  EXPECT_EQ(origin_of("["), "F(inner)");
  EXPECT_EQ(origin_of("inner"), "inner");
  EXPECT_EQ(origin_of("after"), "after");
}

TEST(Preprocessing, IncludesMayBeGuardedButNotCircular) {
  const std::filesystem::path folder = ::testing::TempDir() + fmt::format("ravel-includes-{}", getpid());
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "guarded.h") << "#ifndef G\n#define G\n#include \"guarded.h\"\ng\n#endif\n";
  std::ofstream(folder / "loop.h") << "#include <loop.h>\n";
  const ModelOptions options{.include_directories = {folder.string()}};
  EXPECT_EQ(preprocessed("#include \"guarded.h\" guarded.h\nx", options), "g x");
  EXPECT_TRUE(preprocessed("#include <loop.h>", options).starts_with("1: include cycle"));
  EXPECT_TRUE(preprocessed("#include \"guarded.h\"").starts_with("1: cannot find the file 'guarded.h'"));
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace ravel
