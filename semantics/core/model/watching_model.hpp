// Builds models for a language whose Model is still told what is observed after it has been made.
#pragma once

#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/language.hpp"
#include "semantics/core/model/patterns.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel {

class WatchingModel : public Model, public Observation, public Independence, public Vocabulary {
 public:
  virtual Term watch(const StateName& name) = 0;
  Footprint footprint(Term /*component*/) const override { return {}; }
  bool may_interfere(Term /*now*/, Term /*future*/) const override { return true; }
};

class WatchingBuilder : public ModelBuilder {
 public:
  using Load = std::unique_ptr<WatchingModel> (*)(const LoadRequest&);

  WatchingBuilder(Load load, const LoadRequest& request, std::unique_ptr<WatchingModel> model)
      : load_(load),
        files_(request.files.begin(), request.files.end()),
        options_(request.options),
        sources_(request.sources),
        model_(std::move(model)) {}

  Term probe(const StateName& name) const override {
    const Term found = model_->watch(name);
    if (found && as_reactive(*model_) != nullptr) asked_.push_back(name);
    return found;
  }
  std::vector<std::string> state_names() const override { return model_->state_names(); }
  bool has_constant(std::string_view name) const override { return model_->has_constant(name); }
  std::vector<std::string> definitions() const override { return model_->definitions(); }

  std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& /*reductions*/) const override {
    Diagnostics ignored;
    std::unique_ptr<WatchingModel> model = load_({files_, options_, sources_, ignored});
    for (const StateName& name : asked_) model->watch(name);
    for (const StateName& name : observed.names) model->watch(name);
    const Reactive* reactive = as_reactive(*model);
    if (reactive == nullptr) return model;
    for (const Term pattern : observed.patterns) {
      std::vector<std::string> signals;
      if (pattern == wildcard() || pattern.is(Symbol("input"))) signals = state_names();
      if (pattern.is_application()) signals.emplace_back(pattern.head().name());
      for (const std::string& signal : signals) {
        model->watch({"", signal});
        if (pattern.size() != 0) model->watch({"?", signal});
      }
    }
    for (const InterfaceSignal& signal : reactive->signals()) {
      if (!signal.is_given() || !observed.every_event) continue;
      if (signal.direction != InterfaceSignal::Direction::sensor) model->watch({"", signal.name});
      if (signal.carries != InterfaceSignal::Carries::nothing) model->watch({"?", signal.name});
    }
    return model;
  }

 private:
  Load load_;
  std::vector<const SourceFile*> files_;
  ModelOptions options_;
  Sources& sources_;
  std::unique_ptr<WatchingModel> model_;
  mutable std::vector<StateName> asked_;
};

template <WatchingBuilder::Load Load>
std::unique_ptr<const ModelBuilder> load_watching(const LoadRequest& request) {
  std::unique_ptr<WatchingModel> model = Load(request);
  return model ? std::make_unique<WatchingBuilder>(Load, request, std::move(model)) : nullptr;
}

}  // namespace ravel
