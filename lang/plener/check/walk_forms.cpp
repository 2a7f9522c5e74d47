// Steps, forms and data, and the functions of chapters 1 to 3.

#include "lang/plener/check/walker.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::check {
namespace {

using llvm::SaveAndRestore;

/// Whether the mode of FIND, as it is written, may give a count or ALL.
bool mayBeCount(const Node& node) {
  if (isAtom(node))
    return node.isIdentifier("ALL") || isNumber(node);
  return !node.isList(Bracket::Round);
}

bool mayBeFindMode(const Node& node) {
  if (!node.isList(Bracket::Round))
    return mayBeCount(node);
  const auto& items = node.items;
  return (hasSegment(items) || items.size() == 3) &&
         std::all_of(items.begin(), items.end(), mayBeCount);
}

/// Whether evaluating `form` cannot but read the variable.
bool alwaysReads(const Node& form, std::string_view variable) {
  if (!form.isList())
    return simpleVersion(form.prefix) == Prefix::Dot && form.text == variable;
  if (isCall(form) && !form.items.empty() && form.items[0].isIdentifier()) {
    const Builtin* function = findBuiltin(form.items[0].text, Builtin::Role::Function);
    if (function == nullptr || function->evaluation != Builtin::Class::Subr)
      return false;
  }
  return std::any_of(form.items.begin(), form.items.end(),
                     [&](const Node& item) { return alwaysReads(item, variable); });
}

} // namespace

Outline Walker::walk() && {
  for (std::size_t i = 0; i < script_.steps.size(); ++i) {
    moment_ = {.step = i};
    step(script_.steps[i]);
  }
  return std::move(outline_);
}

void Walker::step(const Step& step) {
  const bool perhapsRead = step.reading == Step::Reading::Perhaps;
  lastingDoubt_ = perhapsRead ? &script_.reader : nullptr;
  setting_ = {.quiet = step.loaded || step.damaged, .doubt = lastingDoubt_};
  if (strict_)
    refuseQuotedLiterals(*step.form);
  // Of the expressions that may be read, only calls are likely to be meant as code.
  if (step.reading == Step::Reading::Surely || (perhapsRead && !step.form->isList(Bracket::Square)))
    return data(*step.form);
  stepForm_ = step.form;
  scopes_.openRoot(nullptr);
  form(*step.form);
  // Where the guess is wrong, any name in the form may have been meant for anything.
  if (step.damaged)
    opaque({step.form, 1});
  scopes_.close();
}

void Walker::form(const Node& node) {
  if (isSegment(node) && node.prefix != Prefix::SegmentStar &&
      !(isCall(node) && node.items.empty()))
    report({Fault::MisplacedSegment,
            node.span,
            "a segment form cannot stand here, where one value is needed",
            {{"segments are spliced only into a list, into MPRINT, or into a procedure whose "
              "parameters are one bare name"}}});
  element(node);
}

void Walker::forms(Nodes nodes) {
  for (const Node& node : nodes)
    form(node);
}

void Walker::element(const Node& node) {
  if (node.isList(Bracket::Round)) {
    for (const Node& item : node.items)
      element(item);
  } else if (isCall(node) && node.items.empty()) {
    report({Fault::NotAForm, node.span,
            "an empty call is a pattern, and has no value; the empty list is ()"});
  } else if (isCall(node)) {
    call(node, Role::Function);
  } else if (isAtom(node)) {
    data(node);
  } else if (simpleVersion(node.prefix) == Prefix::Colon) {
    useConstant(node);
  } else if (simpleVersion(node.prefix) == Prefix::Dot) {
    useVariable(node, Use::Kind::Read);
  } else {
    const std::string value = (isSegment(node) ? "!." : ".") + spellName(node.text);
    report({Fault::NotAForm,
            node.span,
            spelt(node) + " is a pattern, and has no value",
            {{"the value of " + node.text + " is written " + value}},
            Fix{node.span, value}});
    useVariable(node, Use::Kind::Assign);
  }
}

void Walker::data(const Node& node) {
  if (node.isIdentifier() || node.kind == Node::Kind::Reference)
    outline_.mentioned.insert(node.text);
  for (const Node& item : node.items)
    data(item);
}

void Walker::opaque(Nodes nodes) {
  scopes_.evaluate();
  if (strict_)
    refuseExtensionCalls(nodes);
  for (const Node& node : nodes)
    data(node);
}

