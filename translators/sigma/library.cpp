#include "translators/sigma/library.h"

#include "lang/plener/parser.h"
#include "translators/build.h"

namespace plener::sigma {
namespace sources {
#include "sigma_library.inc"
} // namespace sources

Library::Library(const FrontEndOptions& options) {
  for (const std::string_view text :
       {sources::builtins, sources::states, sources::queries, sources::text})
    read(text);
  if (options.format != AnswerFormat::Text)
    read(options.format == AnswerFormat::Csv ? sources::csv : sources::json);
  if (options.explains)
    read(sources::proofs);
}

/// A later definition replaces an earlier one.
void Library::read(std::string_view text) {
  for (Node& form : parseLibrary(text)) {
    std::vector<Node>& forms = unlinked_[form.items[1].text];
    if (form.items[0].isIdentifier("DEFINE"))
      forms.clear();
    forms.push_back(std::move(form));
  }
}

std::vector<Node> Library::link(const std::vector<Node>& forms) {
  std::vector<Node> definitions;
  for (const Node& each : forms)
    link(each, definitions);
  return definitions;
}

void Library::link(const Node& form, std::vector<Node>& definitions) {
  if (form.bracket != Bracket::Round && !form.items.empty()) {
    if (auto found = unlinked_.extract(form.items[0].text)) {
      definitions.insert(definitions.end(), found.mapped().begin(), found.mapped().end());
      link(found.mapped().front(), definitions);
    }
  }
  for (const Node& item : form.items)
    link(item, definitions);
}

} // namespace plener::sigma
