#pragma once

#include "lang/lisp/reader.h"

namespace plener::lisp {

/// Reads the doublets of a LISP 1.5 deck, as `read` does Common Lisp. The forms alternate between a
/// function and its list of arguments, and their atoms are all Symbols, Integers and Floats. That
/// is so outside the damage, each span of which covers what was meant as one doublet.
Text readDoublets(const SourceFile& file, Diagnostics& diagnostics,
                  const TextReader& reader = read);

struct WrittenDoublet {
  const Datum* function;
  const Datum* arguments; ///< Null only in the damage.
};

/// Of what `readDoublets` gives.
std::vector<WrittenDoublet> doubletsOf(const Text& text);

/// Each `(name (LAMBDA ...))` in a damaged form, however deep its brackets have put it.
std::vector<const Datum*> findDefinitions(const Datum& damaged);

/// Whether a word begins one of the cards that open a deck.
bool namesControlCard(std::string_view word);

/// Whether the text starts with a control card or a doublet, however faulty the rest may be.
bool opensLikeDeck(std::string_view text);

/// How much of a run of letters and dots is the first token, since `A.B` is three and `1.5` is one.
std::size_t lengthOfDeckToken(std::string_view run);

} // namespace plener::lisp
