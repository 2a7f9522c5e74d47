#include "translators/sigma/lower.h"

#include "lang/sigma/data/data_file.h"
#include "translators/sigma/functions.h"
#include "translators/sigma/library.h"
#include "translators/sigma/statements.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::sigma {
namespace {

/// Each DATA is compiled before it runs, so a large relation is given in several.
constexpr std::size_t factsInOneForm = 1000;

Node factOf(std::string_view title, std::span<const Constant> values, Span span) {
  Node fact = list(span, symbolNode(title, span));
  for (const Constant& each : values)
    fact.items.push_back(valueNode(each, span));
  return fact;
}

AssertionFeed feedOf(const Relation& relation) {
  return [data = relation.data, title = relation.title](const auto& sink) {
    Node fact = list({}, symbolNode(title, {}));
    data->forEachRow([&](std::span<const Constant> values) {
      fact.items.resize(1);
      for (const Constant& each : values)
        fact.items.push_back(valueNode(each, {}));
      sink(fact);
    });
  };
}

std::string asPlenerComment(llvm::StringRef text) {
  if (!text.consume_front("//") && text.consume_front("/*"))
    text.consume_back("*/");
  return ";" + text.str();
}

class Assembler {
public:
  Assembler(const Specification& flat, SourceFiles files, const FrontEndOptions& options)
      : flat_(flat), lowering_(flat, files, options), library_(options) {}

  Program assemble() {
    std::vector<Node> statements = lowerStatements(flat_, lowering_);
    if (library_.defines("SIGMA:PRINT-START"))
      statements.insert(statements.begin(), call({}, "SIGMA:PRINT-START"));
    if (library_.defines("SIGMA:PRINT-FINISH"))
      statements.push_back(call({}, "SIGMA:PRINT-FINISH"));

    std::vector<Node> declarations = nodes(call({}, "ECHO", list({})));
    std::map<const Procedure*, std::vector<Node>> functions = writeFunctions();
    for (const Item& item : flat_.items) {
      addFacts(item, declarations);
      std::ranges::move(functions[std::get_if<Procedure>(&item)], std::back_inserter(declarations));
    }
    std::vector<Node> offered =
        lowering_.options.mayBeAsked() ? writeOffered() : std::vector<Node>();

    std::vector<Node> linked;
    for (const std::vector<Node>* forms : {&declarations, &statements, &offered})
      std::ranges::move(library_.link(*forms), std::back_inserter(linked));
    addSection({}, std::move(declarations));
    addSection("; From the Σ+ library:", std::move(linked));
    addSection("; The statements:", std::move(statements));
    addSection("; For a program that loads this file, and asks with GOAL:", std::move(offered));
    for (const Comment& each : flat_.comments)
      program_.comments.push_back({asPlenerComment(each.text), each.span});
    return std::move(program_);
  }

private:
  void addSection(std::string_view heading, std::vector<Node> forms) {
    if (!heading.empty() && !forms.empty())
      program_.headings.emplace_back(program_.forms.size(), heading);
    std::ranges::move(forms, std::back_inserter(program_.forms));
  }

  /// Those that have been called and are not yet written, and all that they call.
  std::map<const Procedure*, std::vector<Node>> writeFunctions() {
    std::map<const Procedure*, std::vector<Node>> functions;
    while (const Procedure* procedure = lowering_.takeUnwritten())
      functions[procedure] = defineFunction(*procedure, lowering_);
    return functions;
  }

  /// A theorem for each predicate, then the readings that no statement has needed.
  std::vector<Node> writeOffered() {
    std::vector<std::vector<const Procedure*>> predicates;
    for (const Item& item : flat_.items) {
      const auto* procedure = std::get_if<Procedure>(&item);
      if (procedure == nullptr || !procedure->isClosed || procedure->isAuxiliary ||
          isCopy(procedure->title))
        continue;
      if (predicates.empty() || predicates.back().front()->title != procedure->title)
        predicates.emplace_back();
      predicates.back().push_back(procedure);
    }
    std::vector<Node> forms;
    forms.reserve(predicates.size());
    for (std::vector<const Procedure*>& readings : predicates)
      forms.push_back(defineTheorem(std::move(readings), lowering_));
    for (auto& [procedure, function] : writeFunctions())
      std::ranges::move(function, std::back_inserter(forms));
    return forms;
  }

  /// An enumeration is a relation of one column.
  void addFacts(const Item& item, std::vector<Node>& forms) {
    const std::size_t first = forms.size();
    const auto add = [&](Node fact) {
      if (forms.size() == first || forms.back().items.size() > factsInOneForm)
        forms.push_back(call(spanOf(item), "DATA"));
      forms.back().items.push_back(std::move(fact));
    };
    if (const auto* sort = std::get_if<Sort>(&item);
        sort != nullptr && sort->kind == Sort::Kind::Enumeration)
      for (const Constant& each : sort->values)
        add(factOf(sort->name.text, {&each, 1}, each.span));
    if (const auto* relation = std::get_if<Relation>(&item)) {
      for (const Row& row : relation->rows)
        add(factOf(relation->title, row.values, row.span));
      if (relation->data)
        program_.feeds.push_back(feedOf(*relation));
    }
  }

  const Specification& flat_;
  Lowering lowering_;
  Library library_;
  Program program_;
};

} // namespace

Program lower(const Specification& flat, SourceFiles files, const FrontEndOptions& options) {
  Program program = Assembler(flat, files, options).assemble();
  for (const SourceFile* file : files)
    program.translatedFrom.push_back(file->id());
  return program;
}

} // namespace plener::sigma
