// Which instances and ports may come to be known under another name than their own. It errs on the side of more.
#pragma once

#include <vector>

#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

class Sharing {
 public:
  explicit Sharing(const Program& program);

  // Whether only the manifold that makes an instance of this family can name it. For a global, that is `main`.
  bool is_private(Index family) const { return !program_.catalog.has_references && !is_shared_[family]; }
  // Whether one may get another name than its own, other than through a reference.
  bool is_passed(Index family) const { return is_shared_[family]; }
  // Whether a manifold's input port may be the source of a stream that another process sets up.
  bool lends_ports() const { return program_.catalog.has_references || lends_ports_; }
  // The definition of `main` if that has one instance, else null.
  const Definition* only_main() const;

  // Whether the node is a pipeline in which a variable may be a source, and so repeat its value.
  bool may_repeat(const Node& node) const;
  bool has_repetition() const;

 private:
  void share(const Node& node);
  void share(const Entity& entity);
  void share_globals_of(const Definition& definition);
  bool may_be_variable(const Node& node) const;

  const Program& program_;
  std::vector<bool> is_shared_;  // by family
  bool lends_ports_ = false;
  bool shares_a_variable_ = false;
};

}  // namespace ravel::manifold::v1