void Walker::useVariable(const Node& name, Use::Kind kind) {
  scopes_.use({.name = {Space::Variable, name.text},
               .node = &name,
               .kind = kind,
               .setting = setting_,
               .inTheoremPattern = inTheoremPattern_,
               .permanent = permanent_});
}

void Walker::useConstant(const Node& name) {
  outline_.constants.push_back({&name, moment_, setting_});
}

void Walker::plainFunction(const Builtin& function, Nodes arguments) {
  using enum Use::Kind;
  const SaveAndRestore permanent(permanent_, permanent_ || function.id == BuiltinId::Pset ||
                                                 function.id == BuiltinId::Pfin);
  switch (function.id) {
  case BuiltinId::Set:
  case BuiltinId::Pset:
    // Like ADD1, an assignment that needs the old value cannot give the first.
    return variableFunction(arguments, 1,
                            {{0, alwaysReads(arguments[1], arguments[0].text) ? Read : Assign}});
  case BuiltinId::Fin:
  case BuiltinId::Pfin: return variableFunction(arguments, 2, {{1, Read}, {0, Assign}});
  case BuiltinId::Add1:
  case BuiltinId::Sub1:
  case BuiltinId::Padd1:
  case BuiltinId::Psub1:
  case BuiltinId::Value: return variableFunction(arguments, 1, {{0, Read}});
  case BuiltinId::Hasval:
  case BuiltinId::Unassign: return variableFunction(arguments, 1, {{0, Inspect}});
  case BuiltinId::Bound: outline_.computesVariables = true; break;
  case BuiltinId::Cset:
  case BuiltinId::Pcset:
    if (arguments[0].isIdentifier()) {
      noteRedefinition(arguments[0]);
      return form(arguments[1]);
    }
    outline_.computesConstants = true;
    break;
  case BuiltinId::Constant:
    if (arguments[0].isIdentifier())
      return useConstant(arguments[0]);
    break;
  case BuiltinId::Closure: return closure(arguments);
  case BuiltinId::Tabled:
    if (arguments[0].isIdentifier())
      requireTablable(arguments[0]);
    break;
  case BuiltinId::Attach:
    if (arguments[0].isIdentifier())
      noteRedefinition(arguments[0]);
    break;
  case BuiltinId::Call:
  case BuiltinId::CallWith: outline_.closureCallers.push_back(scopes_.current()); break;
  case BuiltinId::Go:
    if (arguments[0].isIdentifier())
      return scopes_.use(
          {{Space::Label, arguments[0].text}, arguments.data(), Inspect, none, setting_});
    break;
  case BuiltinId::Load:
    if (script_.unloadable.contains(arguments.data()))
      report({Fault::UnloadableFile, arguments[0].span,
              arguments[0].text + " cannot be loaded as it stands: there is no such file, or it "
                                  "has a syntax error"});
    [[fallthrough]];
  case BuiltinId::Eval:
  case BuiltinId::Translate:
  case BuiltinId::Putrec:
  case BuiltinId::PatMatcher: scopes_.evaluate(); break;
  default: break;
  }
  forms(arguments);
}

/// A function whose first `names` arguments give names of variables, which it then uses.
void Walker::variableFunction(Nodes arguments, std::size_t names,
                              std::initializer_list<std::pair<std::size_t, Use::Kind>> uses) {
  const auto isWrittenOut = [](const Node& name) {
    return name.isIdentifier() || name.prefix == Prefix::Star;
  };
  for (const Node& name : arguments.first(names)) {
    if (!isWrittenOut(name)) {
      outline_.computesVariables = true;
      form(name);
    } else if (!name.isIdentifier()) {
      report({Fault::NotAForm,
              name.span,
              spelt(name) + " is a pattern; a function takes a variable by its bare name",
              {},
              Fix{name.span, spellName(name.text)}});
    }
  }
  forms(arguments.subspan(names));
  for (const auto& [position, kind] : uses)
    if (isWrittenOut(arguments[position]))
      useVariable(arguments[position], kind);
}

