#include "engine/values/symbols.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Allocator.h>

namespace plener {
namespace {

/// What a symbol costs beside its spelling: its entries here and among the globals.
constexpr std::size_t symbolOverhead = 128;

} // namespace

struct Symbols::Table {
  llvm::StringMap<SymbolId, llvm::BumpPtrAllocator> ids;
};

Symbols::Symbols(Budget& budget) : budget_(budget), table_(std::make_unique<Table>()) {
  spellings_.emplace_back(); // noSymbol is no identifier, not even the empty one.
#define WORD(id, spelling) intern(spelling);
#include "engine/values/words.def"
}

Symbols::~Symbols() = default;

SymbolId Symbols::intern(std::string_view spelling) {
  if (unifier_ == nullptr) [[likely]]
    return enter(spelling, spelling);
  const SymbolId symbol = enter(unifier_(spelling), spelling);
  onInterned_(symbol);
  return symbol;
}

SymbolId Symbols::find(std::string_view spelling) const {
  return table_->ids.lookup(unifier_ != nullptr ? unifier_(spelling) : std::string(spelling));
}

void Symbols::unifyBy(Unifier unifier, std::function<void(SymbolId)> onInterned) {
  unifier_ = unifier;
  onInterned_ = std::move(onInterned);
  predefinedEnd_ = static_cast<SymbolId>(spellings_.size());
}

SymbolId Symbols::enter(std::string_view key, std::string_view spelling) {
  const auto [entry, isNew] =
      table_->ids.try_emplace(key, static_cast<SymbolId>(spellings_.size()));
  if (isNew) {
    spellings_.emplace_back(key == spelling
                                ? entry->getKey()
                                : llvm::StringRef(spelling).copy(table_->ids.getAllocator()));
    bytes_ += symbolOverhead + spelling.size();
    budget_.charge(symbolOverhead + spelling.size());
  }
  return entry->getValue();
}

} // namespace plener
