#include "checker/scan/programs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "checker/refusal.hpp"
#include "checker/scan/linking.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::scan {
namespace {

constexpr std::string_view unread_project =
    "project files are not read; files are linked by the names that they use, or by --together";

class ProgramFinder {
 public:
  explicit ProgramFinder(const DiscoveryRequest& request)
      : request_(request), listing_(list_files(request.paths)), reader_(listing_.found) {}

  Discovery find() && {
    discovery_.passed_over = listing_.passed_over;
    add_named_files();
    add_found_files();
    asked_ = units_.size();
    add_neighbours();
    choose_programs();
    return std::move(discovery_);
  }

 private:
  const Language* owner(const std::string& path, std::vector<std::string_view> Language::*extensions) const {
    for (const Language* language : request_.languages) {
      if (request_.language != nullptr && language != request_.language) continue;
      const auto fits = [&](std::string_view extension) { return has_extension(path, extension); };
      if (std::ranges::any_of(language->*extensions, fits)) return language;
    }
    return nullptr;
  }

  bool pass_over_project(const std::string& path) {
    if (owner(path, &Language::project_extensions) == nullptr) return false;
    discovery_.passed_over.push_back({path, std::string(unread_project)});
    return true;
  }

  // A shell's `*` names files of every kind, so one that is of no language is an error only if all are.
  void add_named_files() {
    for (const std::string& path : listing_.named) {
      if (pass_over_project(path)) continue;
      if (const Language* language = request_.language ? request_.language : owner(path, &Language::extensions)) {
        add(path, *language, true);
      } else {
        discovery_.passed_over.push_back({path, "the name does not tell the language; --language does"});
      }
    }
    if (units_.empty() && !listing_.named.empty() && listing_.named.size() == request_.paths.size()) {
      const PassedOver& first = discovery_.passed_over.front();
      refuse(fmt::format("cannot scan '{}': {}", first.path, first.reason));
    }
  }

  // A file goes by its own name if it is found under that and under a link's.
  void add_found_files() {
    std::vector<std::string> paths = listing_.found;
    std::erase_if(paths, [&](const std::string& path) {
      return pass_over_project(path) || owner(path, &Language::extensions) == nullptr;
    });
    const auto is_link = [](const std::string& path) {
      std::error_code ignored;
      return std::filesystem::is_symlink(path, ignored);
    };
    std::set<std::string> real;
    for (const std::string& path : paths) {
      if (!is_link(path)) real.insert(identity_of(path));
    }
    for (const std::string& path : paths) {
      if (is_link(path) && real.contains(identity_of(path))) continue;
      const Language& language = *owner(path, &Language::extensions);
      if (add(path, language, false)) continue;
      discovery_.passed_over.push_back({path, fmt::format("not {}, in spite of the extension", language.name)});
    }
  }

  // So that a program is the same whether its main file is named or its folder.
  void add_neighbours() {
    std::set<std::pair<std::filesystem::path, std::string_view>> folders;
    for (std::size_t index = 0; index < asked_; ++index) {
      const std::string path = units_[index].path;
      const Language& language = *units_[index].language;
      const Outline& outline = units_[index].outline;
      if ((outline.needs.empty() && outline.mentions.empty()) || std::ranges::count(listing_.named, path) == 0)
        continue;
      if (!folders.emplace(std::filesystem::path(path).parent_path(), language.name).second) continue;
      for (const std::string& other : files_beside(path)) {
        if (owner(other, &Language::extensions) == &language) add(other, language, false);
      }
    }
  }

  // False if the file is of another language. One that is named never is.
  bool add(const std::string& path, const Language& language, bool is_named) {
    if (!seen_.insert(identity_of(path)).second) return true;
    const std::optional<Pinned> pin = request_.pin_of ? request_.pin_of(path) : std::nullopt;
    std::vector<std::string> directories = pin ? pin->include_directories : std::vector<std::string>();
    append(directories, request_.include_directories);
    Unit unit = reader_.read(path, language, directories);
    if (unit.outline.is_foreign && !is_named && !pin) return false;
    if (pin) pins_.emplace(path, *pin);
    units_.push_back(std::move(unit));
    return true;
  }

  struct Candidate {
    FoundProgram program;
    std::set<std::string> parts;  // the identities of the other files that it reads
  };

  Candidate candidate_for(const Unit& main, const Linker& linker) const {
    const auto pin = pins_.find(main.path);
    const bool pin_names_files = pin != pins_.end() && pin->second.files.size() > 1;
    const Linked linked = pin_names_files ? Linked{{&main}, {}} : linker.link(main);
    Candidate candidate{{main.language, main.path, {}, {}, linked.guesses}, {}};
    FoundProgram& program = candidate.program;
    for (const Unit* unit : linked.units) {
      program.files.push_back(unit->path);
      candidate.parts.insert(unit->identity);
      candidate.parts.insert(unit->included.begin(), unit->included.end());
      for (const std::string& folder : unit->found_directories) {
        if (std::ranges::count(program.found_directories, folder) == 0) program.found_directories.push_back(folder);
      }
    }
    if (pin_names_files) {
      program.files = pin->second.files;
      for (const std::string& file : program.files) candidate.parts.insert(identity_of(file));
    }
    candidate.parts.erase(main.identity);
    return candidate;
  }

  void choose_programs() {
    const Linker linker(units_);
    std::vector<Candidate> candidates;
    std::set<std::string> used;
    for (std::size_t index = 0; index < asked_; ++index) {
      const Candidate& candidate = candidates.emplace_back(candidate_for(units_[index], linker));
      used.insert(candidate.parts.begin(), candidate.parts.end());
    }
    std::set<std::size_t> chosen;
    std::set<std::string> covered;
    const auto choose_each = [&](auto&& is_main) {
      for (std::size_t index = 0; index < asked_; ++index) {
        if (!is_main(units_[index])) continue;
        chosen.insert(index);
        covered.insert(candidates[index].parts.begin(), candidates[index].parts.end());
      }
    };
    choose_each([&](const Unit& unit) { return !used.contains(unit.identity) || pins_.contains(unit.path); });
    // Files that use each other in a ring must not all be left out.
    choose_each([&](const Unit& unit) { return !covered.contains(unit.identity) && unit.outline.starts; });
    choose_each([&](const Unit& unit) { return !covered.contains(unit.identity); });
    for (const std::size_t index : chosen) discovery_.programs.push_back(std::move(candidates[index].program));
    discovery_.included.assign(covered.begin(), covered.end());
    std::erase_if(discovery_.passed_over,
                  [&](const PassedOver& each) { return covered.contains(identity_of(each.path)); });
  }

  const DiscoveryRequest& request_;
  Listing listing_;
  UnitReader reader_;
  std::vector<Unit> units_;
  std::size_t asked_ = 0;  // how many of the units lie under the paths. The others only lie beside a named file
  std::set<std::string> seen_;
  std::map<std::string, Pinned> pins_;
  Discovery discovery_;
};

}  // namespace

Discovery find_programs(const DiscoveryRequest& request) { return ProgramFinder(request).find(); }

}  // namespace ravel::scan
