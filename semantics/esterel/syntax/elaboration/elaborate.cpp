#include "semantics/esterel/syntax/elaboration/elaborate.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/text/cursor.hpp"
#include "semantics/esterel/syntax/elaboration/module_copy.hpp"
#include "semantics/esterel/syntax/kernel/layout.hpp"
#include "semantics/esterel/syntax/parser.hpp"

namespace ravel::esterel {
namespace {

using ModulesByName = std::map<std::string, const syntax::Module*>;

// Which module runs which.
class RunGraph {
 public:
  RunGraph(const ModulesByName& modules, Diagnostics& diagnostics) : modules_(modules), diagnostics_(diagnostics) {}

  // Reports recursion, and nesting that is too deep once the modules are in place.
  int depth_of(const syntax::Module& module) {
    if (const auto known = depths_.find(&module); known != depths_.end()) return known->second;
    path_.push_back(&module);
    const int depth = depth_of(module.body);
    path_.pop_back();
    return depths_[&module] = depth;
  }

  bool is_run(const syntax::Module& module) const { return run_.contains(&module); }

 private:
  int depth_of(const syntax::Statement& statement) {
    using enum syntax::Statement::Kind;
    const int own = statement.kind == sequence || statement.kind == parallel ? 0 : 1;
    level_ += own;
    int depth = statement.kind == run ? depth_of_run(statement.subject.name) : 0;
    for (const syntax::Statement& part : statement.parts) depth = std::max(depth, depth_of(part));
    for (const syntax::Case& each : statement.cases) {
      for (const syntax::Statement& part : each.body) depth = std::max(depth, depth_of(part));
    }
    level_ -= own;
    return depth + own;
  }

  int depth_of_run(const Name& name) {
    const auto found = modules_.find(name.text);
    if (found == modules_.end()) return 0;
    run_.insert(found->second);
    if (auto first = std::ranges::find(path_, found->second); first != path_.end()) {
      std::string cycle;
      for (; first != path_.end(); ++first) cycle += (*first)->name.text + " runs ";
      diagnostics_.error(name.where, "a module cannot run itself: " + cycle + name.text);
      return 0;
    }
    const int depth = level_ > max_nesting ? 0 : depth_of(*found->second);
    if (level_ + depth <= max_nesting) return depth;
    throw InputError(name.where,
                     fmt::format("with its modules in place, the program is nested over {} deep", max_nesting));
  }

