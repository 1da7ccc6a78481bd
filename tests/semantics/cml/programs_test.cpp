// Whole programs in SML: basis/ checks the language and the library, and programs/ has CML programs in many styles.
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include "semantics/cml/language.hpp"
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

namespace fs = std::filesystem;

std::string text_of_file(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::set<fs::path> programs_in(const std::string& folder) {
  std::set<fs::path> all;
  for (const auto& entry : fs::directory_iterator(testing::project_path("tests/semantics/cml/" + folder))) {
    if (entry.path().extension() == ".sml") all.insert(entry.path());
  }
  EXPECT_FALSE(all.empty());
  return all;
}

// What a run prints, and how it ends unless every thread does.
std::string random_run(const Model& model, unsigned seed) {
  std::mt19937 random(seed);
  std::string output;
  Configuration state = model.initial();
  for (std::vector<Successor> steps; !(steps = successors(model, state)).empty();) {
    const Successor& step = steps[random() % steps.size()];
    output += output_of(step.label);
    if (step.fault) return output + step.fault->message;
    state = step.next;
  }
  return model.unfinished(state).empty() ? output : output + "deadlock";
}

// `n is (a, b)` prints n unless a = b.
TEST(Basis, EveryExpectationHolds) {
  const std::string prelude = R"(infix 0 is raises
    fun n is (a, b) = if a = b then () else print (Int.toString n ^ " ")
    fun n raises (name, f) = n is ((ignore (f ()); "nothing") handle e => exnName e, name);)";
  for (const fs::path& path : programs_in("basis")) {
    EXPECT_EQ(first_run(sml(prelude + text_of_file(path) + R"(; print "done")")), "done") << path;
  }
}

// Each program ends with a comment that says what every run prints.
TEST(Programs, EveryRunPrintsWhatItsProgramExpects) {
  constexpr std::string_view opener = "(* Prints:\n";
  for (const fs::path& path : programs_in("programs")) {
    const std::string text = text_of_file(path);
    ASSERT_TRUE(has_text(text, opener));
    const std::size_t start = text.find(opener) + opener.size();
    const testing::Loaded loaded = testing::load_file(language(), path.string());
    EXPECT_EQ(loaded.messages, "");
    for (unsigned seed = 0; seed < testing::seed_count(3); ++seed) {
      EXPECT_EQ(random_run(*loaded, seed), text.substr(start, text.rfind("*)") - start)) << path << " seed " << seed;
    }
  }
}

}  // namespace
}  // namespace ravel::cml
