#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

Program::Program()
    : types{{Type::Base::boolean, "boolean"}, {Type::Base::integer, "integer"}, {Type::Base::single, "float"},
            {Type::Base::real, "double"},     {Type::Base::string, "string"},   {Type::Base::host, ""},
            {Type::Base::invalid, ""}},
      signals{{Signal::Role::tick, "tick"}} {}

}  // namespace ravel::esterel
