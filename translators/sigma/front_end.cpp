#include "translators/sigma/front_end.h"

#include "lang/sigma/check/checker.h"
#include "lang/sigma/data/data_file.h"
#include "lang/sigma/schedule/scheduler.h"
#include "lang/sigma/text/parser.h"
#include "lang/sigma/text/printer.h"
#include "translators/sigma/flatten.h"
#include "translators/sigma/lower.h"
#include "translators/sigma/readings.h"

#include <llvm/Support/Path.h>

namespace plener::sigma {
namespace {

void readData(Relation& relation, const Declarations& declarations, SourceFiles files,
              const FrontEndOptions& options, Diagnostics& diagnostics) {
  const SourceFile* file = *std::ranges::find(files, relation.span.file, &SourceFile::id);
  relation.data =
      DataFile::read(relation, declarations, llvm::sys::path::parent_path(file->name()).str(),
                     options.encoding, diagnostics, options.checkpoint);
  if (!relation.data || !options.isSaved)
    return;
  relation.data->forEachRow([&](std::span<const Constant> values) {
    relation.rows.push_back({{values.begin(), values.end()}});
  });
  relation.data.reset();
  relation.source.reset();
}

/// Parses and checks everything, and reads the data. Nothing if there is an error.
std::optional<Specification> read(SourceFiles files, const FrontEndOptions& options,
                                  Diagnostics& diagnostics) {
  Specification whole;
  for (const SourceFile* file : files)
    whole.append(parse(*file, diagnostics));
  if (options.literal)
    diagnostics.push_back({Severity::Error,
                           "dialect",
                           {files.front()->id(), 0, 0},
                           "--literal is only for base Lisp"});
  if (options.strict)
    diagnostics.push_back(
        {Severity::Error,
         "extension",
         {files.front()->id(), 0, 0},
         "a specification needs extensions such as #TABLED, which the book lacks"});
  const auto reader = [&](Relation& relation, const Declarations& declarations) {
    readData(relation, declarations, files, options, diagnostics);
  };
  Specification checked = checkParsed(std::move(whole), reader, options.checkpoint, diagnostics);
  return hasErrors(diagnostics) ? std::nullopt : std::optional(std::move(checked));
}

} // namespace

Specification checkParsed(Specification parsed, const DataReader& readData,
                          const std::function<void()>& checkpoint, Diagnostics& diagnostics) {
  Specification checked = check(std::move(parsed), diagnostics);
  checkBinding(checked, diagnostics, checkpoint);
  const Declarations declarations(checked);
  for (Item& item : checked.items)
    if (auto* relation = std::get_if<Relation>(&item); relation != nullptr && relation->source)
      readData(*relation, declarations);
  return checked;
}

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics) {
  const std::optional<Specification> source = read(files, options, diagnostics);
  if (!source)
    return {};
  const Readings wanted = options.mayBeAsked() ? Readings::Offered : Readings::Reached;
  const auto written =
      options.isStepped ? std::make_unique<AsWritten>(AsWritten{Extents(*source)}) : nullptr;
  const Specification flat = flatten(
      toProcedures(*source, wanted, options.checkpoint, written ? &written->bodies : nullptr));
  Program program = lower(flat, files, options, written.get());
  checkNesting(program, diagnostics);
  return program;
}

PrintedText printStage(SourceFiles files, std::string_view stage, const FrontEndOptions& options,
                       Diagnostics& diagnostics) {
  const std::optional<Specification> source = read(files, options, diagnostics);
  if (!source)
    return {};
  const Specification procedures = toProcedures(*source, Readings::Reached, options.checkpoint);
  return stage == stageNames[0] ? print(procedures) : print(flatten(procedures));
}

Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& /*checkOptions*/) {
  Diagnostics diagnostics;
  read(files, options, diagnostics);
  sortBySpan(diagnostics);
  return diagnostics;
}

} // namespace plener::sigma
