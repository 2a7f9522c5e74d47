// Calls of functions, and the library's inline forms.

#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/library.h"
#include "translators/lisp/common/symbols.h"

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

std::optional<std::size_t> parameterOf(const Expr& expr, const Inline& rule) {
  for (std::size_t index = 0; expr.is(Kind::Read) && index < rule.parameters.size(); ++index)
    if (expr.datum.text() == rule.parameters[index].text())
      return index;
  return std::nullopt;
}

/// Decides whether putting each argument in its parameter's place keeps what a call would do.
class OrderCheck {
public:
  OrderCheck(const Inline& rule, std::span<const Expr> arguments)
      : rule_(rule), arguments_(arguments) {}

  bool holds() {
    const auto last = std::find_if(arguments_.rbegin(), arguments_.rend(),
                                   [](const Expr& each) { return !each.isSimple(); });
    decisive_ = arguments_.rend() - last;
    visit(rule_.body, false);
    skipConstants();
    return inOrder_ && next_ >= decisive_;
  }

private:
  void skipConstants() {
    while (next_ < decisive_ && arguments_[next_].is(Kind::Constant))
      ++next_;
  }

  /// An operand is evaluated once, and gives one value.
  void visit(const Expr& expr, bool isOperand) {
    skipConstants();
    if (const auto index = parameterOf(expr, rule_)) {
      if (next_ < decisive_ && !arguments_[*index].is(Kind::Constant))
        inOrder_ &= isOperand && *index == next_++;
      else if (!arguments_[*index].isSimple() ||
               (*index < decisive_ && !arguments_[*index].is(Kind::Constant)))
        inOrder_ = false;
      return;
    }
    const bool isCall =
        (expr.is(Kind::Call) || expr.is(Kind::Primitive)) && (isOperand || &expr == &rule_.body);
    for (const Expr& part : expr.parts)
      visit(part, isCall);
    skipConstants();
    // Nothing may happen before the last argument that does something.
    inOrder_ &= expr.is(Kind::Constant) || expr.is(Kind::Closure) || next_ >= decisive_;
  }

  const Inline& rule_;
  std::span<const Expr> arguments_;
  std::size_t decisive_ = 0; ///< The arguments from here on are all simple.
  std::size_t next_ = 0;
  bool inOrder_ = true;
};

void substitute(Expr& expr, const Inline& rule, std::vector<Expr>& arguments, Span span) {
  if (const auto index = parameterOf(expr, rule)) {
    Expr& argument = arguments[*index];
    expr = argument.isSimple() ? Expr(argument) : std::move(argument);
    return;
  }
  expr.span = span;
  for (Expr& part : expr.parts)
    substitute(part, rule, arguments, span);
}

/// With no DEFUN, the inline form with the fewest arguments is also the function.
std::ptrdiff_t firstInline(const LibraryEntry& entry) {
  return std::ranges::find_if_not(entry.inlines, &std::string_view::empty) - entry.inlines.begin();
}

} // namespace

/// Null for a function of the program's.
const LibraryEntry* Expander::useFunction(const Sexp& name, Span span) {
  if (name.text().starts_with(role::setf))
    environment_.usage.calls.emplace(name.text());
  if (!isInLibrarysSpace(name.text()))
    return nullptr;
  const LibraryEntry* entry = findInLibrary(name.text());
  if (entry == nullptr)
    throw Fault{span, name.brief() + " is not supported"};
  environment_.usage.noteFunction(name.text());
  if (name.isSymbol("PPRINT"))
    noteSymbol(Sexp::symbol("*PRINT-PRETTY*"));
  return entry;
}

Expr Expander::functionCall(const Sexp& name, std::vector<Expr> arguments, Span span) {
  if (const auto position = controlPosition(name.text()); position && *position < arguments.size())
    environment_.usage.computesFormats |= !arguments[*position].is(Kind::Constant);
  if (name.isSymbol("LISP:FUNCTION") && arguments.at(0).is(Kind::Constant)) {
    const Sexp& named = arguments[0].datum;
    if (named.isSymbol() && !named.isConstant() && findLocal(named.text()) == nullptr &&
        !isSyntax(named.text()) && !macroFunction(named))
      return expand(make({"FUNCTION", named}, span));
  }

  const Inline* rule = nullptr;
  bool callIsAsGood = false;
  if (const LibraryEntry* entry = findInLibrary(name.text());
      entry != nullptr && findLocal(name.text()) == nullptr) {
    rule = library_.libraryInline(*entry, arguments.size());
    callIsAsGood = entry->definition.empty() && firstInline(*entry) == std::ssize(arguments);
  } else if (const auto own = environment_.inlines.find(name.text());
             own != environment_.inlines.end() && findLocal(name.text()) == nullptr &&
             own->second.parameters.size() == arguments.size()) {
    rule = &own->second;
    environment_.usage.changesLists |= rule->changesLists;
  }
  const bool fits = rule != nullptr && OrderCheck(*rule, arguments).holds();
  if (rule == nullptr || (!fits && callIsAsGood))
    return node(Kind::Call, span, name, std::move(arguments));

  Expr held = node(Kind::Let, span);
  for (std::size_t index = 0; !fits && index < arguments.size(); ++index) {
    if (arguments[index].is(Kind::Constant))
      continue;
    const std::string_view hint = symbolName(rule->parameters[index].text());
    held.names.push_back(environment_.reading.makeSymbol("%" + std::string(hint), span));
    held.parts.push_back(
        std::exchange(arguments[index], node(Kind::Read, span, held.names.back())));
  }
  Expr body = rule->body;
  substitute(body, *rule, arguments, span);
  if (fits)
    return body;
  held.parts.push_back(std::move(body));
  return held;
}

const Inline* Expander::libraryInline(const LibraryEntry& entry, std::size_t count) {
  if (count >= entry.inlines.size() || entry.inlines[count].empty())
    return nullptr;
  const std::string_view packed = entry.inlines[count];
  auto found = unpacked_.find(packed.data());
  if (found == unpacked_.end())
    found = unpacked_.emplace(packed.data(), makeInline(unpack(packed))).first;
  return &found->second;
}

/// From `(LISP:DEFINLINE name parameters form)`.
Inline Expander::makeInline(const Sexp& definition) {
  const bool changedLists = std::exchange(environment_.usage.changesLists, false);
  std::vector<Local> locals = std::exchange(locals_, {});
  Inline rule{{definition[2].items().begin(), definition[2].items().end()},
              progn(definition.from(3), definition.span())};
  rule.changesLists = std::exchange(environment_.usage.changesLists, changedLists);
  locals_ = std::move(locals);
  return rule;
}

Expr Expander::expandEntry(const LibraryEntry& entry) {
  if (!entry.definition.empty())
    return expand(unpack(entry.definition));
  return expand(make({"DEFUN", unpack(entry.inlines.at(firstInline(entry))).from(1)}, {}));
}

} // namespace plener::lisp
