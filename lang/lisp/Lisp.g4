// S-expressions, with enough of Common Lisp's syntax to tell a program's dialect and to name what
// the base dialect lacks.
//
// The lexer sees ASCII stand-ins for all other characters (lang/source/antlr_support.h), and has
// a token for any text, so that errors can be put in words afterwards.
grammar Lisp;

datum : (Quote | Macro)* (Atom | String | Character | list) ;
list  : Open (datum+ (Dot datum)?)? Close ;

Open  : '(' ;
Close : ')' ;
Dot   : '.' ;
Quote : '\'' ;

Space   : [ \t-\r]+ -> skip ;
Comment : ';' ~'\n'* ;
// These comments nest, so the reader finds the end by counting.
BlockComment : '#|' ;

Character : '#\\' . Constituent* ;
// Numbers and symbols alike, which atoms.h tells apart; and `#1#`, which has no operand.
Atom      : AtomStart (AtomStart | '#')* | '#' [0-9]+ '#' ;
Macro     : '`' | ',' '@'? | '#' [0-9]* (Constituent | '\'')? ;
String    : '"' (~["\\] | Escape)* '"' ;

UnclosedString : '"' (~["\\] | Escape)* '\\'? EOF ;
UnclosedEscape : ('|' (~[|\\] | Escape)* '\\'? | '\\') EOF ;
Stray          : . ;

fragment AtomStart   : ~[\u0000- \u007F()'"`,;|\\#] | Escape | '|' (~[|\\] | Escape)* '|' ;
fragment Constituent : ~[\u0000- \u007F()'"`,;|\\] ;
fragment Escape      : '\\' . ;
