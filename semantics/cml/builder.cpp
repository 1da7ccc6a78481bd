#include "semantics/cml/builder.hpp"

#include <array>

#include "semantics/cml/model.hpp"
#include "semantics/cml/probes.hpp"
#include "semantics/cml/reductions/blocked_threads.hpp"
#include "semantics/cml/reductions/compilation.hpp"
#include "semantics/cml/reductions/dead_values.hpp"
#include "semantics/cml/reductions/garbage_collection.hpp"
#include "semantics/cml/reductions/private_cells.hpp"
#include "semantics/cml/reductions/reuse_ids.hpp"
#include "semantics/cml/reductions/tail_doit.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

class CmlBuilder final : public ModelBuilder {
 public:
  CmlBuilder(Compiled compiled, const Settings& settings) : compiled_(std::move(compiled)), settings_(settings) {
    settings_.is_mini = compiled_.mini != nullptr;
    settings_.reads_thread_names = program().reads_thread_names;
    settings_.reads_thread_order = program().reads_thread_order;
  }

  Term probe(const StateName& name) const override {
    constexpr std::int64_t most_instances = 1000;
    const std::string path = path_of(name);
    const bool is_variable = name.function == "!" && name.instance == 1 && program().published.contains(path);
    const bool is_thread = name.function == "ended" && name.instance >= 1 && name.instance <= most_instances &&
                           std::ranges::count(definitions(), path) != 0;
    return is_variable || is_thread ? probe_for(name) : Term();
  }

  std::vector<std::string> state_names() const override {
    std::vector<std::string> names;
    for (const std::string& variable : program().published) names.push_back("!" + variable);
    for (const std::string& name : function_names(&Function::is_users)) names.push_back("ended(" + name + ")");
    return names;
  }

  bool has_constant(std::string_view name) const override { return program().constants.contains(name); }

  std::vector<Span> unused_statements() const override { return program().unused_statements; }

  std::vector<std::string> definitions() const override {
    std::set<std::string> names = function_names(&Function::is_reachable);
    names.insert("thread");
    return {names.begin(), names.end()};
  }

  std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& reductions) const override {
    ReductionSet at_work = reductions.without(settings_.is_mini ? private_cells.name : compilation.name);
    if (!function_names(&Function::is_reachable).contains("doit")) at_work = at_work.without(tail_doit.name);
    if (settings_.is_mini && !reductions.has(compilation)) at_work = at_work.without(dead_values.name);
    return make_model(compiled_, settings_, observed, at_work);
  }

 private:
  const Program& program() const { return compiled_.program; }

  std::set<std::string> function_names(bool Function::*is_wanted) const {
    std::set<std::string> names;
    for (const Function& function : program().functions) {
      if (function.*is_wanted && !function.name.empty() && is_letter(function.name[0])) names.insert(function.name);
    }
    return names;
  }

  Compiled compiled_;
  Settings settings_;
};

}  // namespace

std::span<const Reduction> reduction_table() {
  static constexpr std::array all{compilation, dead_values,        private_cells,  tail_doit,
                                  reuse_ids,   garbage_collection, blocked_threads};
  return all;
}

std::unique_ptr<const ModelBuilder> make_builder(Compiled compiled, const Settings& settings) {
  return std::make_unique<CmlBuilder>(std::move(compiled), settings);
}

}  // namespace ravel::cml
