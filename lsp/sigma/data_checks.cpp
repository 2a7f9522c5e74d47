#include "lsp/sigma/data_checks.h"

#include "lang/sigma/data/data_file.h"
#include "lang/sigma/fault.h"
#include "lang/sigma/text/printer.h"

#include <filesystem>
#include <llvm/Support/Path.h>

namespace plener::lsp::sigma_support {
namespace {

constexpr std::uintmax_t mostLiveDataBytes = std::uintmax_t{256} << 10;
/// A verdict outlasts this many edits that have no use for it, since its relation may be damaged.
constexpr std::size_t verdictLifetime = 200;

std::string groundsOf(const sigma::Relation& relation, const sigma::Declarations& declarations) {
  sigma::Specification grounds{.items = {relation}};
  for (const sigma::Variable& column : relation.columns)
    for (const sigma::Sort* sort = declarations[column.sort.text].sort;
         sort != nullptr && sort->span.known(); sort = declarations[sort->element.text].sort)
      grounds.items.emplace_back(*sort);
  return sigma::print(grounds).text;
}

/// The spans that a diagnostic of its data may have.
std::vector<Span> placesOf(const sigma::Relation& relation) {
  const sigma::Relation::Source& source = *relation.source;
  return {relation.span, source.path.span, source.separator ? source.separator->span : Span{}};
}

} // namespace

std::string DataChecks::folder() const {
  return llvm::sys::path::parent_path(surroundings_.sources.file(Analysis::fileId).name()).str();
}

void DataChecks::noteEdit() {
  ++edits_;
  std::erase_if(verdicts_, [this](const auto& each) {
    return each.second.lastUse + verdictLifetime < edits_;
  });
}

void DataChecks::check(const sigma::Relation& relation, const sigma::Declarations& declarations,
                       Diagnostics& diagnostics) {
  const std::vector<Span> places = placesOf(relation);
  std::string grounds = groundsOf(relation, declarations);
  auto known = verdicts_.find(grounds);
  if (known == verdicts_.end()) {
    surroundings_.watch(sigma::DataFile::pathOf(*relation.source, folder()));
    Verdict verdict{.places = places};
    sigma::DataFile::read(relation, declarations, folder(), std::nullopt, verdict.diagnostics,
                          surroundings_.checkpoint);
    known = verdicts_.emplace(std::move(grounds), std::move(verdict)).first;
  }

  Verdict& verdict = known->second;
  verdict.lastUse = edits_;
  const auto update = [&](Span& span) {
    const auto old = std::ranges::find(verdict.places, span);
    if (old != verdict.places.end())
      span = places[old - verdict.places.begin()];
  };
  for (const Diagnostic& each : verdict.diagnostics) {
    Diagnostic& moved = diagnostics.emplace_back(each);
    update(moved.span);
    for (Note& note : moved.notes)
      update(note.span);
  }
}

void DataChecks::requireSmall(const sigma::Specification& specification,
                              Diagnostics& diagnostics) const {
  std::uintmax_t total = 0;
  for (const sigma::Item& item : specification.items) {
    const auto* relation = std::get_if<sigma::Relation>(&item);
    if (relation == nullptr || !relation->source)
      continue;
    std::error_code error;
    const std::uintmax_t size =
        std::filesystem::file_size(sigma::DataFile::pathOf(*relation->source, folder()), error);
    total += error ? 0 : size;
    if (total > mostLiveDataBytes) {
      diagnostics.push_back(sigma::fault(
          "limit", relation->source->path.span,
          "a translation holds its data, and with this file that is over the " +
              std::to_string(mostLiveDataBytes >> 10) +
              " KiB that are shown while editing; `plener translate` writes all of it"));
      return;
    }
  }
}

/// A span needs a source file, and an empty one of the same name has the same start.
std::optional<Span> DataChecks::startOf(const sigma::Relation::Source& source) {
  const std::string path = sigma::DataFile::pathOf(source, folder());
  if (std::error_code error; !std::filesystem::is_regular_file(path, error))
    return std::nullopt;
  FileId& id = standIns_[path];
  if (Diagnostics none; id == 0)
    id = surroundings_.sources.add(path, "", Encoding::Utf8, none)->id();
  return Span{id, 0, 0};
}

} // namespace plener::lsp::sigma_support
