#pragma once

#include "engine/code/globals.h"
#include "engine/code/unit.h"

namespace plener {

/// Owns the compiled units, keeps them true to the definitions, and frees those that are dead.
class CodeStore {
public:
  /// Why an expression was compiled at run time.
  struct Key {
    static constexpr std::uint64_t asForm = 0;
    static constexpr std::uint64_t asPattern = 1;
    static std::uint64_t atSite(const Unit& unit, SiteId site) { return unit.serial << 28 | site; }

    std::uint64_t purpose;
    Value expression; ///< Compared by identity.
  };

  CodeStore(Globals& globals, Budget& budget);
  ~CodeStore();

  Unit& adopt(std::unique_ptr<Unit> unit);
  Unit* cached(Key key);
  void cache(Key key, Unit& unit);

  /// Gives a name a new meaning. Code that counted on the old one is patched, running or not.
  void redefine(Global& global, std::optional<Procedure> procedure);
  /// Has every procedure compiled again at its next call.
  void forgetAll();

  /// Units are numbered in the order of their making.
  std::uint64_t nextSerial() const { return nextSerial_; }
  Register largestFrame() const { return largestFrame_; }

  /// Frees the units that are not `reached`, not a procedure's, and not lately used.
  void sweep();
  void visitRoots(Collector& collector);
  std::size_t bytes() const { return bytes_; }

private:
  struct Cache;

  Globals& globals_;
  Budget& budget_;
  std::vector<std::unique_ptr<Unit>> units_;
  std::unique_ptr<Cache> cache_;
  std::uint64_t nextSerial_ = 1;
  std::size_t bytes_ = 0;
  Register largestFrame_ = 0;
};

} // namespace plener
