#include "lang/plener/check/effects.h"

#include "lang/plener/builtins.h"
#include "lang/plener/check/definition.h"

#include <unordered_map>

namespace plener::check {
namespace {

using Effects = unsigned;
constexpr Effects reads = 1U << 0U;
constexpr Effects evaluates = 1U << 1U;
constexpr Effects callsByValue = 1U << 2U;     ///< By a computed head, or by PAT.
constexpr Effects buildsDefinition = 1U << 3U; ///< Has a DEFINE whose name is not written out.
constexpr Effects loadsUnseen = 1U << 4U;
constexpr Effects translates = 1U << 5U;
constexpr Effects namesClosure = 1U << 6U; ///< Has a #DEFINE whose name is not written out.

/// A name or a step. Its effects are those of all that it mentions.
struct Vertex {
  Effects effects = 0;
  bool defined = false;
  std::vector<Vertex*> mentionedBy = {};
};

void spread(Vertex& source, Effects effect) {
  std::vector<Vertex*> pending{&source};
  while (!pending.empty()) {
    Vertex* vertex = pending.back();
    pending.pop_back();
    if ((vertex->effects & effect) != 0)
      continue;
    vertex->effects |= effect;
    pending.insert(pending.end(), vertex->mentionedBy.begin(), vertex->mentionedBy.end());
  }
}

/// Whether a built-in runs each of its arguments at most once and no other code, leaves no fork,
/// and returns.
bool runsStraight(const Builtin& function) {
  switch (function.id) {
  case BuiltinId::Go:
  case BuiltinId::Among:
  case BuiltinId::Eval:
  case BuiltinId::Call:
  case BuiltinId::CallWith:
  case BuiltinId::Translate:
  case BuiltinId::Throw:
  case BuiltinId::Error:
  case BuiltinId::Halt:
  case BuiltinId::Load: return false;
  case BuiltinId::Prog:
  case BuiltinId::Do:
  case BuiltinId::Cond:
  case BuiltinId::And:
  case BuiltinId::Or:
  case BuiltinId::Catch:
  case BuiltinId::Rebind:
  case BuiltinId::Finally:
  case BuiltinId::Trap:
  case BuiltinId::Gather:
  case BuiltinId::Mprint: return true;
  default: return function.evaluation == Builtin::Class::Subr;
  }
}

class EffectTracer {
public:
  explicit EffectTracer(Script& script) : script_(script), steps_(script.steps.size()) {}

  void trace() {
    for (std::size_t i = 0; i < steps_.size(); ++i)
      addStep(script_.steps[i], steps_[i]);
    script_.makesNames =
        names_.contains("READ") || names_.contains("LTA") || names_.contains("#NAME");
    const bool switchesInput = names_.contains("ACTIVE");

    for (const char* caller :
         {"ACHIEVE", "DRAW", "CHANGE", "GOAL", "APPLY", "USE", "USE1", "TRY", "FILTER"})
      anyTheorem_.mentionedBy.push_back(&names_[caller]);
    spread(names_["READ"], reads);
    spread(names_["EVAL"], evaluates);
    spread(names_["PAT"], callsByValue);
    if (Vertex& translator = names_["#TRANSLATE"]; !translator.defined)
      spread(translator, translates);
    for (const auto& [vertex, effect] : sources_)
      spread(*vertex, effect);

    findOpenings();
    findCards(switchesInput ? Step::Reading::Perhaps : Step::Reading::Surely);
  }

private:
  /// Whether the step only files a body away.
  static bool defines(const Step& step) { return nameGivenTo("DEFINE", *step.form) != nullptr; }

  void addStep(const Step& step, Vertex& vertex) {
    addMentions(*step.form, vertex);
    if (step.loadsUnseen)
      sources_.emplace_back(&vertex, loadsUnseen);
    if (!defines(step))
      return;
    vertex.mentionedBy.push_back(&names_[step.form->items[1].text]);
    const auto reading = readDefinition(*step.form);
    if (const auto* read = std::get_if<Definition>(&reading); read != nullptr && read->isTheorem())
      vertex.mentionedBy.push_back(&anyTheorem_);
  }

