#include "lsp/languages.h"

#include "lsp/lisp/lisp_analysis.h"
#include "lsp/plener/plener_analysis.h"
#include "lsp/sigma/sigma_analysis.h"
#include "translators/language.h"

#include <map>

namespace plener::lsp {

std::unique_ptr<Analysis> analyse(const Language& language, Surroundings& surroundings) {
  static const std::map<std::string_view, decltype(&analyse)> analysers{
      {"lisp", analyseLisp},
      {"plener", analysePlener},
      {"sigma", analyseSigma},
  };
  return analysers.at(language.name)(language, surroundings);
}

} // namespace plener::lsp
