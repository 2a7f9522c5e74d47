#include "lsp/sigma/signature_help.h"

#include "lsp/sigma/cursor.h"
#include "lsp/sigma/heads.h"

namespace plener::lsp::sigma_support {
namespace {

/// A predicate variable has only a number of places, and any number may be written.
Signature signatureOfParameter(const sigma::Parameter& parameter) {
  constexpr std::size_t mostPlaces = 64;
  sigma::Relation likeness{.name = parameter.name};
  for (std::size_t place = 1; place <= std::min(parameter.arity.value_or(0), mostPlaces); ++place)
    likeness.columns.push_back({{std::string("X").append(std::to_string(place))}});
  return signatureOf({.relation = &likeness});
}

} // namespace

std::optional<Signature> findSignature(const Source& source, Offset offset) {
  const std::optional<Cursor::Argument> argument = Cursor(source, offset).argument();
  if (!argument)
    return std::nullopt;
  const std::string_view name = source.textOf(*argument->callee);
  Signature signature;
  if (const sigma::Parameter* parameter = source.parameterAt(argument->callee->span.begin, name)) {
    signature = signatureOfParameter(*parameter);
  } else if (const sigma::Meaning meaning = source.declarations()[name];
             meaning != sigma::Meaning{}) {
    signature = signatureOf(meaning, argument->isInBraces);
    signature.documentation = documentationOf(source, meaning);
  } else {
    return std::nullopt;
  }
  if (argument->number < signature.parameters.size())
    signature.active = argument->number;
  return signature;
}

} // namespace plener::lsp::sigma_support
