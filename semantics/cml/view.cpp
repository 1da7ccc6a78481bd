#include "semantics/cml/view.hpp"

#include <fmt/core.h>

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/rules/show.hpp"

namespace ravel::cml {
namespace {

// The function of the library that makes this request.
std::string function_for(Term of_sort, Term wanted) {
  if (of_sort == sort::reference) return wanted.is(request::read) ? "!" : ":=";
  if (of_sort == sort::array) return wanted.is(request::write_at) ? "Array.update" : "Array.sub";
  if (of_sort == sort::condition) return "sync";
  if (of_sort == sort::multicast) return "Multicast.multicast";
  if (of_sort == sort::port) return wanted.is(request::dequeue) ? "Multicast.recv" : "Multicast.port";
  if (of_sort == sort::mailbox) return wanted.is(request::enqueue) ? "Mailbox.send" : "Mailbox.recv";
  return (of_sort == sort::ivar ? "i" : "m") + std::string(wanted.head().name().substr(1));
}

std::string why_it_waits(Term of_sort, Term wanted, Term content) {
  if (reaches_other_cells(wanted) || serve(wanted, content)) return "";
  return of_sort == sort::condition ? "the negative acknowledgement has not been given" : "it is empty";
}

class ThreadViewer {
 public:
  ThreadViewer(const Evaluator& evaluator, const Machine* machine, TermSpan configuration, Term component)
      : evaluator_(evaluator), machine_(machine), configuration_(configuration), thread_(Thread::of(component)) {}

  ProcessView view() const {
    ProcessView view{to_text(full_name(thread_.name))};
    const Span where = evaluator_.place(thread_.site);
    for (const Match& match : matches_of(thread_.action)) {
      view.waits.push_back({text_of(match), where, obstacle_to(match)});
    }
    if (view.waits.empty()) view.waits.push_back({text_of(thread_.action), where});
    if (thread_.action.is(action::await)) view.status = ProcessView::Status::passive;
    if (machine_ == nullptr) return view;
    view.variables = variables();
    return view;
  }

 private:
  std::string text(Term value) const {
    return describe(value, [&](Term own) { return thread_.heap[index_of(own[0])][1]; });
  }

  std::string text_of(const Match& match) const {
    switch (match.base) {
      case Match::Base::send:
        return fmt::format("send ({}, {})", text(match.object), text(match.payload));
      case Match::Base::receive:
        return "recv " + text(match.object);
      case Match::Base::access:
        return function_for(sort_of(match.object), match.payload) + " " + text(match.object);
      case Match::Base::join:
        return "joinEvt " + text(match.object);
      default:
        return match.base == Match::Base::timeout ? "a timeout" : "alwaysEvt";
    }
  }

  std::string text_of(Term next) const {
    if (next.is(action::sync)) return "never";
    if (next.is(action::print)) return "print " + text(next[0]);
    if (next.is(action::spawn)) return "spawn " + std::string(evaluator_.definition_of(next[0]).as_string());
    if (next.is(action::reduce)) return std::string(rule_table()[index_of(next[0])].name);
    if (next.is(action::fail) || next.is(action::limit)) return std::string(next.args().back().as_string());
    if (next.is(action::own_access)) return function_for(sort_of(next[0]), next[1]) + " " + text(next[0]);
    if (next.is(action::pick)) return "a random number";
    if (next.is(action::run)) return "RunCML.doit";
    if (next.is(action::await)) return "the end of all threads";
    return next.is(action::shutdown) ? "RunCML.shutdown" : "OS.Process.exit";
  }

  std::string obstacle_to(const Match& match) const {
    const Slot slot = match.base == Match::Base::access ? slot_of(match.object, configuration_) : no_slot;
    if (slot == no_slot) return "";
    return why_it_waits(sort_of(match.object), match.payload, Cell::of(configuration_[slot]).content);
  }

  // Those that the innermost calls still need. An inner one hides an outer one of its name.
  std::vector<Binding> variables() const {
    constexpr std::size_t most_frames = 12;
    std::vector<Binding> all;
    Term rest = thread_.stack;
    for (std::size_t count = 0; rest && count < most_frames; ++count, rest = Frame::of(rest).rest) {
      add_variables(Frame::of(rest), all);
    }
    std::erase_if(all, [](const Binding& each) { return each.name == each.value; });
    return all;
  }

  void add_variables(const Frame& frame, std::vector<Binding>& all) const {
    const Program& program = machine_->program();
    const std::map<Register, std::string>& names = program.functions[program.code[frame.address].function].variables;
    for (std::size_t index = 0; index < frame.saved.size(); ++index) {
      const Term value = frame.saved[index];
      const auto named = names.find(machine_->layout().saved_at(frame.address)[index]);
      if (named == names.end() || !value || value.is(head::closure)) continue;
      if (std::ranges::count(all, named->second, &Binding::name) != 0) continue;
      const bool is_own_ref = value.is(head::own) && sort_of(value) == sort::reference;
      all.push_back({named->second, is_own_ref ? "ref " + text(thread_.heap[index_of(value[0])][3]) : text(value)});
    }
  }

  const Evaluator& evaluator_;
  const Machine* machine_;
  TermSpan configuration_;
  Thread thread_;
};

std::string content_text(const Cell& cell) {
  const RuleName kind = rule_of_cell(sort_of(cell.name));
  if (kind == RuleName::cell) return describe(cell.content);
  if (kind == RuleName::condition) return cell.content == none() ? "not given" : "given";
  if (kind == RuleName::sync_var) return cell.content == none() ? "empty" : describe(cell.content[0]);
  return describe(list_of(cell.content.args().subspan(1)));
}

}  // namespace

StateView view_of(const Evaluator& evaluator, const Machine* machine, TermSpan configuration) {
  Configuration ordered;
  for (const Term each : configuration) ordered.push_back(each.is(head::abandoned) ? thread_of_abandoned(each) : each);
  const auto key = [](Term component) {
    const Term name = name_of(component);
    return std::tuple(!component.is(head::thread), name != main_thread(), label_of(name).as_string());
  };
  std::ranges::stable_sort(ordered, {}, key);
  StateView view;
  for (const Term component : ordered) {
    if (component.is(head::thread)) {
      view.processes.push_back(ThreadViewer(evaluator, machine, configuration, component).view());
    } else if (component.is(head::cell)) {
      const Cell cell = Cell::of(component);
      const std::string name = to_text(full_name(cell.name));
      view.processes.push_back({.name = fmt::format("{} {}", sort_of(cell.name).as_string(), name),
                                .status = ProcessView::Status::passive,
                                .variables = {{name, content_text(cell)}}});
    } else if (component.is(head::result)) {
      view.result = to_text(component[2]);
    }
  }
  return view;
}

}  // namespace ravel::cml
