#include "lang/source/render.h"

#include <nlohmann/json.hpp>

namespace plener {
namespace {

using Json = nlohmann::ordered_json;

/// Every field is there even without a place, so that readers need no second shape.
Json place(Span span, const SourceManager& sources) {
  if (!span.known())
    return {{"file", nullptr}, {"line", nullptr}, {"column", nullptr}, {"end", nullptr}};
  const SourceFile& file = sources.file(span.file);
  const LineColumn begin = file.locate(span.begin);
  const LineColumn end = file.locate(span.end);
  return {{"file", file.name()},
          {"line", begin.line},
          {"column", begin.column},
          {"end", {{"line", end.line}, {"column", end.column}}}};
}

/// A column there is a whole field, so the place ends where the next one begins.
Json place(const ExplicitPlace& at) {
  return {{"file", at.file},
          {"line", at.line},
          {"column", at.column},
          {"end", {{"line", at.line}, {"column", at.column + 1}}}};
}

Json toJson(const Diagnostic& diagnostic, const SourceManager& sources) {
  Json json = diagnostic.place ? place(*diagnostic.place) : place(diagnostic.span, sources);
  json["severity"] = diagnostic.severity == Severity::Error ? "error" : "warning";
  json["code"] = diagnostic.code;
  json["message"] = diagnostic.message;
  json["notes"] = Json::array();
  for (const Note& note : diagnostic.notes)
    json["notes"].emplace_back(place(note.span, sources))["message"] = note.message;
  json["fix"] = nullptr;
  if (diagnostic.fix) {
    json["fix"] = place(diagnostic.fix->span, sources);
    json["fix"]["replacement"] = diagnostic.fix->replacement;
  }
  return json;
}

} // namespace

std::string renderJson(const Diagnostics& diagnostics, const SourceManager& sources) {
  std::string text = "[";
  for (const Diagnostic& diagnostic : diagnostics) {
    text += text.size() == 1 ? "\n  " : ",\n  ";
    // A file's name need not be UTF-8.
    text += toJson(diagnostic, sources).dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  return text + (diagnostics.empty() ? "]\n" : "\n]\n");
}

} // namespace plener
