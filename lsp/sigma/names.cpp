#include "lsp/sigma/names.h"

#include "lang/sigma/check/walk.h"
#include "lsp/sigma/scopes.h"
#include "lsp/sigma/word_walk.h"

namespace plener::lsp::sigma_support {
namespace {

/// Finds the names of an item in its tree.
class TreeIndexer {
public:
  explicit TreeIndexer(Scopes& scopes) : scopes_(scopes) {}

  void index(const sigma::Item& item) {
    scopes_.enter();
    std::visit([this](const auto& each) { this->head(each); }, item);
    if (const sigma::Name* name = sigma::nameOf(item))
      scopes_.useGlobal(name->span, Role::Definition);
    for (const sigma::Parameter& each : sigma::Meaning::of(item).parameters())
      scopes_.declareLocal(Entity::Kind::Parameter, each.name.span);
    if (const sigma::Step* body = sigma::procedureOf(item)) {
      findCallingLoops(*body);
      step(*body);
    } else {
      sigma::walk(item, *this);
    }
  }

  void operator()(const sigma::Variable& variable) {
    scopes_.useGlobal(variable.sort.span);
    if (!isInHead(variable))
      scopes_.bind(Entity::Kind::Quantified, variable.name.span, variable.sort.text);
  }

  void operator()(const sigma::Reference& reference) {
    scopes_.useCallee(reference.name.span);
    for (const sigma::Name& argument : reference.arguments)
      scopes_.useCallee(argument.span);
  }

  void operator()(const sigma::Term& term) {
    if (term.kind == sigma::Term::Kind::Constant)
      constant(term.constant);
  }

  void operator()(const sigma::Port& port, const sigma::Context& context) {
    for (const sigma::Name* name : {&port.bare, &port.input, &port.output}) {
      if (!*name)
        continue;
      const sigma::Variable* binder = context.variable(name->text);
      if (binder != nullptr && !isInHead(*binder))
        scopes_.useBound(binder->name.span, name->span);
      else if (const Span element = elements_[name->text]; element.known())
        scopes_.useBound(element, name->span);
      else
        scopes_.useFree(name->span, name == &port.output ? Role::Write : Role::Read, implicit_);
    }
  }

private:
  void head(const sigma::Use& /*use*/) {}
  void head(const sigma::Run& /*run*/) { scopes_.enterStatement(); }

  void head(const sigma::Sort& sort) {
    scopes_.useGlobal(sort.element.span);
    for (const sigma::Constant& value : sort.values)
      constant(value, value.is(sigma::Constant::Kind::List) ? Role::Read : Role::Definition);
  }

  void head(const sigma::Relation& relation) {
    declare(Entity::Kind::Column, relation.columns);
    rows(relation.rows);
  }

  void head(const sigma::Predicate& predicate) {
    declare(Entity::Kind::Argument, predicate.variables);
    scopes_.useGlobal(predicate.valueSort.span);
  }

  void head(const sigma::Procedure& procedure) {
    scopes_.enterProcedure(procedure.name.text, procedure.isClosed);
    for (const sigma::Port& port : procedure.ports)
      scopes_.useFree(port.soleName().span, Role::Definition, implicit_);
  }

  void head(const sigma::Set& set) {
    scopes_.enterStatement();
    dynamics(set.variables, Role::Write);
    rows(set.rows);
  }

  void head(const sigma::Show& show) {
    scopes_.enterStatement();
    dynamics(show.variables, Role::Read);
  }

  void head(const sigma::Query& query) {
    declare(Entity::Kind::Answer, query.columns);
    if (query.columns.empty())
      implicit_ = Entity::Kind::Answer;
  }

  void declare(Entity::Kind kind, std::span<const sigma::Variable> variables) {
    for (const sigma::Variable& each : variables) {
      scopes_.declareLocal(kind, each.name.span, each.sort.text);
      headEnd_ = each.name.span.end;
    }
  }

  bool isInHead(const sigma::Variable& variable) const {
    return variable.name.span.end <= headEnd_;
  }

  void dynamics(std::span<const sigma::Name> variables, Role role) {
    for (const sigma::Name& each : variables)
      scopes_.useFree(each.span, role, implicit_);
  }

  void rows(std::span<const sigma::Row> all) {
    for (const sigma::Row& row : all)
      for (const sigma::Constant& value : row.values)
        constant(value);
  }

  void constant(const sigma::Constant& value, Role role = Role::Read) {
    if (value.is(sigma::Constant::Kind::Symbol))
      scopes_.useConstant(value.span, role);
    for (const sigma::Constant& each : value.items)
      constant(each);
  }

  /// Whether the step calls an open procedure.
  bool findCallingLoops(const sigma::Step& whole) {
    bool calls = whole.kind == sigma::Step::Kind::Call;
    for (const sigma::Step& each : whole.steps)
      calls |= findCallingLoops(each);
    if (calls && whole.kind == sigma::Step::Kind::Loop)
      callingLoops_.insert(&whole);
    return calls;
  }

  void step(const sigma::Step& whole) {
    if (whole.kind == sigma::Step::Kind::Loop)
      return loop(whole);
    dynamics(whole.variables, Role::Write);
    if (whole.steps.empty())
      sigma::walk(whole, *this);
    for (const sigma::Step& each : whole.steps)
      step(each);
  }

