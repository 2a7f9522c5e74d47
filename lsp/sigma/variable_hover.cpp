#include "lang/sigma/check/walk.h"
#include "lsp/sigma/cursor.h"
#include "lsp/sigma/heads.h"
#include "lsp/sigma/hover_parts.h"

namespace plener::lsp::sigma_support {
namespace {

class VariableHover {
public:
  VariableHover(const Knowledge& knowledge, const Occurrence& at)
      : knowledge_(knowledge), source_(knowledge.source), at_(at),
        entity_(knowledge.names.entities[at.symbol]),
        name_(abbreviate(knowledge.names.index[at.symbol].name)) {
    for (const Occurrence& each : knowledge.names.index.occurrencesOf(at.symbol))
      places_.insert(each.span.begin);
    if (const sigma::Item* item = source_.itemAt(entity_.declared.begin))
      owner_ = sigma::Meaning::of(*item);
  }

  Markup describe() && {
    text_.listing(languageId,
                  entity_.sort.empty() ? name_ : (name_ + ": ").append(abbreviate(entity_.sort)));
    addOrigin();
    addPort();
    addSort();
    if (entity_.kind == Entity::Kind::Argument || entity_.kind == Entity::Kind::Column)
      addDirections();
    addBindings();
    return std::move(text_);
  }

private:
  void addOrigin() {
    text_.paragraph();
    switch (entity_.kind) {
    case Entity::Kind::Column: addOwner("A column"); break;
    case Entity::Kind::Argument: addOwner("An argument"); break;
    case Entity::Kind::Answer: text_.text("A column of the query"); break;
    case Entity::Kind::Quantified: addQuantifier(); break;
    case Entity::Kind::Element:
      text_.text("Each element of the list ");
      text_.code(abbreviate(source_.textNear(*source_.wordAt(entity_.declared.begin), 2)));
      text_.text(" in turn, in the loop");
      break;
    case Entity::Kind::Dynamic: addDynamic(); break;
    case Entity::Kind::TruthValue:
      text_.prose("Built in. A step with no `!` port adds `true` to it, if its formula holds.");
      return;
    default: text_.text("It is not declared."); return;
    }
    text_.text(" on ").text(describePlace(source_.sources(), entity_.declared)).text(".");
  }

  void addOwner(std::string_view noun) {
    text_.text(noun);
    if (!owner_.title().empty())
      text_.text(" of ").code(abbreviate(owner_.title()));
    text_.text(", declared");
  }

  void addQuantifier() {
    const Word* quantifier =
        Cursor(source_, entity_.declared.begin).walk.brackets().back().quantifier;
    if (quantifier != nullptr)
      text_.text("Bound by ").code(source_.textOf(*quantifier));
    else
      text_.text("Bound");
  }

  void addDynamic() {
    if (knowledge_.names.index[at_.symbol].kind == SymbolKind::Parameter) {
      const std::string_view mark = source_.textNear(*source_.wordAt(entity_.declared.begin), -1);
      const std::string_view known = mark == "?" ? "An input parameter" : "An unfixed parameter";
      return addOwner(mark == "!" ? "An output parameter" : known);
    }
    if (entity_.isInStatements)
      text_.prose("A dynamic variable that `set`, `run` and `show` share");
    else if (owner_.procedure != nullptr && owner_.procedure->isClosed)
      text_.text("A variable of ").code(abbreviate(owner_.title()));
    else
      text_.text("A variable that open procedures share with their caller");
    text_.text(", introduced");
  }

  void addPort() {
    if (entity_.kind != Entity::Kind::Dynamic && entity_.kind != Entity::Kind::Element)
      return;
    forEachNode([&](const sigma::Port& port) {
      if (port.input.span == at_.span)
        text_.paragraph().bold("Here").text(" it is an input port: the step reads its values.");
      else if (port.output.span == at_.span)
        text_.paragraph().bold("Here").text(" it is an output port: the step adds to its values.");
      else if (port.bare.span == at_.span)
        text_.paragraph().bold("Here").text(
            " it is unfixed: it gets one value from outside the step.");
    });
  }

