#pragma once

#include "engine/code/events.h"
#include "engine/code/runtime.h"
#include "engine/compiler/code_builder.h"
#include "engine/values/types.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener {

/// More than this many are better passed as a list than in registers.
constexpr std::size_t manyArguments = 32;

using Expressions = std::span<const Expression>;

/// What is to become of a form's value.
struct Use {
  Register result = noRegister; ///< It is stored in this temporary;
  Label target = 0;             ///< or it is a test, which jumps here if its truth equals `sense`;
  bool sense = false;           ///< or, with neither, only the form's effects are wanted.
  Register values = noRegister; ///< With a result: where further values go (Site::values).

  static Use effect() { return {}; }
  static Use into(Register result) { return {result}; }
  static Use jumpIf(bool sense, Label target) { return {noRegister, target, sense}; }

  /// For a form whose value is moved on to this use.
  Use through(Register temporary) const { return {temporary, 0, false, values}; }

  bool isTest() const { return target != 0; }
  bool isEffect() const { return result == noRegister && !isTest(); }
};

/// A call of a built-in, with a fitting number of arguments.
struct BuiltinCall {
  BuiltinId id;
  Expressions arguments;
};

/// What a pattern is matched against, and where to go if it does not fit.
struct Subject {
  Register value;
  Label mismatch;
};

/// Compiles one unit, in a single pass over the expression. Its methods are grouped by the file
/// that holds them.
class Compiler {
public:
  explicit Compiler(Runtime& runtime) : runtime_(runtime), heap_(runtime.heap) {}

  // units.cpp
  void formUnit(Expression form, Op ending);
  void patternUnit(Expression pattern, Op ending);
  void procedureUnit(Global& global);
  void driverUnit(bool takesLocation);
  void standInUnit(Expression form, SiteId replaced, bool isPattern);
  Unit& finish() { return runtime_.code.adopt(code_.finish()); }

private:
  using Temporaries = CodeBuilder::Temporaries;
  using Within = CodeBuilder::Within;
  using Body = llvm::function_ref<void()>;
  /// Emits a jump that is taken if the truth of some test equals the first argument.
  using Test = llvm::function_ref<void(bool, Label)>;

  /// Enters an expression: it is the place of what is emitted, and one level deeper.
  class Entering {
  public:
    Entering(Compiler& compiler, Expression expression);
    ~Entering();
    Entering(const Entering&) = delete;
    Entering& operator=(const Entering&) = delete;

  private:
    Compiler& compiler_;
    Location outer_;
  };

  /// Makes an expression a step for a debugger, if it is in the user's text. The step ends with the
  /// code that is emitted during this one's life.
  class Stepping {
  public:
    Stepping(Compiler& compiler, Event event, Expression expression, Register subject = noRegister);
    ~Stepping();
    Stepping(const Stepping&) = delete;
    Stepping& operator=(const Stepping&) = delete;

  private:
    Compiler& compiler_;
    Label end_ = 0;
  };

  /// A moment that a mismatch goes back to. Its code is dropped if nothing needs undoing.
  struct Choice {
    Register mark;
    std::size_t effectsBefore;
    std::vector<std::size_t> instructions;
  };

  // units.cpp
  void topLevel(Register form, bool isLocation, Register result, Label failed);
  void load(const BuiltinCall& call, Use use);

  // forms.cpp
  void form(Expression expression, Use use);
  Register temporary(Expression expression);
  Register operand(Expression expression);
  std::vector<Register> operands(Expressions expressions);
  Register constant(Value value);
  void giveConstant(Value value, Use use);
  void give(Register value, Use use);
  Register resultRegister(Use use);
  Register resultIfWanted(Use use);
  void compute(Instruction instruction, Use use);
  void giveTruth(Use use, Test test);
  void reference(Value name, Use use);
  void assign(SymbolId name, Register value);
  void list(Expressions elements, Use use);
  void prependAll(Expressions front, Expression tail, Use use);
  void raise(RuntimeError error);
  void malformed(Expression culprit, std::string_view wanted);
  void trace(TraceEvent event, Register value = noRegister);
  void jump(Label target) { code_.emit({.op = Op::Jump, .jump = target}); }
  std::vector<Expression> elements(Value list) const { return runtime_.literals.elements(list); }

