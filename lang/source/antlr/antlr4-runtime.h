#pragma once

// Stands in for ANTLR's header of this name, which generated headers include. The original brings
// in the whole runtime, and with it InterpreterDataReader.h, which Clang rejects. This is the part
// that the declarations of a generated lexer and parser need.

#include <Lexer.h>
#include <Parser.h>
#include <ParserRuleContext.h>
#include <Vocabulary.h>
#include <atn/ATN.h>
#include <atn/PredictionContext.h>
#include <dfa/DFA.h>
#include <tree/TerminalNode.h>
