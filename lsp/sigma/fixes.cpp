#include "lsp/sigma/fixes.h"

#include "lang/sigma/check/fresh_names.h"
#include "lang/sigma/check/walk.h"
#include "lang/source/unicode.h"
#include "lsp/sigma/cursor.h"

#include <llvm/ADT/StringExtras.h>
#include <set>

namespace plener::lsp::sigma_support {
namespace {

Fix insertion(Offset at, std::string text) {
  return {{Analysis::fileId, at, at}, std::move(text)};
}

/// Names for the places of a new declaration: those of the arguments, where they are variables.
std::vector<std::string> placesFor(std::span<const sigma::Term> arguments) {
  sigma::FreshNames taken;
  taken.take(sigma::truthValue);
  std::vector<std::string> names;
  for (const sigma::Term& each : arguments)
    names.push_back(
        taken.fresh(each.kind == sigma::Term::Kind::Port ? each.port.soleName().text : "X"));
  return names;
}

std::string enclosed(const std::vector<std::string>& places) {
  return std::string("(").append(llvm::join(places, ", ")).append(")");
}

/// A formula that is false and, unlike `FALSE`, binds the places, so that any call may use it.
std::string falseOf(std::vector<std::string> places) {
  for (std::string& place : places)
    place += " in []";
  return places.empty() ? "FALSE" : llvm::join(places, " and ");
}

/// The constants that stand where the sort is due, each once, as they are written.
std::string valuesOf(const Source& source, std::string_view sort) {
  std::set<sigma::Constant> seen;
  std::vector<std::string_view> values;
  const auto note = [&](const sigma::Meaning& owner, std::size_t place,
                        const sigma::Constant& value) {
    if (place < owner.arity().value_or(0) && owner.sortOfPlace(place) == sort &&
        seen.insert(value).second)
      values.push_back(source.textOf(value.span));
  };
  const auto noteCall = [&](const sigma::Reference& callee,
                            std::span<const sigma::Term> arguments) {
    for (std::size_t place = 0; place < arguments.size(); ++place)
      if (arguments[place].kind == sigma::Term::Kind::Constant)
        note(source.declarations()[callee.name.text], place, arguments[place].constant);
  };
  for (const sigma::Item& item : source.items()) {
    if (const auto* relation = std::get_if<sigma::Relation>(&item))
      for (const sigma::Row& row : relation->rows)
        for (std::size_t place = 0; place < row.values.size(); ++place)
          note(sigma::Meaning::of(item), place, row.values[place]);
    sigma::walk(item, sigma::Overloaded{
                          [&](const sigma::Formula& atom) { noteCall(atom.callee, atom.terms); },
                          [&](const sigma::Term& call) { noteCall(call.callee, call.operands); }});
  }
  return llvm::join(values, ", ");
}

class Fixer {
public:
  Fixer(const Source& source, const sigma::Item& item, const Diagnostic& diagnostic)
      : source_(source), item_(item), diagnostic_(diagnostic), at_(diagnostic.span),
        word_(source.textOf(at_)) {}

  std::vector<QuickFix> findAll() && {
    const std::string_view key = diagnostic_.code;
    if (key == "undeclared" && source_.wordAt(at_.begin)->kind == Word::Kind::Variable)
      declareVariable();
    else if (key == "undeclared" && !source_.declarations().has(word_))
      declareName();
    else if (key == "unbound" && !diagnostic_.notes.empty())
      declarePort(diagnostic_.notes.front().span);
    else if (key == "sort")
      extendSort();
    else if (key == "positive")
      fixes_.push_back({"Allow it with 'use stratified.'", {useStratified()}});
    return std::move(fixes_);
  }

private:
  void declareVariable() {
    const std::string name(word_);
    if (const auto* query = std::get_if<sigma::Query>(&item_)) {
      quantify(source_.wordsIn({at_.file, query->columns.back().name.span.end, at_.end}), "|",
               query->limit ? 3 : 1);
      const sigma::Variable& last = query->columns.back();
      offer("Add ", name, " to the columns",
            {insertion((last.sort ? last.sort : last.name).span.end, ", " + name)});
    } else if (const auto* predicate = std::get_if<sigma::Predicate>(&item_)) {
      if (!predicate->value)
        quantify(source_.wordsIn(predicate->span), ":=", 1);
      offer("Add ", name, " to the parameters", {newParameter(name)});
    }
  }

  /// The formula starts after the first `sign` of the words, and `trailing` words follow it.
  void quantify(Words words, std::string_view sign, std::size_t trailing) {
    const Word& first = *std::next(findWord(words, sign));
    const Words all = source_.wordsIn(sigma::spanOf(item_));
    const Word& last = all[all.size() - 1 - trailing];
    const std::string name(word_);
    offer("Bind ", name, " with 'exist'",
          {insertion(first.span.begin, "exist " + name + " ("), insertion(last.span.end, ")")});
  }

  Fix newParameter(const std::string& text) const {
    const Word& last = *std::prev(findWord(source_.wordsIn(sigma::spanOf(item_)), ")"));
    return insertion(last.span.end, last.kind == Word::Kind::Opener ? text : ", " + text);
  }