  void addMentions(const Node& node, Vertex& step, bool isHead = false) {
    if (node.isIdentifier()) {
      auto& users = names_[node.text].mentionedBy;
      if (users.empty() || users.back() != &step)
        users.push_back(&step);
      if (!isHead)
        script_.operands.insert(node.text);
      if (node.text == "DEFINE")
        sources_.emplace_back(&step, buildsDefinition);
    } else if (isHead && isComputedHead(node)) {
      sources_.emplace_back(&step, callsByValue);
    }

    if (isCallOf(node, "#DEFINE") && nameGivenTo("#DEFINE", node) == nullptr)
      sources_.emplace_back(&step, namesClosure);

    Nodes items = node.items;
    if (const Node* name = nameGivenTo("DEFINE", node)) {
      names_[name->text].defined = true;
      items = items.subspan(2);
    }
    for (const Node& item : items)
      addMentions(item, step, isCall(node) && &item == node.items.data());
  }

  /// The first step that may have one of the effects. If only a body that no step calls has one,
  /// the opening comes after the last step: the file may be a library.
  std::optional<Opening> firstWith(Effects effects, const char* reason) const {
    std::optional<Opening> inBody;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if ((steps_[i].effects & effects) == 0)
        continue;
      const Span span = script_.steps[i].form->span;
      if (!defines(script_.steps[i]))
        return Opening{i, {reason, span}};
      if (!inBody)
        inBody = {steps_.size(), {reason, span}};
    }
    return inBody;
  }

  void findOpenings() {
    Effects all = 0;
    for (const Vertex& step : steps_)
      all |= step.effects;
    Effects defining = (all & reads) != 0 ? evaluates : 0;
    if ((all & buildsDefinition) != 0)
      defining = evaluates | callsByValue;
    script_.computedDefinition =
        firstWith(defining | namesClosure,
                  "not an error, as this may run a definition that is read or computed");
    script_.unseenCode =
        firstWith(loadsUnseen, "not an error, as this loads a file that may define anything");
    const auto translation = firstWith(
        translates, "not an error, as this calls a translator, which may define anything");
    if (translation && (!script_.unseenCode || translation->step < script_.unseenCode->step))
      script_.unseenCode = translation;
  }

  /// At most how many expressions evaluating `node` reads, if that is plain to see.
  std::optional<std::size_t> countReads(const Node& node) {
    if (node.isIdentifier())
      return (names_[node.text].effects & reads) != 0 ? std::nullopt : std::optional(0UL);
    std::size_t count = 0;
    Nodes items = node.items;
    if (isCall(node) && !items.empty() && items.front().kind != Node::Kind::Integer) {
      const Node& head = items.front();
      const Builtin* function = findBuiltin(spelt(head), Builtin::Role::Function);
      if (function == nullptr || names_[head.text].defined || !runsStraight(*function))
        return std::nullopt;
      count = function->id == BuiltinId::Read ? 1 : 0;
      items = argumentsOf(node);
    }
    for (const Node& item : items) {
      const auto inner = countReads(item);
      if (!inner)
        return std::nullopt;
      count += *inner;
    }
    return count;
  }

  void findCards(Step::Reading whenCounted) {
    std::size_t counted = 0;
    bool countless = false;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      Step& step = script_.steps[i];
      if (countless) {
        step.reading = Step::Reading::Perhaps;
        continue;
      }
      if (counted > 0 && !step.loaded) {
        step.reading = whenCounted;
        --counted;
      }
      if ((steps_[i].effects & reads) == 0 || defines(step))
        continue;
      if (!script_.reader.span.known())
        script_.reader = {"not an error, as this may READ what follows it as data",
                          step.form->span};
      const auto count = countReads(*step.form);
      counted += count.value_or(0);
      countless = !count;
    }
  }

  Script& script_;
  std::vector<Vertex> steps_;
  std::unordered_map<std::string_view, Vertex> names_;
  Vertex anyTheorem_;
  std::vector<std::pair<Vertex*, Effects>> sources_;
};

} // namespace

void traceEffects(Script& script) {
  EffectTracer(script).trace();
}

} // namespace plener::check
