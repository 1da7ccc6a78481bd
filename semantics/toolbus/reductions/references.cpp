#include "semantics/toolbus/reductions/references.hpp"

#include "semantics/core/terms/resources.hpp"

namespace ravel::toolbus {
namespace {

class ReferenceFinder {
 public:
  ReferenceFinder(const Program& program, const IdUses& uses, References& found)
      : program_(program), uses_(uses), found_(found) {}

  void visit(Term component) {
    if (is<Process>(component)) {
      visit_process({component});
    } else if (is<Tool>(component)) {
      visit_value(Tool{component}.pending());
      visit_value(Tool{component}.held());
    } else if (is<Ended>(component) && uses_.properties_read_ids) {
      const Term remains = Ended{component}.remains();
      is<Process>(remains) ? visit_process({remains}) : visit_value(remains);
    }
  }

 private:
  void visit_process(Process process) {
    const Identity self = process.self();
    found_.pids.push_back(self.pid());
    if (self.monitor()) visit_value(self.monitor());
    if (self.duties()) visit_value(self.duties());
    if (uses_.notes_hold_ids) visit_value(process.mailbox());
    if (process.variables().empty()) return;
    if (const std::pair place(process.control(), self.script()); place != latest_place_) {
      latest_place_ = place;
      latest_point_ = &program_.point(place.first, place.second);
    }
    const std::vector<Cell>& layout = latest_point_->layout;
    for (std::size_t index = 0; index < layout.size(); ++index) {
      const Term value = process.variables()[index];
      // A model that only holds its own id does not thereby keep its tool in use.
      if (value == self.tool()) continue;
      if (self.tool() || uses_.may_hold_ids(*layout[index].variable)) visit_value(value);
    }
  }

  void visit_value(Term value) {
    check_resources();
    if (value.is_integer()) found_.pids.push_back(value);
    if (value.is_application() && value.size() == 1 && value[0].is_integer()) {
      const bool is_tool_id = looks_like_tool_id(program_.facts, value);
      if (is_tool_id || program_.facts.changes_code) found_.tool_numbers.insert(value[0]);
      if (is_tool_id) return;
    }
    for (const Term part : value.args()) visit_value(part);
  }

  const Program& program_;
  const IdUses& uses_;
  References& found_;
  // Among many processes, one mostly stands where the one before it does.
  std::pair<Term, Term> latest_place_;
  const Point* latest_point_ = nullptr;
};

}  // namespace

References references_in(const Program& program, const IdUses& uses, TermSpan configuration) {
  References found;
  found.pids.reserve(2 * configuration.size());
  ReferenceFinder finder(program, uses, found);
  for (const Term component : configuration) finder.visit(component);
  return found;
}

}  // namespace ravel::toolbus