  void declareName() {
    const std::string_view before = source_.textNear(*source_.wordAt(at_.begin), -1);
    if (before == ":" || before == "of")
      return declare("sort", "sort",
                     std::string(" := {").append(valuesOf(source_, word_)).append("}."));
    const auto isHere = [&](const sigma::Reference& callee) {
      return callee.name.span == at_ && callee.arguments.empty();
    };
    const auto atom = [&](const sigma::Formula& formula, const sigma::Context& context) {
      if (!isHere(formula.callee))
        return;
      const std::vector<std::string> places = placesFor(formula.terms);
      if (!places.empty())
        declare("relation", "rel", enclosed(places) + " := {}.");
      define("predicate", "pred", enclosed(places) + " := " + falseOf(places) + ".", context);
    };
    const auto call = [&](const sigma::Term& term, const sigma::Context& context) {
      if (isHere(term.callee))
        define("function", "func", enclosed(placesFor(term.operands)) + " := 0.", context);
    };
    const auto step = [&](const sigma::Step& each) {
      if (isHere(each.callee))
        declare("procedure", "proc", " := TRUE.");
    };
    sigma::walk(item_, sigma::Overloaded{atom, call, step});
  }

  /// A flat file may have no definition, and only a stratified one may negate it.
  void define(std::string_view noun, std::string keyword, std::string_view rest,
              const sigma::Context& use) {
    if (source_.uses(sigma::Use::Feature::Flat))
      return;
    declare(noun, std::move(keyword), rest);
    if (std::vector<Fix>& edits = fixes_.back().edits;
        use.isNegated() && !source_.uses(sigma::Use::Feature::Stratified))
      edits.insert(edits.begin(), useStratified());
  }

  Fix useStratified() const {
    return insertion(above(source_.items().front()), "use stratified.\n");
  }

  void declare(std::string_view noun, std::string keyword, std::string_view rest) {
    offer(std::string("Declare the ").append(noun).append(" "), word_, "",
          {insertion(above(item_), keyword.append(" ").append(word_).append(rest).append("\n"))});
  }

  /// Of a procedure or a `run`, whose fault is an unfixed variable that is used there.
  void declarePort(Span use) {
    const std::string name(source_.textOf(use));
    std::vector<Offset> places;
    if (sigma::procedureOf(item_) == nullptr || at_ != sigma::spanOf(item_))
      return;
    sigma::walk(item_, [&](const sigma::Port& port, const sigma::Context& context) {
      if (port.isPlain() && port.bare.text == name && context.variable(name) == nullptr)
        places.push_back(port.span.begin);
    });
    if (std::ranges::find(places, use.begin) == places.end())
      return;
    for (const auto& [mark, role] : {std::pair("?", " an input port"), {"!", " an output port"}}) {
      std::vector<Fix> edits;
      edits.reserve(places.size());
      for (const Offset place : places)
        edits.push_back(insertion(place, mark));
      offer("Make ", name, role, std::move(edits));
    }
    if (std::holds_alternative<sigma::Procedure>(item_))
      offer("Add ", name, " to the parameters", {newParameter(name)});
  }

  void extendSort() {
    const sigma::Sort* sort = Cursor(source_, at_.begin).sortDue();
    if (sort == nullptr || sort->kind != sigma::Sort::Kind::Enumeration ||
        source_.wordAt(at_.begin)->kind == Word::Kind::Variable)
      return;
    const Words words = source_.wordsIn(sort->span);
    const Word& last = words[words.size() - 3];
    offer("Add ", word_, " to the sort '" + abbreviate(sort->name.text).append("'"),
          {insertion(last.span.end, std::string(sort->values.empty() ? "" : ", ").append(word_))});
  }

  /// Where a new item may go without parting this one from its comment.
  Offset above(const sigma::Item& item) const {
    const SourceFile& file = source_.file();
    const Span span = sigma::spanOf(item);
    std::uint32_t line = file.locate(span.begin).line;
    if (!source_.wordsIn({span.file, file.lineStarts()[line - 1], span.begin}).empty())
      return span.begin;
    Offset start = span.begin;
    for (const sigma::Comment& comment : llvm::reverse(source_.comments())) {
      if (comment.span.begin >= span.begin)
        continue;
      const LineColumn place = file.locate(comment.span.begin);
      if (file.locate(comment.span.end).line + 1 < line || place.column > 1 ||
          !source_.wordsIn({span.file, comment.span.end, start}).empty())
        break;
      line = place.line;
      start = comment.span.begin;
    }
    return start;
  }

  Words::iterator findWord(Words words, std::string_view text) const {
    return std::ranges::find_if(words,
                                [&](const Word& each) { return source_.textOf(each) == text; });
  }

  void offer(std::string verb, std::string_view name, std::string_view rest,
             std::vector<Fix> edits) {
    verb.append("'").append(abbreviate(name)).append("'").append(rest);
    fixes_.push_back({std::move(verb), std::move(edits)});
  }

  const Source& source_;
  const sigma::Item& item_;
  const Diagnostic& diagnostic_;
  Span at_;
  std::string_view word_;
  std::vector<QuickFix> fixes_;
};

} // namespace

std::vector<QuickFix> findFixes(const Source& source, const Diagnostic& diagnostic) {
  const sigma::Item* item = source.itemAt(diagnostic.span.begin);
  return item != nullptr ? Fixer(source, *item, diagnostic).findAll() : std::vector<QuickFix>();
}

} // namespace plener::lsp::sigma_support
