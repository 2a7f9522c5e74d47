#pragma once

#include "lang/lisp/dialect.h"
#include "lang/plener/syntax.h"
#include "lang/source/source_manager.h"

namespace plener::lisp {

/// Leaves each written form one step of a watched run, and makes none of what the translator has
/// added. It only takes spans away, by the rules of engine/compiler/watching.cpp, so the code is
/// that of a plain run.
void markSteps(std::span<Node> forms, const SourceFile& file, Dialect dialect);

/// The same for a form that is translated during the run, whose own step has been taken.
void markLaterSteps(Node& form, const SourceFile& file);

} // namespace plener::lisp
