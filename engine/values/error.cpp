#include "engine/values/error.h"

namespace plener {

RuntimeError wrongArgument(ErrorKind kind, Value culprit, std::string_view wanted) {
  return {kind, culprit, "{procedure} needs " + std::string(wanted) + ", but is given {}"};
}

void throwWrongArgument(ErrorKind kind, Value culprit, std::string_view wanted) {
  throw wrongArgument(kind, culprit, wanted);
}

void throwUnknownConstant(SymbolId name) {
  throw RuntimeError{ErrorKind::UnknownConstant, Value::name(name), "there is no constant {}"};
}

} // namespace plener
