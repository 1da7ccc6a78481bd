// The C-style preprocessor: #include, #define with parameters, #undef, conditionals and #error.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/options.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel {

// What the preprocessor must know of the language that it serves.
struct PreprocessorSyntax {
  std::vector<std::string_view> line_comments = {"//"};  // /* */ is always a comment
  bool hyphens_in_names = false;                         // so that a macro `msg` leaves `snd-msg` alone
  bool keeps_pragmas = false;                            // #pragma lines are passed on instead of dropped
};

// The files as one text, without comments. Takes -I and -D from `options`. Throws InputError.
MappedText preprocess(std::span<const SourceFile* const> files, Sources& sources, const ModelOptions& options,
                      const PreprocessorSyntax& syntax);

struct Skimmed {
  std::vector<std::string_view> words;  // and strings and single symbols, outside comments and directives
  std::vector<std::string> includes;    // under any condition
};
// One file as it stands, up to any comment that is not closed. No directive is obeyed.
Skimmed skim(const SourceFile& file, const PreprocessorSyntax& syntax);

}  // namespace ravel
