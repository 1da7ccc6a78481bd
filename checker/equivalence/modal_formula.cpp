#include "checker/equivalence/modal_formula.hpp"

#include <map>

#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

// Pushes negations inwards: `not <a>F` reads better as `[a]not F`.
class FormulaPrinter {
 public:
  FormulaPrinter(const ModalFormula& formula, const Alphabet& alphabet)
      : nodes_(formula.nodes), alphabet_(alphabet), is_named_(nodes_.size()) {
    std::vector<unsigned> uses(nodes_.size());
    uses[formula.root] = 1;
    for (Index index = formula.root + 1; index-- > 0;) {
      if (uses[index] == 0) continue;
      for (const Index operand : nodes_[index].operands) ++uses[operand];
    }
    constexpr std::size_t short_enough_to_repeat = 8;
    std::vector<std::size_t> length(nodes_.size(), 1);
    for (Index index = 0; index <= formula.root; ++index) {
      for (const Index operand : nodes_[index].operands) length[index] += is_named_[operand] ? 1 : length[operand];
      is_named_[index] = uses[index] > 1 && length[index] > short_enough_to_repeat;
    }
    named_.push_back(formula.root);
  }

  std::vector<std::string> lines() && {
    std::vector<std::string> all;
    for (std::size_t number = 0; number < named_.size(); ++number) {
      line_ = number == 0 ? "" : "F" + std::to_string(number) + " = ";
      write_node(nodes_[named_[number]], true, false);
      all.push_back(line_);
    }
    return all;
  }

 private:
  using Index = ModalFormula::Index;
  using Node = ModalFormula::Node;
  using Kind = Node::Kind;

  void write(Index index, bool positive, bool is_operand) {
    if (!is_named_[index]) return write_node(nodes_[index], positive, is_operand);
    const auto [entry, is_new] = numbers_.try_emplace(index, named_.size());
    if (is_new) named_.push_back(index);
    line_ += (positive ? "F" : "not F") + std::to_string(entry->second);
  }

  void write_node(const Node& node, bool positive, bool is_operand) {
    check_resources();
    if (node.kind == Kind::negation) return write(node.operands[0], !positive, is_operand);
    if (node.kind == Kind::conjunction) return write_junction(node, positive, is_operand);
    if (node.kind == Kind::step && alphabet_.is_mark(node.action)) {
      line_ += (positive ? "" : "not ") + alphabet_.name(node.action);
      return;
    }
    const char* repetition = node.kind == Kind::silent_steps ? "*" : node.kind == Kind::silent_or_none ? "?" : "";
    line_ += (positive ? "<" : "[") + alphabet_.name(node.action) + repetition + (positive ? ">" : "]");
    write(node.operands[0], positive, true);
  }

  void write_junction(const Node& node, bool positive, bool is_operand) {
    if (node.operands.empty()) {
      line_ += positive ? "true" : "false";
      return;
    }
    if (is_operand) line_ += '(';
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
      if (i > 0) line_ += positive ? " and " : " or ";
      write(node.operands[i], positive, true);
    }
    if (is_operand) line_ += ')';
  }

  const std::vector<Node>& nodes_;
  const Alphabet& alphabet_;
  std::vector<bool> is_named_;
  std::vector<Index> named_;
  std::map<Index, std::size_t> numbers_;
  std::string line_;
};

}  // namespace

std::vector<std::string> to_lines(const ModalFormula& formula, const Alphabet& alphabet) {
  return FormulaPrinter(formula, alphabet).lines();
}

}  // namespace ravel::equivalence