  /// An open procedure sees the element too, as it does all its caller's variables.
  void loop(const sigma::Step& whole) {
    const sigma::Name& element = whole.variables[0];
    const bool isShared = callingLoops_.contains(&whole);
    scopes_.useFree(whole.variables[1].span, Role::Read, implicit_);
    if (isShared)
      scopes_.useFree(element.span, Role::Write, implicit_);
    else
      scopes_.bind(Entity::Kind::Element, element.span);
    const Span outer = std::exchange(elements_[element.text], isShared ? Span{} : element.span);
    step(whole.steps[0]);
    elements_[element.text] = outer;
  }

  Scopes& scopes_;
  Offset headEnd_ = 0;
  Entity::Kind implicit_ = Entity::Kind::Undeclared;
  std::set<const sigma::Step*> callingLoops_;
  std::map<std::string_view, Span> elements_; ///< Of the loops around.
};

/// Tells the names of a damaged item by their neighbours.
class WordIndexer {
public:
  WordIndexer(const Source& source, Scopes& scopes, const sigma::DamagedItem& item)
      : source_(source), scopes_(scopes), item_(item), walk_(source) {}

  /// A head has been indexed by its tree, and its scope is still open.
  void index() {
    const Words words = source_.wordsIn(item_.span);
    if (!item_.head)
      enter(words.front());
    for (const Word& word : words) {
      walk_.take(word);
      if (item_.head && walk_.isInHead())
        continue;
      if (word.kind == Word::Kind::Variable)
        variable(word);
      else if (word.kind == Word::Kind::Name)
        name(word);
    }
  }

private:
  void enter(const Word& first) {
    const std::string_view keyword = source_.textOf(first);
    if (keyword == "proc")
      scopes_.enterProcedure({}, /*isClosed=*/true);
    else if (isProcedural(keyword))
      scopes_.enterStatement();
    else
      scopes_.enter();
  }

  void variable(const Word& word) {
    const Word* binder = walk_.binderOf(source_.textOf(word));
    if (binder == &word)
      return scopes_.bind(Entity::Kind::Quantified, word.span, walk_.sortAfter(word));
    if (binder != nullptr)
      return scopes_.useBound(binder->span, word.span);
    Entity::Kind implicit = Entity::Kind::Undeclared;
    if (walk_.isInHead())
      implicit = walk_.keyword() == "rel" ? Entity::Kind::Column : Entity::Kind::Argument;
    else if (walk_.keyword() == "query")
      implicit = Entity::Kind::Answer;
    scopes_.useFree(word.span, source_.textNear(word, -1) == "!" ? Role::Write : Role::Read,
                    implicit, walk_.sortAfter(word));
  }

  void name(const Word& word) {
    const std::string_view before = source_.textNear(word, -1);
    if (std::ranges::binary_search(item_.names, word.span, startsBefore, &sigma::Name::span))
      scopes_.useGlobal(word.span, Role::Definition);
    else if (before == ":" || before == "of")
      scopes_.useGlobal(word.span);
    else if (walk_.isInHead() && walk_.brackets().back().sign == '{')
      scopes_.declareLocal(Entity::Kind::Parameter, word.span);
    else if (isCalled(word))
      scopes_.useCallee(word.span);
    else
      scopes_.useConstant(word.span, walk_.keyword() == "sort" ? Role::Definition : Role::Read);
  }

  bool isCalled(const Word& word) const {
    const std::string_view text = source_.textOf(word);
    const std::string_view next = source_.textNear(word, 1);
    const WordWalk::Bracket& around = walk_.brackets().back();
    if (next == "(" || next == "{" || (around.sign == '{' && around.callee != nullptr))
      return true;
    // Else it is a step of its own, or a symbol.
    return around.callee == nullptr && (walk_.keyword() == "proc" || walk_.keyword() == "run") &&
           (scopes_.isParameter(text) || source_.declarations()[text].isOpenProcedure());
  }

  const Source& source_;
  Scopes& scopes_;
  const sigma::DamagedItem& item_;
  WordWalk walk_;
};

/// The name of the first data file, even if its relation is damaged.
const Word* findDataFile(const Source& source) {
  const Words words = source.words();
  const auto found = std::ranges::find_if(words, [&](const Word& each) {
    return each.kind == Word::Kind::String && source.textNear(each, -1) == "from";
  });
  return found == words.end() ? nullptr : &*found;
}

} // namespace

Index indexNames(const Source& source, std::vector<Entity>& entities,
                 const std::function<void()>& checkpoint) {
  entities.clear();
  Scopes scopes(source, entities);
  for (const sigma::Item& item : source.items()) {
    TreeIndexer(scopes).index(item);
    const Span span = sigma::spanOf(item);
    if (const auto* damaged = source.damageAt(span.begin);
        damaged != nullptr && damaged->span == span)
      WordIndexer(source, scopes, *damaged).index();
  }
  for (const sigma::DamagedItem& item : source.damaged())
    if (!item.head)
      WordIndexer(source, scopes, item).index();
  // Data may hold any symbol, now or later, and a renaming would not reach it.
  if (const Word* dataFile = findDataFile(source))
    scopes.implyConstants(dataFile->span);
  return std::move(scopes).finish(checkpoint);
}

} // namespace plener::lsp::sigma_support
