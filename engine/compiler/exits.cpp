// Leaving a form early (§1.9, §1.16), and the extensions that see how a form is left.

#include "engine/builtins/internal.h"
#include "engine/compiler/compiler.h"
#include "engine/values/lists.h"

namespace plener {

/// RETURN or EXIT, to a site of this unit. It is a plain jump unless a cleanup lies between.
void Compiler::leave(SiteId target, Expression value, const BuiltinCall& call) {
  const Use use{.result = code_.unit().sites[target].result,
                .values = code_.unit().sites[target].values};
  const bool jumps = !code_.hasCleanupWithin(target);
  const bool isSimple = jumps && use.result != noRegister && value.value.isReference();
  const Register result = isSimple ? operand(value) : code_.newTemporary();
  if (!isSimple)
    form(value, use.through(result));
  if (!jumps) {
    for (const Expression& argument : call.arguments.subspan(1))
      constant(argument.value);
    code_.emit({.op = Op::CallNative,
                .a = result,
                .b = result,
                .c = static_cast<Register>(call.arguments.size()),
                .native = nativeFor(call.id)});
    return;
  }
  const Site& site = code_.unit().sites[target];
  give(result, Use::into(site.result));
  if (site.onTrue != site.onFalse)
    give(result, Use::jumpIf(true, site.onTrue));
  jump(site.onFalse);
}

/// GO and RETURN. False, with nothing emitted, if they are left to find their block as they run.
bool Compiler::leaveBlock(const BuiltinCall& call) {
  const Value label = call.arguments[0].value;
  const bool returns = call.id == BuiltinId::Return;
  const SiteId block = code_.findSite([&](const Site& site) {
    return site.kind == Site::Kind::Block &&
           (returns || (label.isIdentifier() && site.find(label.symbol()) != nullptr));
  });
  if (block == noSite || (!returns && code_.hasCleanupWithin(block)))
    return false;
  if (returns)
    leave(block, call.arguments[0], call);
  else
    code_.emit({.op = Op::Repeat, .jump = code_.unit().sites[block].find(label.symbol())->place});
  return true;
}

/// The same for EXIT.
bool Compiler::exit(const BuiltinCall& call) {
  const Value name = call.arguments[1].value;
  const Value count = call.arguments.size() > 2 ? call.arguments[2].value : Value::small(0);
  if (!name.isIdentifier() || !count.isSmall() || count.asSmall() < 0)
    return false;
  std::int64_t skip = count.asSmall();
  bool isKnown = true;
  const SiteId target = code_.findSite([&](const Site& site) {
    // A computed head may be any name, and leaving a match has forks to see to.
    const bool computed = site.nameRegister != noRegister;
    const Value head = computed ? lists::first(heap_, site.form.value) : Value::name(site.name);
    isKnown =
        head.isIdentifier() && site.kind != Site::Kind::Pattern && site.kind != Site::Kind::Guard;
    return !isKnown || (&site != &code_.currentSite() && head == name && skip-- == 0);
  });
  if (target != noSite && isKnown)
    leave(target, call.arguments[0], call);
  return target != noSite && isKnown;
}

void Compiler::finally(Expressions forms, Use use) {
  runtime_.hasCleanups = true;
  const Register result = resultIfWanted(use);
  const Register state = code_.newTemporary(pending::size);
  const Label cleanup = code_.newLabel();
  {
    const Within site(code_, {.kind = Site::Kind::Finally, .subject = state, .onTrue = cleanup});
    form(forms[0], use.through(result));
    giveConstant(Value::nil(), Use::into(state));
  }
  code_.bind(cleanup);
  // The exit that waits for it names a frame by its address, so it too cannot be copied.
  beforeCut([&] { form(forms[1], Use::effect()); });
  code_.emit({.op = Op::Proceed, .a = state});
  give(result, use);
}

void Compiler::rebind(Expressions arguments, Use use) {
  runtime_.hasCleanups = true;
  const Register result = resultIfWanted(use);
  const Register state = code_.newTemporary(rebinding::size);
  form(arguments[0], Use::into(state));
  code_.emit({.op = Op::Rebind, .a = state, .b = operand(arguments[1])});
  {
    const Within site(code_, {.kind = Site::Kind::Rebind, .subject = state});
    form(arguments[2], use.through(result));
    code_.emit({.op = Op::Restore, .a = state});
  }
  give(result, use);
}

void Compiler::trap(Expressions arguments, Use use) {
  Site site{.kind = Site::Kind::Trap, .subject = temporary(arguments[0])};
  const Label end = setExits(site, use);
  const Within within(code_, std::move(site));
  form(arguments[1], use);
  code_.bind(end);
}

void Compiler::gather(Expression expression, Use use) {
  const Register values = constant(Value::small(0));
  form(expression, {.result = code_.newTemporary(), .values = values});
  compute({.op = Op::CallNative, .b = values, .c = 2, .native = natives::gathered}, use);
}

} // namespace plener
