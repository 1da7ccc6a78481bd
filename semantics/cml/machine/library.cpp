#include "semantics/cml/machine/library.hpp"

namespace ravel::cml {
namespace {

constexpr std::string_view events_source =
#include "events.inc"
    ;
constexpr std::string_view mini_source =
#include "mini.inc"
    ;
constexpr std::string_view general_source =
#include "general.inc"
    ;
constexpr std::string_view lists_source =
#include "lists.inc"
    ;
constexpr std::string_view text_source =
#include "text.inc"
    ;
constexpr std::string_view numbers_source =
#include "numbers.inc"
    ;
constexpr std::string_view sequences_source =
#include "sequences.inc"
    ;
constexpr std::string_view system_source =
#include "system.inc"
    ;
constexpr std::string_view containers_source =
#include "containers.inc"
    ;
constexpr std::string_view cml_source =
#include "cml.inc"
    ;
constexpr std::string_view cml_library_source =
#include "cml_library.inc"
    ;

}  // namespace

std::vector<const SourceFile*> library_files(Sources& sources, Dialect dialect) {
  const auto add = [&](const std::string& name, std::string_view text) {
    return &sources.add_built_in("<library>/" + name + ".sml", text);
  };
  if (dialect == Dialect::mini) return {add("events", events_source), add("mini", mini_source)};
  return {add("events", events_source),   add("general", general_source),
          add("lists", lists_source),     add("text", text_source),
          add("numbers", numbers_source), add("sequences", sequences_source),
          add("system", system_source),   add("containers", containers_source),
          add("cml", cml_source),         add("cml_library", cml_library_source)};
}

}  // namespace ravel::cml
