// What the head of a call may mean, and whether the call fits it.

#include "lang/plener/check/walker.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace plener::check {
namespace {

using llvm::SaveAndRestore;
using Role = Builtin::Role;

/// A pattern may call a function too, but the matcher of that name comes first (§2.6).
const Builtin* builtinFor(std::string_view name, Role role) {
  const Builtin* found = findBuiltin(name, role);
  return found != nullptr ? found : findBuiltin(name, Role::Function);
}

bool isCallable(const Meaning& meaning, Role role) {
  return meaning.kind == Meaning::Kind::Function ||
         (meaning.kind == Meaning::Kind::Matcher && role == Role::Matcher);
}

std::string whyNotCallable(const std::string& name, Meaning::Kind kind) {
  if (kind == Meaning::Kind::Matcher)
    return name + " is a matcher, which can be called only in a pattern";
  if (kind == Meaning::Kind::Theorem)
    return name + " is a theorem, which is called by a pattern or with APPLY";
  return name + " is a constant, not a procedure; its value is written :" + name;
}

Names procedureNames(const Meanings& meanings, Role role, bool strict) {
  Names names = meanings.namesOf(Meaning::Kind::Function);
  if (role == Role::Matcher) {
    const Names& matchers = meanings.namesOf(Meaning::Kind::Matcher);
    names.insert(names.end(), matchers.begin(), matchers.end());
  }
  for (const Builtin& each : allBuiltins())
    if ((each.role == Role::Function || role == Role::Matcher) && !(strict && each.isExtension()))
      names.push_back(each.name);
  return names;
}

Finding wrongCount(const Builtin& procedure, const Node& call) {
  const std::string& name = call.items.front().text;
  const std::size_t count = argumentsOf(call).size();
  std::string usage = "it is written [" + name + (procedure.parameters.empty() ? "" : " ") +
                      std::string(procedure.parameters) + "]";
  if (procedure.role == Role::Matcher && findBuiltin(name, Role::Function) != nullptr)
    usage = "in a pattern " + name + " is the matcher, not the function; " + usage;
  return {Fault::ArgumentCount,
          call.span,
          describeArgumentCount(name, procedure.minArguments, procedure.maxArguments, count),
          {{std::move(usage)}}};
}

} // namespace

void Walker::call(const Node& call, Role role) {
  const SaveAndRestore doubt(setting_.doubt, lastingDoubt_);
  const Node& head = call.items.front();
  const Nodes arguments = argumentsOf(call);
  if (head.isIdentifier()) {
    namedCall(call, role);
  } else if (isComputedHead(head)) {
    computedCall(call, role);
  } else if (isNumber(head)) {
    if (arguments.size() != 1)
      report({Fault::ArgumentCount, call.span,
              describeArgumentCount("a call by number", 1, 1, arguments.size())});
    forms(arguments);
  } else {
    Finding finding{Fault::IllegalHead, head.span,
                    "a call starts with a name, a number, a .variable or a :constant"};
    if (head.isList(Bracket::Square))
      finding.notes.push_back({"to choose an element by a computed number, use ELEM"});
    report(std::move(finding));
    opaque(call.items);
  }
}

void Walker::computedCall(const Node& call, Role role) {
  static const Note unevaluated{
      "not an error, as the call around it has a computed name, and may not evaluate it"};
  element(call.items.front());
  // The arguments of a matcher are as likely to be patterns as forms.
  if (role == Role::Matcher)
    return opaque(argumentsOf(call));
  scopes_.evaluate();
  const SaveAndRestore lastingDoubt(lastingDoubt_, &unevaluated);
  setting_.doubt = lastingDoubt_;
  for (const Node& argument : argumentsOf(call))
    element(argument);
}

void Walker::namedCall(const Node& call, Role role) {
  const std::string& name = call.items.front().text;
  const Nodes arguments = argumentsOf(call);
  const PossibleMeanings possible = meanings_.at(name, moment_);
  const Builtin* builtin = possible.original ? builtinFor(name, role) : nullptr;
  if (setting_.doubt == nullptr) {
    const bool isBuiltin = possible.original && builtinFor(name, Role::Matcher) != nullptr;
    setting_.doubt = script_.doubtAbout(name, isBuiltin, moment_);
  }
  if (!possible.given.empty())
    outline_.callers[name].push_back(scopes_.current());
  if (llvm::any_of(possible.given, [](const GivenMeaning& each) { return each.meaning->closure; }))
    outline_.closureCallers.push_back(scopes_.current());
  if (possible.mayBe(Meaning::Kind::Unknown))
    return opaque(arguments);

  std::vector<const Meaning*> fitting;
  for (const GivenMeaning& each : possible.given)
    if (isCallable(*each.meaning, role) && each.meaning->accepts(arguments.size()))
      fitting.push_back(each.meaning);
  const bool builtinFits = builtin != nullptr && builtin->accepts(arguments.size());

  if (strict_ && builtin != nullptr && builtin->isExtension() && fitting.empty() &&
      (builtinFits || possible.given.empty()))
    refuseExtension(call.items.front(), name);
  if (fitting.empty())
    return builtinFits ? builtinCall(*builtin, call) : refuseCall(call, role, builtin, possible);
  if (fitting.size() == 1 && !builtinFits)
    return definedCall(*fitting.front(), arguments);

  // Any of several definitions may be in force; only what they agree on can be checked.
  const bool allEvaluate = (!builtinFits || builtin->evaluation == Builtin::Class::Subr) &&
                           std::all_of(fitting.begin(), fitting.end(),
                                       [](const Meaning* each) { return each->evaluatesAll; });
  if (!allEvaluate)
    return opaque(arguments);
  for (const Node& argument : arguments)
    element(argument);
}

