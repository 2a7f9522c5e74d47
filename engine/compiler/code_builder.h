#pragma once

#include "engine/code/unit.h"

namespace plener {

/// Assembles one unit: instructions, labels, registers and sites. It knows no Plэнер.
class CodeBuilder {
public:
  /// Frees, at its end, the temporaries that were taken during its life.
  class Temporaries {
  public:
    explicit Temporaries(CodeBuilder& builder) : builder_(builder), end_(builder.end_) {}
    ~Temporaries() { builder_.end_ = std::max(end_, builder_.pinnedEnd_); }
    Temporaries(const Temporaries&) = delete;
    Temporaries& operator=(const Temporaries&) = delete;

  private:
    CodeBuilder& builder_;
    Register end_;
  };

  /// The code emitted during its life lies in the site.
  class Within {
  public:
    Within(CodeBuilder& builder, Site site) : builder_(builder) { builder.open(std::move(site)); }
    ~Within() { builder_.close(); }
    Within(const Within&) = delete;
    Within& operator=(const Within&) = delete;

  private:
    CodeBuilder& builder_;
  };

  CodeBuilder();

  Unit& unit() { return *unit_; }

  /// Gives the instruction's number.
  std::size_t emit(Instruction instruction);
  /// Takes an instruction out again.
  void discard(std::size_t number) { discarded_[number] = true; }
  /// Gives the location that was current before.
  Location setLocation(Location location) { return std::exchange(location_, location); }
  Location location() const { return location_; }

  Label newLabel();
  void bind(Label label);
  /// For a label that is jumped back to.
  void bindLoop(Label label);
  void bindTo(Label label, Label other) { labels_[label] = -other; }

  Register newTemporary(int count = 1);
  Register temporariesEnd() const { return end_; }
  /// Keeps every temporary taken so far from being freed, until `unpin`.
  void pin() { pinnedEnd_ = end_; }
  void unpin() { pinnedEnd_ = firstTemporary; }
  /// Gives the lowest of `count` slots. No two variables of a unit share one.
  Register newVariable(SymbolId name, int count = 1);
  /// The variable that `name` means here.
  Variable variable(SymbolId name);
  bool isLocal(SymbolId name) const { return findLocal(name) != noRegister; }

  Site& currentSite() { return unit_->sites[site_]; }
  /// The nearest open site that passes the test; noSite if there is none.
  SiteId findSite(auto test) const {
    SiteId id = site_;
    while (id != noSite && !test(unit_->sites[id]))
      id = unit_->sites[id].parent;
    return id;
  }
  /// Whether a jump to an open site would skip a cleanup.
  bool hasCleanupWithin(SiteId outer) const {
    return findSite([](const Site& site) { return site.hasCleanup(); }) > outer;
  }

  std::unique_ptr<Unit> finish();

private:
  void open(Site site);
  void close();
  Register findLocal(SymbolId name) const;
  std::int32_t here() const { return static_cast<std::int32_t>(unit_->code.size()); }
  std::int32_t resolve(Label label) const;
  std::int32_t emitPrologue();
  void shortenReturns();
  void discardIdleJumps();
  std::vector<std::int32_t> removeDiscarded();

  std::unique_ptr<Unit> unit_;
  /// An instruction's number, or the negated label that this one stands for.
  std::vector<std::int32_t> labels_;
  std::vector<bool> discarded_;
  std::vector<Variable> outerVariables_;
  SiteId site_ = noSite;
  Location location_ = 0;
  Register end_ = firstTemporary;
  Register pinnedEnd_ = firstTemporary;
};

} // namespace plener
