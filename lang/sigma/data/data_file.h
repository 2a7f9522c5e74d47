#pragma once

#include "lang/sigma/declarations.h"
#include "lang/source/diagnostic.h"
#include "lang/source/encoding.h"

#include <functional>
#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener::sigma {

enum class FieldType : std::uint8_t;

/// The rows of a `rel ... from` (docs/sigma-data.md). They are kept as text, which is far smaller
/// than their values, and nothing here points into the specification.
class DataFile {
public:
  /// `folder` is that of the .sigma file.
  static std::string pathOf(const Relation::Source& source, const std::string& folder);

  /// Null, with diagnostics, unless every row is good. `checkpoint`, if set, is called now and
  /// then.
  static std::shared_ptr<const DataFile>
  read(const Relation& relation, const Declarations& declarations, const std::string& folder,
       std::optional<Encoding> encoding, Diagnostics& diagnostics,
       const std::function<void()>& checkpoint = {});

  /// In the file's order, repeats included. The values have no spans, and last for one call.
  void forEachRow(llvm::function_ref<void(std::span<const Constant>)> visit) const;

private:
  std::string text_;
  std::size_t firstRow_ = 0; ///< The offset past a `sep=` line and the header.
  std::string separator_;
  std::vector<FieldType> types_;
};

} // namespace plener::sigma