  // watching.cpp
  void statement(Expression expression, Use use);
  bool isNewStep(Expression expression) const;
  void watch(Event event, Register value = noRegister, Location location = 0);
  void watchInStep(Event event, Register value = noRegister);

  // analysis.cpp
  static bool isReference(Value expression, Prefix prefix);
  static bool isWildcard(Value pattern);
  static Expression simple(Expression segment);
  static std::optional<std::int32_t> immediate(Value expression);
  bool isConstant(Value expression, std::size_t depth = 0) const;
  bool isPlain(Value form, int& allowance) const;
  bool isPlain(Value form) const;
  bool isStatic(Value pattern, int& allowance) const;
  const Global* headOf(Value call) const;
  bool callsFunction(Value call) const;
  bool callsMatcher(Value call) const;
  Value nameOf(BuiltinId id) const;

  // calls.cpp
  void call(Expression expression, Use use);
  void callUnknown(Expression expression, Expressions parts, Use use);
  Register headValue(Expression head);
  void callDefined(Global& global, Value call, Register subject, Use use);
  Label setExits(Site& site, Use use);
  void emitCall(Instruction instruction, std::span<const Register> arguments, Use use);
  bool checkCount(Expression call, const Builtin& builtin);
  void withinForm(Site site, Use use, Body body);
  void withinCall(Site site, Body body);
  void callNative(Native native, std::initializer_list<Register> arguments, Use use);
  void callNative(Native native, Expressions arguments, Use use);

  // builtins.cpp
  void builtinCall(const BuiltinCall& call, Use use);
  static std::optional<types::Set> typesAcceptedBy(BuiltinId id);
  bool inlineBuiltin(const BuiltinCall& call, Use use);
  bool arithmetic(const BuiltinCall& call, Op op, Use use);
  void comparison(const BuiltinCall& call, bool sense, Label target);
  void equality(const BuiltinCall& call, bool sense, Label target);
  void element(Expression index, Expression list, Use use);
  bool assignment(const BuiltinCall& call, Use use);
  bool takeFirst(const BuiltinCall& call, Use use);
  void formList(Expression argument, Use use);
  void define(Expressions arguments, Use use);
  void printMany(Expressions arguments, Use use);

  // extensions.cpp
  bool inlineExtension(const BuiltinCall& call, Use use);
  void computeFrom(Op op, Expressions arguments, Use use);
  void store(Instruction instruction, Expressions arguments, Use use);
  bool slot(const BuiltinCall& call, Use use);
  bool foldNumber(const BuiltinCall& call, Use use);
  void sameNumber(Expressions arguments, bool sense, Label target);
  bool testInnerCall(const BuiltinCall& call, bool sense, Label target);
  void callClosure(const BuiltinCall& call, Use use);
  void once(Expression expression, Use use);

  // exits.cpp
  void leave(SiteId target, Expression value, const BuiltinCall& call);
  bool leaveBlock(const BuiltinCall& call);
  bool exit(const BuiltinCall& call);
  void finally(Expressions forms, Use use);
  void rebind(Expressions arguments, Use use);
  void trap(Expressions arguments, Use use);
  void gather(Expression expression, Use use);

  // control.cpp
  void sequence(Expressions forms, Use use);
  void andOr(Expressions forms, bool decisive, Use use);
  void stopIf(Expression test, bool decisive, Label end, Use use);
  bool checkClause(Expression clause);
  void cond(Expressions clauses, Use use);
  void catchErrors(Expressions forms, Use use);
  void whileLoop(const BuiltinCall& call, Use use);
  void stepLoop(const BuiltinCall& call, Use use);

  // blocks.cpp
  Register declare(SymbolId name, Value initial);
  void withVariables(Expression list, Body body);
  void statements(Expressions body, Use last);
  void withinBlock(Expressions body, Use use, Body inside);
  void prog(const BuiltinCall& call, Use use);

  // backtracking.cpp
  Label fork(Register name = noRegister);
  void fail(Value message);
  bool plainFailure(Expressions arguments);
  Register countForks();
  Register mark();
  void beforeCut(Body body);
  void withControl(BuiltinId id, Body body);
  void controlled(const BuiltinCall& call, Use use);
  void alternatives(Expressions forms, Register name, Use use);
  void namedAlternatives(Expressions arguments, Use use);
  void among(Expression list, Use use);
  void gate(Expressions forms, Use use);
  void unfalse(Expressions forms, Use use);
  void ifSucceeds(Expressions clauses, Use use);
  void find(Expressions arguments, Use use);

