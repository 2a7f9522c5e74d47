#pragma once

#include "lang/sigma/declarations.h"
#include "lsp/analysis/analysis.h"

#include <map>

namespace plener::lsp::sigma_support {

/// The data files of one specification. A file is read again only if its relation, or a sort of its
/// columns, has changed; if the file itself does, the whole analysis is made anew.
class DataChecks {
public:
  explicit DataChecks(Surroundings& surroundings) : surroundings_(surroundings) {}

  /// The specification has another text.
  void noteEdit();
  /// Adds the diagnostics of the relation's file.
  void check(const sigma::Relation& relation, const sigma::Declarations& declarations,
             Diagnostics& diagnostics);
  /// Adds an error if the data is too much to be written into a live translation.
  void requireSmall(const sigma::Specification& specification, Diagnostics& diagnostics) const;
  /// The start of the file, if there is one.
  std::optional<Span> startOf(const sigma::Relation::Source& source);

private:
  struct Verdict {
    Diagnostics diagnostics = {};
    std::vector<Span> places = {}; ///< Of the relation as it stood then.
    std::size_t lastUse = 0;       ///< As a count of edits.
  };

  std::string folder() const;

  Surroundings& surroundings_;
  std::map<std::string, Verdict> verdicts_; ///< By the text of all that they depend on.
  std::size_t edits_ = 0;
  std::map<std::string, FileId> standIns_;
};

} // namespace plener::lsp::sigma_support
