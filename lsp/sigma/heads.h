#pragma once

#include "lsp/sigma/source.h"

/// How declarations are shown. Each meaning must be that of a declared name, or of a built-in.
namespace plener::lsp::sigma_support {

constexpr std::string_view languageId = "sigma";

SymbolKind kindOf(const sigma::Meaning& meaning);
/// Unknown for a built-in.
Span itemSpanOf(const sigma::Meaning& meaning);
Span nameSpanOf(const sigma::Meaning& meaning);

/// `age(Who: symbol, Years: nat)`. Its parameters are the places, or else those in braces.
Signature signatureOf(const sigma::Meaning& meaning, bool ofBraces = false);
/// The head as it is declared, with its keyword, and not too long for a hover.
std::string declarationOf(const sigma::Meaning& meaning);
/// `p/2`, or `p` for a procedure.
std::string spell(const sigma::Parameter& parameter);
/// The name of the variable in that place; empty for a function's value.
std::string placeName(const sigma::Meaning& meaning, std::size_t place);
/// Its comment, or what a built-in means.
Markup documentationOf(const Source& source, const sigma::Meaning& meaning);

} // namespace plener::lsp::sigma_support
