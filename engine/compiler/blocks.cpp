// Blocks, their variables and their labels (§1.9).

#include "engine/compiler/compiler.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener {

Register Compiler::declare(SymbolId name, Value initial) {
  const Register slot = code_.newVariable(name);
  code_.emit({.op = Op::Declare, .flag = inLoop_, .a = slot, .value = initial});
  return slot;
}

void Compiler::withVariables(Expression list, Body body) {
  const auto declarations = parseDeclarations(heap_, list.value);
  if (!declarations)
    return malformed(list, "a list of variables like (X (Y 0))");
  Site site{.kind = Site::Kind::Variables};
  for (const Declaration& each : *declarations)
    site.names.push_back({each.name, declare(each.name, each.initial)});
  const Within scope(code_, std::move(site));
  body();
}

/// Runs `inside` in a block that has the labels of `body`. RETURN comes to the code that follows.
void Compiler::withinBlock(Expressions body, Use use, Body inside) {
  const Label end = code_.newLabel();
  Site site{.kind = Site::Kind::Block,
            .result = use.result,
            .onTrue = end,
            .onFalse = end,
            .values = use.values};
  for (const Expression& each : body)
    if (each.value.isIdentifier())
      site.names.push_back({each.value.symbol(), code_.newLabel()});
  const llvm::SaveAndRestore looping(inLoop_, inLoop_ || !site.names.empty());
  const Within within(code_, std::move(site));
  inside();
  code_.bind(end);
}

/// The body of the block that is the current site.
void Compiler::statements(Expressions body, Use last) {
  std::size_t labels = 0;
  for (const Expression& each : body) {
    if (each.value.isIdentifier())
      code_.bindLoop(code_.currentSite().names[labels++].place);
    if (&each == &body.back())
      statement(each, last);
    else if (!each.value.isIdentifier())
      statement(each, Use::effect());
  }
}

void Compiler::prog(const BuiltinCall& call, Use use) {
  const Register result = resultRegister(use);
  const Use inner = use.through(result);
  const Expressions body = call.arguments.subspan(1);
  withControl(call.id, [&] {
    withVariables(call.arguments[0], [&] {
      withinBlock(body, inner, [&] { statements(body, use.isEffect() ? use : inner); });
    });
  });
  give(result, use);
}

} // namespace plener
