#include "lang/sigma/check/ports.h"
#include "lang/sigma/check/reporter.h"
#include "lsp/sigma/heads.h"
#include "lsp/sigma/hover_parts.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::lsp::sigma_support {
namespace {

using Call = ReadingsInUse::Call;

/// The search for its least readings grows as a power of the number of places.
constexpr std::size_t mostPlacesExplored = 12;

void addPlaces(Markup& text, const sigma::Meaning& callee, std::string_view reading, char mark) {
  std::vector<std::string> names;
  for (std::size_t place = 0; place < reading.size(); ++place)
    if (reading[place] == mark)
      names.push_back(placeName(callee, place));
  addList(text, names, [&](const std::string& name) {
    name.empty() ? text.text("the value") : text.code(abbreviate(name));
  });
}

/// "`io`: given `A`, it finds `B`".
void addReading(Markup& text, const sigma::Meaning& callee, std::string_view reading) {
  const bool knows = reading.find('i') != std::string_view::npos;
  if (!reading.empty())
    text.code(abbreviate(reading)).text(": ");
  if (reading.find('o') == std::string_view::npos) {
    text.text("it only tests");
    return;
  }
  if (knows)
    addPlaces(text.text("given "), callee, reading, 'i');
  addPlaces(text.text(knows ? ", it finds " : "it finds "), callee, reading, 'o');
}

void addCallers(Markup& text, const std::vector<const Call*>& calls) {
  std::map<std::string_view, std::set<std::string_view>> readings;
  for (const Call* call : calls)
    readings[call->caller.predicate->title].insert(call->caller.reading);
  const auto add = [&](const auto& caller) {
    addCodeList(text.code(abbreviate(caller.first)).text(" is read as "), caller.second, " or ");
  };
  addList(text.text(" (when "), readings, add, " or ");
  text.text(")");
}

/// The readings that are chosen at one place. Each reading of the body around it has its own.
void addReadingsHere(Markup& text, const ReadingsInUse& readings, const CallFilter& here) {
  std::map<std::string_view, std::vector<const Call*>> byReading;
  for (const Call& call : readings.calls())
    if (!call.reading.empty() && here(call))
      byReading[call.reading].push_back(&call);
  if (byReading.empty())
    return;
  text.paragraph().bold("Here");
  if (byReading.size() == 1) {
    const Call& call = *byReading.begin()->second.front();
    addReading(text.text(" it is read as "), call.callee, call.reading);
    text.text(".");
    if (!call.caller.isReached && !call.caller.reading.empty())
      text.text(" This assumes that ")
          .code(abbreviate(call.caller.predicate->title))
          .text(" is given all its arguments.");
    return;
  }
  text.text(" it is read in more than one way:");
  std::size_t count = 0;
  for (const auto& [reading, calls] : byReading) {
    if (++count > mostListed)
      break;
    addReading(text.bullet(), calls.front()->callee, reading);
    if (calls.front()->caller.predicate != nullptr)
      addCallers(text, calls);
  }
}

void addReadingsInUse(Markup& text, const Knowledge& knowledge, const sigma::Meaning& meaning) {
  struct Use {
    sigma::Meaning callee;
    std::set<std::uint32_t> lines;
  };
  std::map<std::pair<std::string_view, std::string_view>, Use> uses;
  for (const Call& call : knowledge.readings().calls()) {
    if (!call.caller.isReached || nameSpanOf(call.callee) != nameSpanOf(meaning))
      continue;
    Use& use = uses[{call.callee.title(), call.reading}];
    use.callee = call.callee;
    use.lines.insert(knowledge.source.file().locate(call.span.begin).line);
  }
  if (uses.empty()) {
    text.paragraph().text("No statement or procedure in this file uses it.");
    return;
  }
  text.paragraph().bold("Readings in use");
  std::size_t count = 0;
  for (const auto& [key, use] : uses) {
    if (++count > mostListed) {
      text.bullet().text("and ").text(std::to_string(uses.size() - mostListed)).text(" more");
      break;
    }
    text.bullet();
    if (sigma::isCopy(key.first))
      text.code(abbreviate(key.first)).text(" ");
    addReading(text, use.callee, key.second);
    text.text(use.lines.size() == 1 ? " (line " : " (lines ");
    addList(text, use.lines, [&](std::uint32_t line) { text.text(std::to_string(line)); });
    text.text(")");
  }
}

void addNeeds(Markup& text, const sigma::Meaning& callee, const auto& leastReadings) {
  if (leastReadings.empty())
    return;
  if (std::string_view(*leastReadings.begin()).find('i') == std::string_view::npos) {
    text.paragraph().text("A call need not give any argument: it can find them all.");
    return;
  }
  text.paragraph().text("A call must give ");
  std::size_t count = 0;
  for (const std::string_view reading : leastReadings) {
    if (count == mostListed) {
      text.text(", or certain others");
      break;
    }
    addPlaces(text.text(count++ == 0 ? "" : ", or else "), callee, reading, 'i');
  }
  text.text(".");
}

Markup describePortSets(const sigma::PortSets& ports) {
  Markup text;
  text.paragraph().bold("Ports");
  const auto add = [&](std::string_view role, const std::vector<sigma::Name>& names) {
    if (!names.empty())
      addList(text.bullet().text(role), names,
              [&](const sigma::Name& name) { text.code(abbreviate(name.text)); });
  };
  add("input: ", ports.inputs);
  add("output: ", ports.outputs);
  add("unfixed: ", ports.unfixed);
  const bool hasAny = !ports.inputs.empty() || !ports.outputs.empty() || !ports.unfixed.empty();
  return hasAny ? text : Markup();
}

Markup describeFormals(const sigma::Procedure& closed) {
  sigma::PortSets ports;
  for (const sigma::Port& port : closed.ports) {
    std::vector<sigma::Name>& known = port.input ? ports.inputs : ports.unfixed;
    (port.output ? ports.outputs : known).push_back(port.soleName());
  }
  return describePortSets(ports);
}

std::string nounOf(const sigma::Meaning& meaning) {
  if (meaning.relation != nullptr)
    return "A relation";
  if (meaning.sort != nullptr)
    return meaning.sort->isFinite() ? "A finite sort" : "A sort";
  if (meaning.procedure != nullptr)
    return meaning.procedure->isClosed ? "A closed T-procedure" : "An open T-procedure";
  if (!meaning.parameters().empty())
    return "A scheme";
  return meaning.predicate->value ? "A function" : "A predicate";
}

/// "A relation of 3 rows, declared on line 2."
void addSummary(Markup& text, const Source& source, const sigma::Meaning& meaning, bool isWhole) {
  text.paragraph().text(nounOf(meaning));
  if (const sigma::Relation* relation = meaning.relation; relation != nullptr && relation->source)
    text.text(" whose rows are in ").code(abbreviate(relation->source->path.text));
  else if (relation != nullptr && isWhole)
    text.text(" of ").text(sigma::counted(relation->rows.size(), "row"));
  else if (isWhole && meaning.sort != nullptr &&
           meaning.sort->kind == sigma::Sort::Kind::Enumeration)
    text.text(" of ").text(sigma::counted(meaning.sort->values.size(), "value"));
  text.text(", declared on ").text(describePlace(source.sources(), nameSpanOf(meaning))).text(".");
}

/// What only the checked specification tells.
void addBehaviour(Markup& text, const Knowledge& knowledge, const sigma::Meaning& meaning) {
  const ReadingsInUse& readings = knowledge.readings();
  const std::vector<sigma::Meaning> forms = readings.formsOf(nameSpanOf(meaning));
  const bool isScheme = !meaning.parameters().empty();
  if (forms.empty()) {
    text.paragraph().text(isScheme
                              ? "It is not used, or each of its uses has an error."
                              : "Nothing more is known, since it has an error or relies on one.");
    return;
  }
  if (meaning.isOpenProcedure()) {
    for (const sigma::Meaning& form : std::span(forms).first(std::min(forms.size(), mostListed))) {
      if (isScheme)
        text.paragraph().text("As ").code(abbreviate(form.title())).text(":");
      text.append(describePorts(readings.declarations(), form.procedure->body));
    }
    return;
  }
  addReadingsInUse(text, knowledge, meaning);
  if (meaning.predicate != nullptr && !isScheme && meaning.arity() > 0U &&
      meaning.arity() <= mostPlacesExplored)
    addNeeds(text, forms[0], readings.leastReadings(*forms[0].predicate));
}

} // namespace

