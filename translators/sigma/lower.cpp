#include "translators/sigma/lower.h"

#include "lang/sigma/data/data_file.h"
#include "translators/sigma/functions.h"
#include "translators/sigma/library.h"
#include "translators/sigma/statements.h"
#include "translators/sigma/theorems.h"

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/DJB.h>

namespace plener::sigma {
namespace {

/// Each DATA is compiled before it runs, so a large relation is given in several.
constexpr std::size_t factsInOneForm = 1000;

Node factOf(const Node& tag, std::span<const Constant> values, Span span) {
  Node fact = list(span, word(tag.text, span));
  for (const Constant& each : values)
    fact.items.push_back(valueNode(each, span));
  return fact;
}

AssertionFeed feedOf(const Node& tag, std::shared_ptr<const DataFile> data) {
  return [tag, data = std::move(data)](const AssertionSink& sink) {
    data->forEachRow([&](std::span<const Constant> values) { sink(factOf(tag, values, {})); });
  };
}

/// Of the text and its data, whether that is streamed or written out.
std::uint32_t fingerprintOf(const Specification& flat, SourceFiles files) {
  std::uint32_t hash = 0;
  const auto addRow = [&](std::span<const Constant> values) {
    for (const Constant& each : values)
      hash = llvm::djbHash(",", llvm::djbHash(each.text, hash));
  };
  for (const SourceFile* file : files)
    hash = llvm::djbHash(file->text(), hash);
  for (const Item& item : flat.items) {
    if (const auto* relation = std::get_if<Relation>(&item)) {
      for (const Row& row : relation->rows)
        addRow(row.values);
      if (relation->data)
        relation->data->forEachRow(addRow);
    }
  }
  return hash;
}

std::string asPlenerComment(llvm::StringRef text) {
  if (!text.consume_front("//") && text.consume_front("/*"))
    text.consume_back("*/");
  return ";" + text.str();
}

class Assembler {
public:
  Assembler(const Specification& flat, SourceFiles files, const FrontEndOptions& options,
            const AsWritten* written)
      : flat_(flat), files_(files), lowering_(flat, files, options, written), library_(options) {}

  Program assemble() {
    std::vector<Node> statements = lowerStatements(flat_, lowering_);
    if (library_.defines("SIGMA:PRINT-START"))
      statements.insert(statements.begin(), call({}, "SIGMA:PRINT-START"));
    if (library_.defines("SIGMA:PRINT-FINISH"))
      statements.push_back(call({}, "SIGMA:PRINT-FINISH"));

    std::vector<Node> declarations = nodes(call({}, "ECHO", list({})));
    if (lowering_.options.mayBeAsked())
      declarations.push_back(claimName());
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
    if (lowering_.isStepped()) {
      // Questions may need what the program does not.
      for (const std::string_view name :
           {"SIGMA:BETWEEN", "SIGMA:DIVISOR", "SIGMA:INTERVAL", "SIGMA:IS-NEW"})
        std::ranges::move(library_.link(nodes(call({}, name))), std::back_inserter(linked));
      for (const auto& each : lowering_.spellings())
        program_.sourceNames.emplace_back(each);
    }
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
    while (const std::optional<Function> function = lowering_.takeUnwritten()) {
      const Procedure& procedure = *function->procedure;
      std::ranges::move(defineFunction(*function, lowering_),
                        std::back_inserter(functions[&procedure]));
      program_.sourceNames.emplace_back(lowering_.function(*function, {}).text,
                                        procedure.isAuxiliary ? "a formula" : procedure.title);
    }
    return functions;
  }

  /// A theorem for each predicate, then the readings that no statement has needed.
  std::vector<Node> writeOffered() {
    std::vector<Node> forms;
    std::vector<std::vector<const Procedure*>> predicates;
    for (const Item& item : flat_.items) {
      const Meaning meaning = Meaning::of(item);
      if (hasFacts(meaning))
        forms.push_back(defineTheorem(item, lowering_));
      const Procedure* procedure = meaning.procedure;
      if (procedure == nullptr || !procedure->isClosed || procedure->isAuxiliary ||
          isCopy(procedure->title))
        continue;
      if (predicates.empty() || predicates.back().front()->title != procedure->title)
        predicates.emplace_back();
      predicates.back().push_back(procedure);
    }
    for (std::vector<const Procedure*>& readings : predicates)
      forms.push_back(defineTheorem(std::move(readings), lowering_));
    for (auto& [procedure, function] : writeFunctions())
      std::ranges::move(function, std::back_inserter(forms));
    return forms;
  }

  void addFacts(const Item& item, std::vector<Node>& forms) {
    const Meaning meaning = Meaning::of(item);
    if (!hasFacts(meaning))
      return;
    const Node tag = lowering_.global(nameOf(item)->text, {});
    const std::size_t first = forms.size();
    const auto add = [&](std::span<const Constant> values, Span span) {
      if (forms.size() == first || forms.back().items.size() > factsInOneForm)
        forms.push_back(call(spanOf(item), "DATA"));
      forms.back().items.push_back(factOf(tag, values, span));
    };
    if (meaning.sort != nullptr) {
      for (const Constant& each : meaning.sort->values)
        add({&each, 1}, each.span);
    } else if (meaning.relation->data) {
      program_.feeds.push_back(feedOf(tag, meaning.relation->data));
    } else {
      for (const Row& row : meaning.relation->rows)
        add(row.values, row.span);
    }
  }

  /// Refuses to load over a different specification of the same name, whose facts would stay.
  Node claimName() {
    const Node owner = lowering_.global("%SOURCE", {});
    const Node mark = integer(std::to_string(fingerprintOf(flat_, files_)), {});
    return call(
        {}, "COND",
        list({}, call({}, "NOT", call({}, "#DEFINED", owner)), call({}, "PCSET", owner, mark)),
        list({}, call({}, "NEQ", call({}, "#CONSTANT", owner), mark),
             call({}, "#ERROR",
                  stringNode("a different specification with this file's name, or the same with "
                             "other data, is loaded already",
                             {}))));
  }

  const Specification& flat_;
  SourceFiles files_;
  Lowering lowering_;
  Library library_;
  Program program_;
};

} // namespace

Program lower(const Specification& flat, SourceFiles files, const FrontEndOptions& options,
              const AsWritten* written) {
  Program program = Assembler(flat, files, options, written).assemble();
  for (const SourceFile* file : files)
    program.translatedFrom.push_back(file->id());
  return program;
}

} // namespace plener::sigma