void Walker::builtinCall(const Builtin& procedure, const Node& call) {
  const Node& head = call.items.front();
  if (procedure.evaluation == Builtin::Class::Subr)
    plainFunction(procedure, argumentsOf(call));
  else if (procedure.role == Role::Function)
    specialForm(procedure, call);
  else
    specialMatcher(procedure, call);

  if (procedure.id == BuiltinId::Return)
    scopes_.use({{Space::Block, ""}, &head, Use::Kind::Inspect, none, setting_});
}

void Walker::definedCall(const Meaning& meaning, Nodes arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (meaning.starred[meaning.variadic ? 0 : i])
      data(arguments[i]);
    else if (meaning.variadic)
      element(arguments[i]);
    else
      form(arguments[i]);
  }
}

/// Reports a call that fits nothing that its name may mean. The program's own definitions are the
/// likeliest to be meant, so they are blamed first.
void Walker::refuseCall(const Node& call, Role role, const Builtin* builtin,
                        const PossibleMeanings& possible) {
  const Node& head = call.items.front();
  const Nodes arguments = argumentsOf(call);
  const auto& given = possible.given;
  const auto callable = std::find_if(given.begin(), given.end(), [role](const GivenMeaning& each) {
    return isCallable(*each.meaning, role);
  });

  bool evaluated = false;
  if (callable != given.end()) {
    const std::size_t wanted = callable->meaning->starred.size();
    report({Fault::ArgumentCount,
            call.span,
            describeArgumentCount(head.text, wanted, wanted, arguments.size()),
            {{head.text + " is defined here", callable->name->span}}});
    evaluated = callable->meaning->evaluatesAll;
  } else if (builtin != nullptr) {
    report(wrongCount(*builtin, call));
    evaluated = builtin->evaluation == Builtin::Class::Subr;
    outline_.computesVariables = true; // The arguments may have been meant as names.
  } else if (!refuseNonFunction(head, possible)) {
    return unknownCall(call, role);
  }
  return evaluated ? forms(arguments) : opaque(arguments);
}

/// Gives false if the name has no meaning at all.
bool Walker::refuseNonFunction(const Node& name, const PossibleMeanings& possible) {
  if (!possible.given.empty()) {
    const GivenMeaning& given = possible.given.front();
    report({Fault::NotCallable,
            name.span,
            whyNotCallable(name.text, given.meaning->kind),
            {{name.text + " is defined here", given.name->span}}});
    return true;
  }
  if (findBuiltin(name.text, Role::Matcher) == nullptr)
    return false;
  report({Fault::NotCallable, name.span, whyNotCallable(name.text, Meaning::Kind::Matcher)});
  return true;
}

/// Gives the name that is likely to be meant.
std::optional<std::string> Walker::refuseUnknown(const Node& name, Role role, const char* use) {
  Finding finding{Fault::UnknownProcedure, name.span, "unknown procedure " + name.text};
  std::optional<std::string> meant;
  if (const Node* later = meanings_.firstGiven(name.text)) {
    finding.message = name.text + " is " + use + " before it is defined";
    finding.notes.push_back({name.text + " is defined here", later->span});
    meant = name.text;
  } else if (!setting_.quiet) {
    meant = reporter_.suggestName(finding, name,
                                  [&] { return procedureNames(meanings_, role, strict_); });
  }
  report(std::move(finding));
  return meant;
}

void Walker::unknownCall(const Node& call, Role role) {
  const std::optional<std::string> meant = refuseUnknown(call.items.front(), role, "called");

  // The arguments are checked as forms, unless there is a sign that they are something else.
  bool evaluated = role == Role::Function && setting_.doubt == nullptr;
  if (meant) {
    if (const Node* definition = meanings_.firstGiven(*meant))
      outline_.callers[definition->text].push_back(scopes_.current());
    const Builtin* builtin = builtinFor(*meant, role);
    evaluated = evaluated && (builtin == nullptr || builtin->evaluation == Builtin::Class::Subr);
    const PossibleMeanings possible = meanings_.at(*meant, {.orLater = true});
    for (const GivenMeaning& each : possible.given)
      evaluated = evaluated && each.meaning->evaluatesAll;
  }
  if (!evaluated)
    return opaque(argumentsOf(call));
  scopes_.evaluate();
  for (const Node& argument : argumentsOf(call))
    element(argument);
}

} // namespace plener::check
