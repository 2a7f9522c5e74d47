#include "translators/lisp/common/symbols.h"
#include "translators/lisp/lisp15/forms.h"

#include <algorithm>
#include <llvm/ADT/STLExtras.h>

// A variable that lives in the a-list is a pair there. The text that binds it keeps that pair in a
// lexical variable of the same name, so that only free variables are searched for.
namespace plener::lisp::lisp15 {
namespace {

bool isTruthValue(const Sexp& name) {
  return name.isSymbol("T") || name.isSymbol("*T*") || name.isSymbol("F");
}

Sexp quoted(const Sexp& name) {
  return make({"QUOTE", name}, name.span());
}

} // namespace

/// Constants come before bindings.
Sexp Forms::reference(const Sexp& name, Use use) {
  const Span span = name.span();
  if (name.isSymbol("F"))
    return Sexp::list({}, span);
  if (isTruthValue(name))
    return use.kind == Use::Kind::Test ? Sexp::symbol("T", span) : make({"QUOTE", "*T*"}, span);
  facts_.showsAlist.learn(name.text() == alistParameter_.text());

  const bool isLocal = find(name) != nullptr;
  const bool mayBeConstant = facts_.mayBeConstant(name.text());
  const std::optional<std::string_view> character = characterNamed(name.text());
  if (character && !isLocal && !facts_.bound.contains(name.text()) &&
      !facts_.constants.contains(name.text()))
    return quoted(Sexp::symbol(*character, span));
  if (!mayBeConstant)
    return binding(name);
  if (!isLocal && !mayBeBound(name))
    return make({"LISP:CONSTANT-1.5", quoted(name)}, span);
  return make(
      {"IF", {"LISP:APVAL-1.5", quoted(name)}, {"LISP:CONSTANT-1.5", quoted(name)}, binding(name)},
      span);
}

Sexp Forms::binding(const Sexp& name) {
  const Variable* variable = find(name);
  if (variable != nullptr && !variable->local.isNil())
    facts_.labelValues.learn(name.text());
  if (variable == nullptr && !mayBeBound(name))
    throw Fault{name.span(), "the variable " + name.brief() + " is bound nowhere"};
  if (!inAlist(name))
    return spelt(name);
  return make({"PLENER:#CDR", variable != nullptr
                                  ? spelt(name)
                                  : make({"LISP:BINDING-1.5", quoted(name)}, name.span())},
              name.span());
}

Sexp Forms::assignment(const Sexp& name, const Sexp& value, Span span) {
  const Sexp place = binding(name);
  return inAlist(name) ? make({"PLENER:#SETCDR", place[1], value}, span)
                       : make({"SETQ", place, value}, span);
}

Sexp Forms::constantAssignment(const Sexp& name, const Sexp& value, Span span) {
  facts_.constants.learn(name.text());
  return make({"LISP:CSET-1.5", quoted(name), value}, span);
}

/// Null if the text does not show which binding is meant.
const Forms::Variable* Forms::find(const Sexp& name) {
  const auto found = places_.find(name.text());
  if (found == places_.end() || found->second.empty()) {
    facts_.free.learn(name.text());
    return nullptr;
  }
  // A LABEL may be called again from within a binding that it makes itself.
  const std::size_t place = found->second.back();
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && frame->outerVariables > place;
       ++frame) {
    if (!frame->isLabel)
      continue;
    frame->reached.emplace(name.text());
    if (inAlist(name))
      return nullptr;
  }
  return &variables_[place];
}

bool Forms::mayBeBound(const Sexp& name) const {
  return facts_.isUnknown || facts_.bound.contains(name.text()) ||
         (facts_.isOpen() && facts_.quoted.contains(name.text()));
}

bool Forms::inAlist(const Sexp& name) const {
  return facts_.isDynamic(name.text()) && facts_.keepsAlist();
}

bool Forms::anyDynamic(Sexps names) const {
  return std::any_of(names.begin(), names.end(),
                     [&](const Sexp& name) { return facts_.isDynamic(name.text()); });
}

bool Forms::anyDynamicSince(std::size_t variables) const {
  return std::any_of(variables_.begin() + static_cast<std::ptrdiff_t>(variables), variables_.end(),
                     [&](const Variable& each) { return facts_.isDynamic(each.name.text()); });
}

void Forms::declare(const Sexp& names, std::string_view owner) {
  if (!names.isList())
    malformed(owner, "a list of variables", names);
  Names seen;
  for (const Sexp& name : names.items()) {
    if (!name.isSymbol())
      malformed(owner, "a variable", name);
    if (!seen.emplace(name.text()).second)
      throw Fault{name.span(), std::string(owner) + " binds " + name.brief() + " twice"};
    places_[std::string(name.text())].push_back(variables_.size());
    variables_.push_back({name});
  }
  for (const auto& name : seen)
    facts_.bound.learn(name);
  for (Frame& frame : frames_)
    if (frame.isLabel)
      frame.rebound.insert(seen.begin(), seen.end());
}

Sexp Forms::bind(Sexps names, Sexps values, const Sexp& body, Span span) const {
  std::vector<Sexp> bindings;
  std::vector<Sexp> pairs;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const Sexp& name = names[index];
    if (inAlist(name)) {
      pairs.push_back(spelt(name));
      bindings.push_back(make({spelt(name), {"PLENER:#CONS", quoted(name), values[index]}}, span));
    } else {
      bindings.push_back(make({spelt(name), values[index]}, span));
    }
  }
  Sexp inner = body;
  if (!pairs.empty()) {
    const Sexp alist = Sexp::symbol("LISP:*ALIST-1.5*", span);
    Sexp longer = alist;
    for (const Sexp& pair : llvm::reverse(pairs))
      longer = make({"PLENER:#CONS", pair, longer}, span);
    inner = make({"LET", Sexp::list({make({alist, longer}, span)}, span), body}, span);
  }
  return bindings.empty() ? inner : make({"LET", Sexp::list(bindings, span), inner}, span);
}

/// Some of the names that LISP 1.5 may bind would mean more than a name to the core.
Sexp Forms::spelt(const Sexp& name) {
  const std::string_view text = name.text();
  return text == "T" || text.starts_with('&')
             ? Sexp::symbol("#:" + std::string(text) + "#variable", name.span())
             : name;
}

Sexp Forms::fresh(std::string_view hint, Span span) {
  return Sexp::symbol("#:" + std::string(hint) + "#doublet" + std::to_string(++freshNames_), span);
}

std::vector<Sexp> Forms::freshFor(Sexps names) {
  std::vector<Sexp> others;
  for (const Sexp& name : names)
    others.push_back(fresh(symbolName(name.text()), name.span()));
  return others;
}

} // namespace plener::lisp::lisp15
