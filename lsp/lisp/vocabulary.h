#pragma once

#include "lsp/lisp/lambda_list.h"

#include <map>

namespace plener::lsp::lisp_support {

/// An operator that a dialect has before a program defines any.
struct StandardOperator {
  bool isFunction;
  LambdaList parameters;
  std::string_view meaning = {}; ///< Backquotes mark code.
};

using Vocabulary = std::map<std::string, StandardOperator, std::less<>>;

const Vocabulary& vocabularyOf(Dialect dialect);
/// Null if there is none. It also knows the compositions of CAR and CDR that are too many to list.
const StandardOperator* findStandardOperator(Dialect dialect, std::string_view name);

/// The words of Common Lisp's LOOP.
std::span<const std::string_view> loopWords();

} // namespace plener::lsp::lisp_support