  void addSort() {
    if (const sigma::Meaning sort = source_.declarations()[entity_.sort]; sort.sort != nullptr) {
      if (sort.sort->span.known() && source_.damageAt(sort.sort->name.span.begin) == nullptr)
        text_.listing(languageId, declarationOf(sort));
      return;
    }
    std::map<std::string_view, std::string_view> demands; // For each sort, the first to ask for it.
    const auto note = [&](const sigma::Name& callee, std::span<const sigma::Term> arguments,
                          const sigma::Context& context) {
      const sigma::Meaning meaning = source_.declarations()[callee.text];
      if (context.parameter(callee.text) != nullptr)
        return;
      for (std::size_t at = 0; at < std::min(arguments.size(), meaning.arity().value_or(0)); ++at)
        if (const std::string_view sort = meaning.sortOfPlace(at);
            !sort.empty() && isThis(arguments[at]))
          demands.emplace(sort, callee.text);
    };
    forEachNode(sigma::Overloaded{[&](const sigma::Formula& atom, const sigma::Context& context) {
                                    note(atom.callee.name, atom.terms, context);
                                  },
                                  [&](const sigma::Term& call, const sigma::Context& context) {
                                    note(call.callee.name, call.operands, context);
                                  }});
    if (demands.empty())
      return;
    text_.paragraph().text("It has no declared sort, but ");
    addList(text_, demands, [&](const auto& demand) {
      text_.code(abbreviate(demand.second))
          .text(" expects the sort ")
          .code(abbreviate(demand.first));
    });
    text_.text(".");
  }

  /// Whether it is known or found, in each reading of its own predicate or relation.
  void addDirections() {
    std::size_t place = 0;
    const std::size_t arity = owner_.arity().value_or(0);
    while (place < arity && placeName(owner_, place) != source_.textOf(at_.span))
      ++place;
    if (place == arity)
      return;
    std::map<char, std::set<std::string_view>> readings;
    for (const ReadingsInUse::Call& call : knowledge_.readings().calls())
      if (call.caller.isReached && nameSpanOf(call.callee) == nameSpanOf(owner_))
        readings[call.reading[place]].insert(call.reading);
    for (const auto& [mark, those] : readings) {
      text_.paragraph().text("It is an ").bold(mark == 'i' ? "input" : "output");
      addCodeList(text_.text(those.size() == 1 ? " in the reading " : " in the readings "), those);
      text_.text(".");
    }
  }

  void addBindings() {
    std::map<Offset, Span> binders;
    for (const ReadingsInUse::Call& call : knowledge_.readings().calls())
      if (std::ranges::any_of(call.found, [this](Offset each) { return places_.contains(each); }))
        binders.emplace(call.span.begin, call.span);
    if (binders.empty())
      return;
    text_.paragraph().text("It gets its value from ");
    addList(text_, binders, [&](const auto& binder) {
      // An equation has the span of one of its sides.
      if (source_.textOf(binder.second) == source_.textOf(at_.span))
        text_.text("an equation");
      else
        text_.code(source_.excerpt(binder.second));
      text_.text(" on ").text(describePlace(source_.sources(), binder.second));
    });
    text_.text(".");
  }

  bool isThis(const sigma::Term& term) const {
    const sigma::Port& port = term.port;
    return std::ranges::any_of(
        std::array{port.bare.span, port.input.span, port.output.span},
        [this](Span each) { return each.known() && places_.contains(each.begin); });
  }

  /// Of the item that the cursor is in.
  void forEachNode(auto visitor) const {
    if (const sigma::Item* item = source_.itemAt(at_.span.begin))
      sigma::walk(*item, visitor);
  }

  const Knowledge& knowledge_;
  const Source& source_;
  const Occurrence& at_;
  const Entity& entity_;
  std::string name_;
  std::set<Offset> places_; ///< Where it is written.
  sigma::Meaning owner_;    ///< The declaration that introduces it, if any.
  Markup text_;
};

} // namespace

Markup describeVariable(const Knowledge& knowledge, const Occurrence& at) {
  return VariableHover(knowledge, at).describe();
}

} // namespace plener::lsp::sigma_support
