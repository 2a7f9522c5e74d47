#include "translators/lisp/base/helpers.h"

#include "translators/build.h"
#include "translators/language.h"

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
    Node definition = std::move(parseLibrary(found->text).at(0));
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
