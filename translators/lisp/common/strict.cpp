#include "translators/lisp/common/strict.h"

#include "lang/plener/builtins.h"
#include "lang/plener/quoting.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

/// What the program does that takes this extension.
std::string_view purposeOf(std::string_view extension) {
  return llvm::StringSwitch<std::string_view>(extension)
      .Cases("#CLOSURE", "#CALL", "#APPLY", "#DEFINE", "a function as a value")
      .Cases("#LIST", "#SETCAR", "#SETCDR", "a list or a captured variable that changes")
      .Cases("#CONS", "#APPEND", "a dotted pair, or a list that may change")
      .Cases("#SINGLE", "#DOUBLE", "a float")
      .Case("#/", "a ratio")
      .Cases("#TRAP", "#THROW", "CATCH, THROW or an exit from another function")
      .Case("#FINALLY", "UNWIND-PROTECT")
      .Case("#REBIND", "binding a special variable")
      .Cases("#VALUES", "#GATHER", "multiple values")
      .Cases("#RECORD", "#SLOT", "#SETSLOT", "#TYPES", "a structure")
      .Cases("#TABLE", "#LOOKUP", "#STORE", "a hash table")
      .Cases("#TRANSLATE", "EVAL", "a form that is translated while the program runs")
      .Cases("#WRITE", "#COLUMN", "output that is not whole lines of capitals")
      .Default("");
}

/// The extension that the node itself is, if it is one.
std::optional<std::string> extensionAt(const Node& node) {
  if (node.kind == Node::Kind::String || node.kind == Node::Kind::Character)
    return node.kind == Node::Kind::String ? "strings" : "characters";
  if (node.isIdentifier() && (node.bars == Node::Bars::Written || !isIdentifierSpelling(node.text)))
    return "names between bars";
  if (!node.isList() || node.bracket == Bracket::Round || node.items.empty())
    return std::nullopt;
  const Builtin* called = findBuiltin(node.items[0].text, Builtin::Role::Function);
  return called != nullptr && called->isExtension() ? std::optional(node.items[0].text)
                                                    : std::nullopt;
}

std::optional<std::string> extensionIn(const Node& node) {
  std::optional<std::string> found = extensionAt(node);
  for (auto item = node.items.begin(); !found && item != node.items.end(); ++item)
    found = extensionIn(*item);
  return found;
}

} // namespace

void StrictCheck::run(const Lowered& lowered) {
  for (const Need& need : lowered.needs) {
    if (const std::optional<std::string> extension = extensionBehind(need))
      refuse(need.span, *extension, *extension == "#WRITE" ? purposeOf(*extension) : "");
    // The one starts its line and the other ends it, and the book can only print a line whole.
    const bool prints = need.spelling == "LISP:BOOK-PRINT" || need.spelling == "LISP:BOOK-LINE";
    if (prints && waysOfPrinting_.insert(need.spelling).second && waysOfPrinting_.size() > 1)
      refuse(need.span, "#WRITE", "output by both PRINT and FORMAT");
  }
  for (const Node& form : lowered.forms)
    checkOwn(form, form.span);
}

void StrictCheck::checkOwn(const Node& form, Span outer) {
  const Span span = form.span.known() ? form.span : outer;
  if (const std::optional<std::string> extension = extensionAt(form))
    refuse(span, *extension, purposeOf(*extension));
  for (const Node& item : form.items)
    checkOwn(item, span);
}

std::optional<std::string> StrictCheck::extensionBehind(const Need& need) {
  std::set<const Linker::Part*> met;
  for (std::deque<const Need*> pending{&need}; !pending.empty(); pending.pop_front()) {
    const Linker::Part* part = linker_.link(*pending.front());
    if (part == nullptr || !met.insert(part).second)
      continue;
    for (const Node& form : part->forms)
      if (std::optional<std::string> found = extensionIn(form))
        return found;
    for (const Need& each : part->needs)
      pending.push_back(&each);
  }
  return std::nullopt;
}

/// One reason is enough for a place, and for all within it.
void StrictCheck::refuse(Span span, const std::string& extension, std::string_view purpose) {
  const auto found = operators_.find({span.file, span.begin});
  const bool isBuiltin = extension.starts_with('#') || extension == "CHAR";
  std::string message = (found != operators_.end() ? found->second.brief() : "this") + " needs " +
                        (isBuiltin ? "the extension " : "") + extension;
  message.append(purpose.empty() ? "" : " for ")
      .append(purpose)
      .append(", which the book's Plэнер lacks");
  constexpr std::size_t mostRefusals = 100;
  const auto covers = [&](const Diagnostic& each) {
    return each.span.file == span.file && each.span.begin <= span.begin &&
           span.end <= each.span.end;
  };
  if (diagnostics_.size() < mostRefusals && std::ranges::none_of(diagnostics_, covers))
    diagnostics_.push_back({Severity::Error, "extension", span, std::move(message)});
}

} // namespace plener::lisp
