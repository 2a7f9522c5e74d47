#include "translators/lisp/base/helpers.h"

#include "lang/plener/parser.h"
#include "translators/build.h"

#include <array>

namespace plener::lisp {
namespace {

struct HelperSource {
  std::string_view name;
  std::string_view text;
};

constexpr std::array helperSources{
#include "helper_sources.inc"
};

/// An error in code without spans is reported at the program's own call.
void forgetSpans(Node& node) {
  node.span = {};
  for (Node& item : node.items)
    forgetSpans(item);
}

Node definitionOf(const HelperSource& helper) {
  Diagnostics diagnostics;
  const SourceFile file(1, std::string(helper.name), std::string(helper.text));
  Node definition = std::move(parsePlener(file, diagnostics).forms.at(0));
  forgetSpans(definition);
  return definition;
}

class Linker {
public:
  void link(Node& form) {
    std::vector<Node> steps = nodes(word("DO", form.span));
    defineHelpersOf(form, steps);
    if (steps.size() == 1)
      return;
    const Span span = form.span;
    steps.push_back(std::move(form));
    form = Node::list(Bracket::Square, std::move(steps), span);
  }

private:
  void defineHelpersOf(const Node& node, std::vector<Node>& definitions) {
    if (node.isList() && node.bracket != Bracket::Round && !node.items.empty())
      define(node.items.front().text, definitions);
    for (const Node& item : node.items)
      defineHelpersOf(item, definitions);
  }

  void define(std::string_view name, std::vector<Node>& definitions) {
    const auto found = std::find_if(undefined_.begin(), undefined_.end(),
                                    [&](const HelperSource& each) { return each.name == name; });
    if (found == undefined_.end())
      return;
    Node definition = definitionOf(*found);
    undefined_.erase(found);
    defineHelpersOf(definition, definitions);
    definitions.push_back(std::move(definition));
  }

  std::vector<HelperSource> undefined_{helperSources.begin(), helperSources.end()};
};

} // namespace

void linkHelpers(std::vector<Node>& forms) {
  Linker linker;
  for (Node& form : forms)
    linker.link(form);
}

} // namespace plener::lisp
