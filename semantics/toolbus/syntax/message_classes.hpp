// Sorts the messages of a script into classes, so that partners are found without trying all pairs.
#pragma once

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// Sets Node::message_class, key_parts and has_no_partner. The script must have all the messages there will be.
void classify_messages(Script& script);

// Whether a variable may come to hold a placeholder, and so match more than one value.
bool may_store_placeholders(const Script& script);

}  // namespace ravel::toolbus