  // patterns.cpp
  void is(Expressions arguments, bool sense, Label target);
  void matchWhole(Subject subject, llvm::function_ref<void(Subject)> body);
  void match(Expression pattern, Subject subject);
  void matchReference(Value name, Subject subject);
  void matchCall(Expression pattern, Subject subject);
  void matchEqual(Register value, Subject subject);
  Register guarded(Expression expression);
  void guarded(Body body);
  Choice openChoice();
  void emitFor(Choice& choice, Op op);
  bool closeChoice(const Choice& choice);

  // list_patterns.cpp
  struct ListMatch;
  void matchList(Expressions patterns, Subject subject);
  void matchElement(Expression pattern, ListMatch& state);
  void matchLastSegment(Expression pattern, ListMatch& state);
  void matchInnerSegment(Expression pattern, ListMatch& state);
  Register segmentValue(Expression pattern, Label unknown);

  // matchers.cpp
  void builtinMatcher(const BuiltinCall& call, Subject subject);
  Register requireList(Subject subject);
  void requireType(types::Set accepted, Subject subject);
  void matchAll(Expressions patterns, Subject subject);
  void matchAny(Expressions patterns, Subject subject);
  void matchNot(Expression pattern, Subject subject);
  void matchWhen(Expressions clauses, Subject subject);
  void matchEach(Expression pattern, Subject subject);
  void matchProperties(Expressions pairs, Native get, Subject owner);

  // database.cpp
  struct Options;
  std::optional<Options> parseOptions(Expressions arguments, Value properties, bool hasRec,
                                      bool hasElse);
  bool substitutePattern(Expression pattern);
  void change(const BuiltinCall& call, Use use);
  void addAll(const BuiltinCall& call, Use use);
  void search(const BuiltinCall& call, Use use);
  void searchFor(Expression pattern, const Options& options, bool resumable, Use use);
  void goal(const BuiltinCall& call, Use use);
  void candidates(const BuiltinCall& call, Use use);

  // terms.cpp
  struct Assigned;
  CallPattern* newPattern(Term term, Value theoremType = Value::nil());
  Term term(Expression expression);
  CallPattern* searchKeys(Value pattern);
  Term searchKey(Expression expression, Assigned& assigned);
  void noteAssignments(Expression pattern, Assigned& assigned);

  // theorems.cpp
  void theoremUnit(const Global& global, Expressions definition);
  void theoremBody(SymbolId name, Expressions body, Register result);
  CallPattern* callingPattern(Expression pattern, Value theoremType);
  void achieve(const BuiltinCall& call, Use use);
  void callTheorems(CallPattern* pattern, std::optional<Expression> recommendation, Value failure,
                    Use use);
  void apply(const BuiltinCall& call, Use use);

  // tabling.cpp
  void withTable(const Global& global, Register state, Register answer, Body body);
  void tabledFunction(const Global& global, Expression body);
  void tabledTheorem(const Global& global, Expressions definition, Register result);
  void allValues(Expressions arguments, Use use);

  Runtime& runtime_;
  Heap& heap_;
  CodeBuilder code_;
  std::size_t depth_ = 0;
  /// In a stand-in: the call that has just been reached, whose head is therefore known.
  Value reached_;
  /// Whether the code being emitted can run twice in one frame without a failure between.
  bool inLoop_ = false;
  /// Counts what has been emitted that a mismatch would have to undo.
  std::size_t effects_ = 0;
  /// Set while a pattern's assignments wait until all of it has matched.
  std::vector<Instruction>* deferred_ = nullptr;
  /// Of the steps that are open, outermost first.
  std::vector<Span> steps_;
};

/// The optional arguments of the database functions (§4.1).
struct Compiler::Options {
  std::optional<std::vector<Expression>> properties; ///< After WITH or TEST.
  std::optional<Expression> recommendation;
  std::optional<std::vector<Expression>> otherwise; ///< After ELSE.
};

} // namespace plener
