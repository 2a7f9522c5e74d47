#include "lsp/plener/signature.h"

#include "lsp/plener/descriptions.h"
#include "lsp/plener/parameters.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::lsp::plan {
namespace {

/// Marks the parameters, which stand in this order after the name.
void markParameters(Signature& signature, const std::vector<std::string>& parameters) {
  std::size_t end = signature.label.find(' ');
  for (const std::string& parameter : parameters) {
    const std::size_t begin = signature.label.find(" " + parameter, end) + 1;
    end = begin + parameter.size();
    signature.parameters.emplace_back(begin, end);
  }
}

/// Any of the optional lists may be left out, so each is known by its first word.
std::optional<std::size_t> parameterOfOption(const Node& option,
                                             const std::vector<std::string>& parameters) {
  if (option.items.empty() || !llvm::is_contained(optionWords, option.items[0].text))
    return std::nullopt;
  auto found = llvm::find(parameters, llvm::StringRef(option.items[0].text).lower() + "?");
  if (found == parameters.end())
    found = llvm::find(parameters, "rec?");
  return found != parameters.end() ? std::optional(found - parameters.begin()) : std::nullopt;
}

Signature signatureOf(const Builtin& procedure, const Place& call, std::size_t argument) {
  const std::vector<std::string_view> spelt = parametersOf(procedure);
  const std::vector<std::string> parameters(spelt.begin(), spelt.end());
  const check::Nodes arguments = check::argumentsOf(*call.node);
  Signature signature{
      .label = usageOf(procedure),
      .active = parameterFor(procedure, argument, std::max(arguments.size(), argument + 1)),
      .documentation = explain(procedure)};
  markParameters(signature, parameters);
  if (argument < arguments.size() && roleWithin(call, argument + 1) == Role::Option)
    if (const auto named = parameterOfOption(arguments[argument], parameters))
      signature.active = named;
  return signature;
}

Signature signatureOf(const Model& model, const Giving& callee, std::size_t argument) {
  Signature signature{.label = usageOf(callee), .documentation = explain(model, callee)};
  std::vector<std::string> parameters;
  for (const Node& parameter : callee.definition->parameters())
    parameters.push_back(check::spelt(parameter));
  markParameters(signature, parameters);
  if (!callee.definition->variables->isList())
    signature.active = 0;
  else if (argument < parameters.size())
    signature.active = argument;
  return signature;
}

} // namespace

std::optional<Signature> findSignature(const Model& model, Offset offset) {
  const Path path = pathTo(model, offset);
  for (const Place& call : llvm::reverse(path)) {
    // What a body calls has nothing to do with the DEFINE around it.
    if (call.role == Role::Procedure)
      break;
    if (!call.isCall() || offset == call.node->span.begin)
      continue;
    const auto ended =
        static_cast<std::size_t>(llvm::count_if(call.node->items, [&](const Node& item) {
          return item.span.end < offset && !(item.isList() && isUnclosed(item));
        }));
    const std::size_t argument = ended > 0 ? ended - 1 : 0;
    if (call.builtin != nullptr)
      return signatureOf(*call.builtin, call, argument);
    if (call.callee != nullptr && call.callee->definition && !call.callee->definition->isTheorem())
      return signatureOf(model, *call.callee, argument);
    break;
  }
  return std::nullopt;
}

} // namespace plener::lsp::plan
