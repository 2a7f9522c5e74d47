#include "lsp/plener/pattern_hover.h"

#include "lsp/plener/descriptions.h"
#include "lsp/plener/match_trial.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::lsp::plan {
namespace {

using Mention = PatternVariable::Mention;

constexpr std::size_t mostVariablesListed = 24;
constexpr std::size_t mostDemandsListed = 8;

std::string_view verbOf(Action action) {
  switch (action) {
  case Action::Binds: return "binds";
  case Action::Compares: return "only compares";
  case Action::ComparesOrBinds: return "compares or binds";
  case Action::Reads: return "reads";
  case Action::Assigns: return "assigns";
  case Action::Passes: return "passes on";
  }
  return "";
}

/// Adds what a built-in matcher matches, as a clause.
void addMeaning(Markup& text, const Builtin& matcher) {
  std::string meaning(matcher.meaning);
  meaning[0] = llvm::toLower(meaning[0]);
  meaning.pop_back();
  text.prose(meaning);
}

class PatternDescriber {
public:
  PatternDescriber(const Model& model, const Names& names, const PatternSite& site,
                   const std::vector<PatternVariable>& variables)
      : model_(model), names_(names), site_(site), variables_(variables),
        outcome_(tryMatch(model, names, site, variables_)) {}

  Markup describe(const Path& path) && {
    const PatternVariable* focus = nullptr;
    for (const PatternVariable& variable : variables_)
      for (const Mention& mention : variable.mentions)
        if (mention.node == path.back().node) {
          focus = &variable;
          describeMention(variable, mention, path);
        }
    if (focus == nullptr)
      text_.listing("plener", brief(*site_.pattern().node));
    if (focus == nullptr || outcome_.kind != MatchOutcome::Kind::Unknown)
      describeWhole(focus);
    return std::move(text_);
  }

private:
  const std::string& nameOf(const PatternVariable& variable) const {
    return names_.index[variable.symbol].name;
  }

  const std::string* valueOf(const PatternVariable& variable) const {
    const auto value = outcome_.values.find(variable.symbol);
    return value != outcome_.values.end() ? &value->second : nullptr;
  }

  void describeMention(const PatternVariable& variable, const Mention& mention, const Path& path) {
    std::string title = check::spelt(*mention.node);
    if (const std::string* value = valueOf(variable))
      title.append(" = ").append(*value);
    text_.listing("plener", title);
    describeAction(variable, mention);
    if (mention.isMatched())
      describeDemands(path);
    text_.paragraph().code(nameOf(variable)).text(" is ");
    describeUses(text_, model_, names_.entries[variable.symbol], mention.node->span);
    text_.text(".");
    if (outcome_.kind != MatchOutcome::Kind::Unknown)
      text_.rule();
  }

  void describeAction(const PatternVariable& variable, const Mention& mention) {
    const std::string& name = nameOf(variable);
    const bool isRun = isSegment(mention.node->prefix);
    const char* const part = isRun ? "a segment" : "one element";
    text_.paragraph().text("The match ").bold(verbOf(mention.action)).text(" ").code(name);
    switch (mention.action) {
    case Action::Binds:
      text_.text(" to ").bold(part).text(isRun ? ": a list of zero or more elements." : ".");
      if (simpleVersion(mention.node->prefix) == Prefix::Dot)
        text_.text(" It has no value yet.");
      return;
    case Action::Compares:
      text_.text(": ").bold(part).text(" must equal the value that it has by then.");
      return;
    case Action::ComparesOrBinds:
      text_.text(": if it has a value, ").bold(part).text(" must equal that; if not, it gets one.");
      return;
    case Action::Passes:
      text_.text(" as it is written, for the procedure to match or evaluate.");
      return;
    default: text_.text(" in a form, and matches nothing against it.");
    }
  }

  /// From the nearest list outwards.
  void describeDemands(const Path& path) {
    std::size_t listed = 0;
    for (std::size_t at = path.size() - 1; at >= site_.path.size() && listed < mostDemandsListed;
         --at) {
      const Place& list = path[at - 1];
      if (list.builtin != nullptr && list.builtin->role == Builtin::Role::Matcher) {
        text_.bullet().text("In ").code(list.builtin->name).text(": ");
        describeDemand(list, *path[at].node);
        ++listed;
      }
    }
    if (path.size() > site_.path.size() && isSegment(path.back().node->prefix))
      describeGrowth(*path[path.size() - 2].node, *path.back().node);
  }

