#include "engine/debug/step_places.h"

#include "engine/code/events.h"
#include "engine/code/runtime.h"
#include "engine/compiler/compile.h"
#include "engine/engine.h"

namespace plener::debug {
namespace {

bool isDefinition(const Node& form) {
  return form.isList(Bracket::Square) && form.items.size() == 3 &&
         form.items[0].isIdentifier("DEFINE") && form.items[1].isIdentifier();
}

/// Only the compiler knows which expressions are steps, so this compiles them all on a runtime of
/// its own.
class PlaceFinder {
public:
  PlaceFinder() { runtime_.watched = true; }

  /// It takes two passes, so that in the second every procedure is known.
  void add(const Node& form, bool compiles) {
    if (!isDefinition(form)) {
      if (compiles)
        addUnit(compileForm(runtime_, runtime_.literals.addProgramText(form)));
      return;
    }
    Global& global = runtime_.globals[runtime_.symbols.intern(form.items[1].text)];
    const Value definition = runtime_.literals.addProgramText(form.items[2]).value;
    runtime_.globals.replace(global, Procedure::parse(runtime_.heap, definition));
    if (compiles)
      addUnit(compileProcedure(runtime_, global));
  }

  /// Any call may be run, though it is quoted or is in a definition that another makes.
  void addCallsWithin(const Node& node) {
    for (const Node& item : node.items) {
      if (item.isList() && item.bracket != Bracket::Round && !item.items.empty() &&
          item.items[0].span.known())
        places.push_back(item.span);
      addCallsWithin(item);
    }
  }

  std::vector<Span> places;

private:
  void addUnit(const Unit& unit) {
    for (const Instruction& each : unit.code)
      if (each.op == Op::Watch && beginsExpression(static_cast<Event>(each.n)))
        places.push_back(runtime_.literals.span(unit.positionOf(&each).location));
  }

  Runtime runtime_{EngineOptions().memoryLimit, false};
};

} // namespace

std::vector<Span> stepPlaces(const std::vector<Node>& forms, std::vector<Span> others) {
  PlaceFinder finder;
  finder.places = std::move(others);
  for (const bool compiles : {false, true}) {
    for (const Node& form : forms) {
      try {
        finder.add(form, compiles);
      } catch (const RuntimeError&) {
        // The run will report it, and has no steps there.
      }
    }
  }
  std::vector<Span>& places = finder.places;
  for (const Node& form : forms)
    finder.addCallsWithin(form);
  std::erase_if(places, [](Span span) { return !span.known(); });
  std::sort(places.begin(), places.end(), [](Span a, Span b) {
    return std::tuple(a.file, a.begin, b.end) < std::tuple(b.file, b.begin, a.end);
  });
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return std::move(places);
}

} // namespace plener::debug
