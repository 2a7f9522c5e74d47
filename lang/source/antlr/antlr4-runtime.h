#pragma once

// Stands in for ANTLR's header of this name, which generated headers include. The original brings
// in the whole runtime, and with it InterpreterDataReader.h, which Clang rejects. This is the part
// that a generated lexer and parser need.

#include <ANTLRErrorStrategy.h>
#include <Exceptions.h>
#include <FailedPredicateException.h>
#include <Lexer.h>
#include <NoViableAltException.h>
#include <Parser.h>
#include <ParserRuleContext.h>
#include <Vocabulary.h>
#include <atn/ATN.h>
#include <atn/ATNDeserializer.h>
#include <atn/LexerATNSimulator.h>
#include <atn/ParserATNSimulator.h>
#include <atn/PredictionContext.h>
#include <dfa/DFA.h>
#include <tree/TerminalNode.h>
