#include "semantics/manifold/machine/independence.hpp"

namespace ravel::manifold {
namespace {

// A summary is a list of sets. Each is an ordered list of integers, or no term for "all". Both summaries start so:
enum SharedPart : std::uint8_t {
  touches,  // processes that it reads or changes at will
  carries,  // itself, as a conduit
  feeds,    // processes to which it only delivers units
  makes,    // names of instances
  frees,    // names of instances that it may let be forgotten
};
enum PartOfNow : std::uint8_t {
  hears = frees + 1,  // events,
  sources,            // and the processes from which it hears them
  awaits,             // processes whose death or break would end something of its own
};
enum PartOfFuture : std::uint8_t {
  identity = frees + 1,
  raises,
  ends,  // itself, if it may die or break
};

Term set_term(std::vector<Index> numbers, bool is_all = false) {
  if (is_all) return {};
  make_set(numbers);
  Terms terms;
  for (const Index number : numbers) terms.push_back(Term::integer(number));
  return Term::list(terms);
}

Term set_if(bool holds, Pid id) { return holds ? set_term({id}) : set_term({}); }

bool overlap(Term left, Term right) {
  if (!left || !right) return (!left || left.size() > 0) && (!right || right.size() > 0);
  const auto ascending = [](Term first, Term second) { return first.as_integer() < second.as_integer(); };
  if (left.size() > right.size()) std::swap(left, right);
  return std::ranges::any_of(left.args(),
                             [&](Term each) { return std::ranges::binary_search(right.args(), each, ascending); });
}

// With two ways out, a new unit could leave by one while an older unit waits at the other.
bool is_conduit(const Process& process, const Outlook& outlook) {
  const auto is_inner = [&](const Stream& stream) { return is_member(stream.owners, process.id); };
  const auto leads_back = [&](const Stream& stream) { return !is_inner(stream) && stream.to.process == process.id; };
  const auto is_start = [](const Occurrence& pending) { return pending == own(events::start); };
  return outlook.only_relays && process.is_running() && std::ranges::all_of(process.memory, is_start) &&
         std::ranges::count_if(process.streams, std::not_fn(is_inner)) <= 1 &&
         std::ranges::none_of(process.streams, leads_back);
}

std::vector<Pid> awaited_by(const Process& process) {
  std::vector<Pid> awaited;
  for (const Frame& frame : process.frames) append(awaited, frame.anonymous);
  for (const Pipeline& pipeline : process.pipelines) {
    for (const Source participant : pipeline.participants) awaited.push_back(participant.process);
  }
  return awaited;
}

class Summaries {
 public:
  Summaries(const Dialect& dialect, Term component)
      : catalog_(dialect.catalog()),
        component_(component),
        process_(decode(component)),
        known_(acquaintances_of(process_)) {
    if (process_.phase != Phase::dead && process_.standing != Standing::forgotten) outlook_ = dialect.outlook(process_);
    append(known_, outlook_.knows);
    is_conduit_ = known_.empty() && is_conduit(process_, outlook_);
  }

  Term now(const Application& application) const {
    const std::vector<Move> moves = application.moves_of(process_);
    const bool shields = is_conduit_ && !moves.empty();
    Plan all{.touches = {process_.id}, .may_forget = process_.standing == Standing::orphan};
    std::vector<Pid> sinks;
    for (const Move move : moves) {
      const Stream* stream = move.rule == RuleName::rule7 ? &process_.streams[move.subject] : nullptr;
      if (stream != nullptr && stream->to.process != process_.id) {
        sinks.push_back(stream->to.process);
        all.may_forget = all.may_forget || stream->intake == Stream::Intake::spent;
      } else {
        widen_plan(all, application.plan_of(component_, move));
      }
    }
    if (shields) std::erase(all.touches, process_.id);
    // A unit that a step consumes, in whichever process, may be the last reference to an instance.
    const bool may_forget = all.may_forget || (catalog_.has_references && !moves.empty());
    return Term::list({set_term(all.touches, all.raises_from_system), set_if(shields, process_.id), set_term(sinks),
                       set_term(all.makes), set_term({}, may_forget), set_term(outlook_.hears, outlook_.hears_any),
                       set_term(known_, outlook_.hears_strangers), set_term(awaited_by(process_))});
  }

  // What listens to a process also knows it, so `touches` covers all that it may come to hear.
  Term future() const {
    std::vector<Pid> touched = known_;
    if (!is_conduit_) touched.push_back(process_.id);
    std::vector<Pid> sinks;
    for (const Stream& stream : process_.streams) {
      if (is_instance(stream.to.process) && stream.to.process != process_.id) sinks.push_back(stream.to.process);
    }
    std::vector<Index> names{catalog_.name_index_of(process_.id)};
    for (const Pid id : references_of(process_)) names.push_back(catalog_.name_index_of(id));
    const auto is_raised = [&](Index event) {
      return outlook_.raises_any || std::ranges::count(outlook_.raises, event) > 0;
    };
    return Term::list({set_term(touched, outlook_.unbounded), set_if(is_conduit_, process_.id), set_term(sinks),
                       set_term(outlook_.makes), set_term(names), set_term({process_.id}),
                       set_term(outlook_.raises, outlook_.raises_any),
                       set_if(is_raised(events::death) || is_raised(events::break_), process_.id)});
  }

 private:
  static void widen_plan(Plan& all, const Plan& one) {
    append(all.touches, one.touches);
    append(all.makes, one.makes);
    all.raises_from_system = all.raises_from_system || one.raises_from_system;
    all.may_forget = all.may_forget || one.may_forget;
  }

  const Catalog& catalog_;
  Term component_;
  Process process_;
  std::vector<Pid> known_;
  Outlook outlook_;
  bool is_conduit_ = false;
};

}  // namespace

Footprint footprint_of(const Dialect& dialect, const Application& application, Term component) {
  const Summaries summaries(dialect, component);
  return {summaries.now(application), summaries.future()};
}

bool footprints_interfere(Term now, Term future) {
  constexpr std::pair<int, int> conflicts[] = {
      {touches, touches}, {touches, carries}, {carries, touches}, {touches, feeds}, {feeds, touches},
      {feeds, feeds},     {makes, makes},     {makes, frees},     {frees, makes},   {awaits, ends}};
  return std::ranges::any_of(conflicts, [&](auto parts) { return overlap(now[parts.first], future[parts.second]); }) ||
         (overlap(now[sources], future[identity]) && overlap(now[hears], future[raises]));
}

}  // namespace ravel::manifold
