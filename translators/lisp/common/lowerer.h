#pragma once

#include "translators/build.h"
#include "translators/lisp/common/lower.h"

#include <map>

namespace plener::lisp {

/// Lowers one top-level form. The methods are grouped by the file that holds them.
class Lowerer {
public:
  explicit Lowerer(const Style& style) : style_(style) {}

  // lower.cpp
  Lowered run(const Expr& form, Wanted wanted);

private:
  struct Position {
    Wanted wanted;
    /// Nothing is left to do in the function once the form has its value.
    bool isTail = false;

    bool isEffect() const { return wanted == Wanted::Effect; }
  };
  /// A block that is being lowered.
  struct Exit {
    Position position;
    int guards;
  };
  /// The function that is being lowered.
  struct Frame {
    const Expr* lambda = nullptr;
    std::string_view spelling = {}; ///< If it is global.
    bool mayLoop = false;
    bool loops = false;
  };

  // lower.cpp
  Node lower(const Expr& expr, Position position);
  Node value(const Expr& expr) { return lower(expr, {Wanted::Value}); }
  std::vector<Node> values(std::span<const Expr> forms);
  Node guarded(const Expr& expr, Wanted wanted);
  static Node read(const Expr& expr, Position position);
  Node assign(const Expr& expr);
  Node global(const Expr& expr);
  Node rebind(const Expr& expr, Position position);
  Node let(const Expr& expr, Position position);
  Node iteration(const Expr& expr, Position position);
  Node cond(const Expr& expr, Position position);
  Node connective(const Expr& expr, Position position);
  Node progn(const Expr& expr, Position position);
  Node block(const Expr& expr, Position position);
  Node tagbody(const Expr& expr, Position position);
  Node leave(const Expr& expr);
  Node halt(std::string_view message, Span span);

  // lower_functions.cpp
  Node definition(const Expr& lambda, std::string_view spelling = {});
  Node define(const Expr& expr);
  Node closure(const Expr& expr);
  static Node closureOf(const Function& function, Span span);
  Node localCall(const Expr& expr, std::vector<Node> arguments);
  Node functionCall(const Expr& expr, Position position);
  std::optional<Node> firstValueCall(const Expr& expr, std::vector<Node>& arguments);
  bool mayFail(const Expr& call) const;
  Node argumentsFirst(const Expr& expr, std::vector<Node> arguments);
  Node globalCall(std::string_view spelling, std::vector<Node> arguments, Span span);
  Node procedure(std::string_view spelling, Span span);
  bool isSelfCall(const Expr& call) const;
  bool onlyWalksDown() const;
  Node jumpToStart(const Expr& call);

  // lower_primitives.cpp
  Node primitive(const Expr& expr, Position position);
  std::optional<Node> listForm(const Expr& expr);
  std::optional<Node> testForm(const Expr& expr, Position position);
  std::optional<Node> controlForm(const Expr& expr, Position position);
  Node cons(const Expr& expr);
  Node multipleValues(const Expr& expr, Position position);
  Node builtin(std::string_view name, std::vector<Node> arguments, Span span);

  // lower_data.cpp
  Node constant(const Expr& expr);
  Node deferred(const Expr& expr);
  Node datum(const Sexp& object, std::span<const Expr>& computed, Span span);
  Node whole(const Sexp& object, std::span<const Expr>& computed, Span span);
  Node asText(const Sexp& object, std::span<const Expr>& computed, Span span);
  Node symbol(std::string_view spelling, Span span) const;

  const Style& style_;
  Lowered result_;
  Frame frame_;
  std::map<const Target*, Exit> exits_;
  /// How many forms are open that have work to do when they are left.
  int guards_ = 0;
};

} // namespace plener::lisp