Markup describePorts(const sigma::Declarations& declarations, const sigma::Step& step) {
  return describePortSets(sigma::PortTable(declarations).of(step));
}

Markup describeBuiltin(const Knowledge& knowledge, const sigma::Builtin& builtin,
                       const CallFilter& here) {
  const sigma::Meaning meaning{.builtin = &builtin};
  Markup text;
  text.listing(languageId, declarationOf(meaning));
  text.append(documentationOf(knowledge.source, meaning)).text(" It is built in.");
  if (!builtin.name.empty() && builtin.letters.size() > 1 && builtin.sign.empty())
    text.text(" As a term, it stands for ")
        .code(builtin.letters.substr(builtin.letters.size() - 1))
        .text(".");
  addReadingsHere(text, knowledge.readings(),
                  [&](const Call& call) { return call.callee == meaning && here(call); });
  text.paragraph().bold("Readings");
  for (const llvm::StringRef reading : llvm::split(builtin.readings, ' '))
    addReading(text.bullet(), meaning, reading);
  return text;
}

Markup describeDeclaration(const Knowledge& knowledge, const sigma::Meaning& meaning, Span at) {
  const auto startsHere = [&](const Call& call) { return call.span.begin == at.begin; };
  if (meaning.builtin != nullptr)
    return describeBuiltin(knowledge, *meaning.builtin, startsHere);

  const Source& source = knowledge.source;
  const Span name = nameSpanOf(meaning);
  const bool isWhole = !name.known() || source.damageAt(name.begin) == nullptr;
  Markup text;
  // A damaged enumeration has lost its values.
  text.listing(languageId, isWhole || meaning.sort == nullptr
                               ? declarationOf(meaning)
                               : source.excerpt(itemSpanOf(meaning)));
  text.append(documentationOf(source, meaning));
  if (!name.known())
    return text.text(" This sort is built in, and is infinite.");
  addSummary(text, source, meaning, isWhole);
  if (meaning.procedure != nullptr && meaning.procedure->isClosed)
    text.append(describeFormals(*meaning.procedure));
  if (at != name)
    addReadingsHere(text, knowledge.readings(), [&](const Call& call) {
      return startsHere(call) && nameSpanOf(call.callee) == name;
    });
  if (meaning.sort == nullptr)
    addBehaviour(text, knowledge, meaning);
  return text;
}

} // namespace plener::lsp::sigma_support