  void describeGrowth(const Node& list, const Node& segment) {
    if (simpleVersion(segment.prefix) != Prefix::Star)
      return;
    if (check::hasSegment({&segment + 1, list.items.data() + list.items.size()}))
      text_.bullet().text("It takes the shortest run that lets the rest of its list match.");
    else
      text_.bullet().text(
          "As the last segment of its list, it takes all that the other parts leave.");
  }

  void describeDemand(const Place& matcher, const Node& part) {
    if (matcher.node->isList(Bracket::Angle))
      text_.text("a run of elements is tested as one list, and ");
    switch (matcher.builtin->id) {
    case BuiltinId::EtMatcher:
    case BuiltinId::SameMatcher: listOthers(matcher, part, "it must also match "); break;
    case BuiltinId::AutMatcher: listOthers(matcher, part, "the other choices are "); break;
    case BuiltinId::NonMatcher:
      text_.text("this must not match, so nothing bound here is kept");
      break;
    case BuiltinId::StarMatcher:
      text_.text("each element of a list must match in turn, and the last binding stays");
      break;
    case BuiltinId::ListMatcher:
    case BuiltinId::ListPMatcher:
    case BuiltinId::ListSMatcher:
    case BuiltinId::ListRMatcher:
      text_.text("this is matched against the length of ");
      text_.prose(llvm::StringRef(matcher.builtin->meaning).split(',').first.lower());
      break;
    default: text_.text("it matches "); addMeaning(text_, *matcher.builtin);
    }
    text_.text(".");
  }

  void listOthers(const Place& matcher, const Node& part, const char* opening) {
    std::size_t listed = 0;
    for (std::size_t index = 1; index < matcher.node->items.size(); ++index) {
      const Place other = placeWithin(model_, matcher, index);
      if (other.node == &part || other.role != Role::Pattern || listed == mostDemandsListed)
        continue;
      text_.text(listed++ == 0 ? opening : " and ").code(brief(*other.node));
      if (other.builtin != nullptr && other.builtin->role == Builtin::Role::Matcher &&
          other.builtin->evaluation == Builtin::Class::Subr) {
        addMeaning(text_.text(" ("), *other.builtin);
        text_.text(")");
      }
    }
    if (listed == 0)
      text_.text("nothing else is asked");
  }

  void describeWhole(const PatternVariable* focus) {
    describeOutcome();
    std::size_t listed = 0;
    for (const PatternVariable& variable : variables_) {
      if (variable.mentions.empty() || &variable == focus ||
          (focus != nullptr && valueOf(variable) == nullptr))
        continue;
      if (++listed > mostVariablesListed) {
        text_.bullet().text("and more");
        break;
      }
      text_.bullet().code(nameOf(variable));
      if (const std::string* value = valueOf(variable))
        text_.text(" = ").code(*value);
      if (focus == nullptr)
        summarise(variable);
    }
  }

  void summarise(const PatternVariable& variable) {
    std::string previous;
    for (const Mention& mention : variable.mentions) {
      std::string words(verbOf(mention.action));
      if (mention.isMatched())
        words += isSegment(mention.node->prefix) ? " a segment" : " one element";
      if (words != previous)
        text_.text(previous.empty() ? ": " : ", then ").text(words);
      previous = words;
    }
    describeUses(text_.text("; "), model_, names_.entries[variable.symbol],
                 site_.pattern().node->span);
  }

  void describeOutcome() {
    using enum MatchOutcome::Kind;
    switch (outcome_.kind) {
    case Unknown: return;
    case TooLong:
      text_.paragraph().text(
          "The outcome is not shown: the match was stopped at its limit of steps, time or memory.");
      return;
    case Error:
      text_.paragraph().bold("Ends in an error:").text(" ").text(outcome_.subject);
      return;
    case Mismatch: text_.paragraph().bold("Does not match"); break;
    case Match: text_.paragraph().bold("Matches"); break;
    }
    text_.text(" ").code(outcome_.subject);
  }

  const Model& model_;
  const Names& names_;
  const PatternSite& site_;
  const std::vector<PatternVariable>& variables_;
  MatchOutcome outcome_;
  Markup text_;
};

} // namespace

Markup describePattern(const Model& model, const Names& names, const PatternSite& site,
                       const std::vector<PatternVariable>& variables, const Path& path) {
  return PatternDescriber(model, names, site, variables).describe(path);
}

} // namespace plener::lsp::plan
