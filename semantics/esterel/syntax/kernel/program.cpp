#include "semantics/esterel/syntax/kernel/program.hpp"

#include "semantics/core/text/text.hpp"

namespace ravel::esterel {

Program::Program()
    : types{{Type::Base::boolean, "boolean"}, {Type::Base::integer, "integer"}, {Type::Base::single, "float"},
            {Type::Base::real, "double"},     {Type::Base::string, "string"},   {Type::Base::host, ""},
            {Type::Base::invalid, ""}},
      signals{{Signal::Role::tick, "tick"}} {}

std::string Program::qualified_name(std::size_t instance, const std::string& name) const {
  if (instance == 0) return name;
  return instance_name(instances[instance].name, instances[instance].number) + "." + name;
}

}  // namespace ravel::esterel
