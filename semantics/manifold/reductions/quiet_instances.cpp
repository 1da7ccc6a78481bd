#include "semantics/manifold/reductions/quiet_instances.hpp"

#include "semantics/manifold/syntax/v1/sharing.hpp"

namespace ravel::manifold {
namespace {

bool is_unheard(const v1::Program& program, Index kind) {
  const v1::Definition& definition = program.definitions[kind];
  const auto is_heard = [&](Index event) { return is_member(program.heard_from_all, event); };
  return definition.body == v1::Definition::Body::atomic &&
         std::ranges::count(definition.signature, v1::Sort::event) == 0 && !is_heard(no_index) &&
         !is_heard(events::death) && std::ranges::none_of(program.catalog.kinds[kind].raises, is_heard);
}

}  // namespace

QuietInstances::QuietInstances(const v1::Program& program, const Observers& observers) {
  const v1::Sharing sharing(program);
  const bool dereferences =
      std::ranges::count(program.entities, v1::Entity::Origin::dereferenced, &v1::Entity::origin) > 0;
  for (Index index = 0; index < program.catalog.families.size(); ++index) {
    const Family& family = program.catalog.families[index];
    // A manner may send a reference to its parameter, and a label of the next one may hear that process.
    const bool may_get_a_name = dereferences && sharing.is_passed(index);
    is_quiet_.push_back(is_unheard(program, family.kind) && !may_get_a_name &&
                        !observers.may_see("notice", 2, family.name));
  }
}

void QuietInstances::stop_listening(Process& manifold) const {
  for (Frame& frame : manifold.frames) std::erase_if(frame.anonymous, [&](Pid id) { return is_quiet_[family_of(id)]; });
}

}  // namespace ravel::manifold