  const ModulesByName& modules_;
  Diagnostics& diagnostics_;
  std::map<const syntax::Module*, int> depths_;
  std::set<const syntax::Module*> run_;
  std::vector<const syntax::Module*> path_;
  int level_ = 0;
};

ModulesByName index_modules(const std::vector<syntax::Module>& modules, Diagnostics& diagnostics) {
  ModulesByName by_name;
  for (const syntax::Module& module : modules) {
    const auto [first, is_new] = by_name.emplace(module.name.text, &module);
    if (is_new) continue;
    diagnostics.error(module.name.where, fmt::format("the module '{}' is declared twice", module.name.text),
                      {{first->second->name.where, "its first declaration"}});
  }
  return by_name;
}

const syntax::Module& main_module(const std::vector<syntax::Module>& modules, const RunGraph& graph,
                                  const ModelOptions& options) {
  const auto wanted = options.last("module");
  std::vector<std::string> names;
  for (const syntax::Module& module : modules) {
    if (wanted ? module.name.text == *wanted : !graph.is_run(module)) return module;
    names.push_back(module.name.text);
  }
  const std::string name = wanted.value_or("");
  throw InputError({}, fmt::format("--module: there is no module '{}'{}", name, did_you_mean(name, names)));
}

// A module that nothing runs yet could otherwise take the program's place unnoticed.
void warn_of_other_programs(const std::vector<syntax::Module>& modules, const syntax::Module& chosen,
                            const RunGraph& graph, Diagnostics& diagnostics) {
  for (const syntax::Module& module : modules) {
    if (&module == &chosen || graph.is_run(module)) continue;
    diagnostics.warning(module.name.where,
                        fmt::format("nothing runs '{0}', and the main module is '{1}'; --module {0} changes that",
                                    module.name.text, chosen.name.text));
  }
}

std::map<std::string, std::string> constant_definitions(const std::vector<syntax::Module>& modules,
                                                        const LoadRequest& request) {
  std::vector<std::string> open;
  for (const syntax::Module& module : modules) {
    for (const syntax::Declaration& each : module.declarations) {
      if (each.kind != syntax::Declaration::Kind::constant || each.declared.initial) continue;
      open.push_back(each.declared.name.text);
    }
  }
  std::map<std::string, std::string> definitions;
  for (const auto& [name, value] : request.options.defined()) {
    definitions[name] = value;
    if (std::ranges::count(open, name) != 0) continue;
    request.diagnostics.error({}, fmt::format("-D: no constant '{}' lacks a value{}", name, did_you_mean(name, open)));
  }
  return definitions;
}

// Enough for its constants to differ from each other and from one more value.
std::vector<Term> host_domain(const Type& type, const Elaboration& whole) {
  const auto is_of_type = [&](CellId constant) { return whole.program.cells[constant].type == &type; };
  const std::int64_t last = std::max<std::int64_t>(1, std::ranges::count_if(whole.program.constants, is_of_type));
  std::vector<Term> domain;
  for (std::int64_t value = 0; value <= last; ++value) domain.push_back(Term::integer(value));
  for (const auto& [owner, value] : whole.defined_values) {
    if (owner == &type && std::ranges::count(domain, value) == 0) domain.push_back(value);
  }
  return domain;
}

std::vector<Term> domain_of(const Type& type, const Elaboration& whole, const ModelOptions& options) {
  std::optional<std::vector<Term>> given = options.domain(type.name);
  const char* short_name = type.base == Type::Base::integer   ? "int"
                           : type.base == Type::Base::boolean ? "bool"
                           : type.base == Type::Base::string  ? "str"
                           : type.is_floating()               ? "real"
                                                              : nullptr;
  if (!given && short_name != nullptr) given = options.domain(short_name);
  if (!given && type.base == Type::Base::boolean) given = {Term::boolean(false), Term::boolean(true)};
  if (!given && type.base == Type::Base::string) given = {Term::string(""), Term::string("a")};
  if (!given && type.base == Type::Base::host) given = host_domain(type, whole);
  std::vector<Term> domain;
  for (const Term value : given.value_or(std::vector{Term::integer(0), Term::integer(1)})) {
    domain.push_back(as_value_of(type, value));
    if (domain.back()) continue;
    throw InputError({}, fmt::format("--domain: {} is no value of the type {}", to_text(value), type.name));
  }
  return domain;
}

}  // namespace

std::unique_ptr<Program> elaborate(const LoadRequest& request) {
  Diagnostics& diagnostics = request.diagnostics;
  std::vector<syntax::Module> modules;
  for (const SourceFile* file : request.files) {
    for (syntax::Module& module : syntax::parse_modules(*file, diagnostics)) modules.push_back(std::move(module));
  }
  if (diagnostics.has_errors()) return nullptr;

  const ModulesByName by_name = index_modules(modules, diagnostics);
  const auto definitions = constant_definitions(modules, request);
  RunGraph graph(by_name, diagnostics);
  for (const syntax::Module& module : modules) {
    graph.depth_of(module);
    Program scratch;
    Elaboration alone{scratch, diagnostics, by_name, definitions, false};
    ModuleCopy(alone, module).elaborate();
  }
  if (diagnostics.has_errors()) return nullptr;

  auto program = std::make_unique<Program>();
  Elaboration whole{*program, diagnostics, by_name, definitions, true};
  const syntax::Module& chosen = main_module(modules, graph, request.options);
  if (!request.options.flag("module")) warn_of_other_programs(modules, chosen, graph, diagnostics);
  program->root = ModuleCopy(whole, chosen).elaborate();
  if (diagnostics.has_errors()) return nullptr;
  lay_out(*program, request.options.flag("impure-functions"), diagnostics);
  for (Type& type : program->types) {
    if (!type.name.empty()) type.domain = domain_of(type, whole, request.options);
  }
  return diagnostics.has_errors() ? nullptr : std::move(program);
}

}  // namespace ravel::esterel