void Walker::specialForm(const Builtin& function, const Node& call) {
  const Nodes arguments = argumentsOf(call);
  const SaveAndRestore permanent(permanent_, permanent_ || function.id == BuiltinId::Perm ||
                                                 function.id == BuiltinId::Pprog);
  switch (function.id) {
  case BuiltinId::Quote: return data(arguments[0]);
  case BuiltinId::Form:
    if (!arguments[0].isList()) {
      report({Fault::MalformedForm, arguments[0].span, "FORM takes a list that is written out"});
      return opaque(arguments);
    }
    for (const Node& item : arguments[0].items)
      element(item);
    return;
  case BuiltinId::Mprint:
    for (const Node& argument : arguments)
      element(argument);
    return;
  case BuiltinId::Or:
  case BuiltinId::And:
  case BuiltinId::Do:
  case BuiltinId::Alt:
  case BuiltinId::Fp:
  case BuiltinId::Gate:
  case BuiltinId::Unfalse:
  case BuiltinId::Perm:
  case BuiltinId::Strg:
  case BuiltinId::Temp:
  case BuiltinId::Finally:
  case BuiltinId::Trap:
  case BuiltinId::Gather:
  case BuiltinId::Once: return forms(arguments);
  case BuiltinId::Rebind:
    outline_.computesConstants = outline_.computesConstants || !arguments[0].isIdentifier();
    return forms(arguments);
  case BuiltinId::Cond:
  case BuiltinId::If: return clauses(function, arguments);
  case BuiltinId::Prog:
  case BuiltinId::Pprog:
  case BuiltinId::Sprog:
  case BuiltinId::Tprog:
    scopes_.open();
    declareVariables(arguments[0]);
    blockBody(arguments.subspan(1));
    return scopes_.close();
  case BuiltinId::Loop:
  case BuiltinId::For: return loop(function, arguments);
  case BuiltinId::While:
  case BuiltinId::Until:
    scopes_.openLoop();
    forms(arguments);
    return scopes_.closeLoop();
  case BuiltinId::Find: return find(arguments);
  case BuiltinId::AllValues: return collect(arguments);
  case BuiltinId::Define: return define(call);
  case BuiltinId::Catch: {
    const bool wasCaught = std::exchange(setting_.caught, true);
    form(arguments[0]);
    setting_.caught = wasCaught;
    return form(arguments[1]);
  }
  case BuiltinId::Is: {
    form(arguments[1]);
    const SaveAndRestore subject(subject_, &arguments[1]);
    return pattern(arguments[0]);
  }
  default: return databaseFunction(function, call);
  }
}

void Walker::clauses(const Builtin& procedure, Nodes clauses) {
  for (const Node& clause : clauses) {
    if (!clause.isList(Bracket::Round) || clause.items.empty()) {
      report({Fault::MalformedForm, clause.span,
              "a clause of " + std::string(procedure.name) +
                  " is a list in round brackets that starts with its condition"});
      opaque({&clause, 1});
    } else if (procedure.role == Role::Function) {
      forms(clause.items);
    } else {
      for (const Node& item : clause.items)
        pattern(item);
    }
  }
}

void Walker::loop(const Builtin& function, Nodes arguments) {
  const Node& variable = arguments[0];
  if (!variable.isIdentifier()) {
    Finding finding{Fault::MalformedForm, variable.span,
                    std::string(function.name) + " takes the bare name of its variable first"};
    if (variable.kind != Node::Kind::Reference) {
      report(std::move(finding));
      return opaque(arguments);
    }
    finding.fix = {variable.span, spellName(variable.text)};
    report(std::move(finding));
  }
  // The variable exists while the list or the bound is evaluated; only FOR's has a value then.
  scopes_.open();
  declareVariable(variable, function.id == BuiltinId::Loop ? Declaration::Kind::Unset
                                                           : Declaration::Kind::Initialised);
  form(arguments[1]);
  useVariable(variable, Use::Kind::Assign);
  scopes_.openLoop();
  forms(arguments.subspan(2));
  scopes_.closeLoop();
  scopes_.close();
}

void Walker::find(Nodes arguments) {
  if (!mayBeFindMode(arguments[0]))
    report({Fault::MalformedForm, arguments[0].span,
            "the mode of FIND is ALL, a count, or (count min max)"});
  form(arguments[0]);
  collect(arguments.subspan(1));
}

/// What FIND and #ALL share: variables, a sample and a body.
void Walker::collect(Nodes arguments) {
  scopes_.open();
  declareVariables(arguments[0]);
  blockBody(arguments.subspan(2));
  element(arguments[1]); // §3.8 puts it in a list, so it may be a segment.
  scopes_.close();
}

} // namespace plener::check
