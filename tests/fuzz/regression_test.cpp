#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "cli/languages.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::fuzz {
namespace {

std::filesystem::path inputs_folder() { return testing::project_path("tests/fuzz/inputs"); }

void for_each_input(auto visit) {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(inputs_folder())) {
    if (entry.is_directory()) continue;
    SCOPED_TRACE(entry.path());
    std::ostringstream bytes;
    bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
    visit(targets().at(entry.path().parent_path().filename()), entry.path().filename().string(), bytes.str());
  }
}

TEST(FuzzInputs, EachLanguageHasSome) {
  for (const Language* language : cli::languages()) {
    EXPECT_TRUE(exists(inputs_folder() / language->extensions.front().substr(1))) << language->name;
  }
}

// The name of an input says whether it is valid.
TEST(FuzzInputs, EachIsAcceptedOrRefusedWithAMessage) {
  for_each_input([](const Target& target, const std::string& name, const std::string& bytes) {
    EXPECT_EQ(target(bytes), !name.starts_with("bad-"));
  });
}

TEST(FuzzInputs, NoSeedCrashesItsParserWhereverItIsCutShort) {
  for_each_input([](const Target& target, const std::string& name, const std::string& bytes) {
    if (!name.starts_with("seed")) return;
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      ASSERT_NO_THROW(target(std::string_view(bytes).substr(0, size))) << "after " << size << " bytes";
    }
  });
}

}  // namespace
}  // namespace ravel::fuzz
