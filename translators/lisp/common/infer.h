#pragma once

#include "translators/lisp/common/tree.h"

namespace plener::lisp {

/// Finds what kinds of value each form may give, so that lowering can use Plэнер's own forms where
/// they mean the same. Nothing is assumed of parameters: any Plэнер program may call a function.
/// `trustsDefinitions`: the global functions are only ever those that these units define.
void inferTypes(std::span<Unit* const> units, bool trustsDefinitions);

} // namespace plener::lisp
