// The expressions of Plэнер (§1.1).
//
// The lexer sees ASCII stand-ins for all other characters (lang/source/antlr_support.h), and has
// a token for any text, so that errors can be put in words afterwards.
grammar Plener;

expression : Integer | Real | Scale | Identifier | Reference | Quoted | list ;

// Atomic expressions are not wrapped in `expression`: that would double the size of the tree.
list
  : RoundOpen  (Integer | Real | Scale | Identifier | Reference | Quoted | list)* RoundClose
  | SquareOpen (Integer | Real | Scale | Identifier | Reference | Quoted | list)* SquareClose
  | AngleOpen  (Integer | Real | Scale | Identifier | Reference | Quoted | list)* AngleClose
  ;

RoundOpen   : '(' ;
RoundClose  : ')' ;
SquareOpen  : '[' ;
SquareClose : ']' ;
AngleOpen   : '<' ;
AngleClose  : '>' ;

Space   : [ \t-\r]+ -> skip ;
Comment : ';' ~'\n'* ;

Integer    : [+\-]? [0-9]+ ;
Real       : [+\-]? [0-9]+ '.' [0-9]* ;
Scale      : '*' [0-7]+ ;
Identifier : Name ;
Reference  : '!'? [.*:] Name ;

// An extension. It takes in any escape, and any text stuck to its end, for quoting.cpp to judge.
// One that its line does not close is Malformed, so that the brackets after it still count.
Quoted
  : ( '!"'  (~["\\\n] | Escape)* '"'
    | '!\'' (~['\\\n] | Escape)* '\''
    | ('!'? [.*:])? '!|' (~[|\\\n] | Escape)* '|'
    ) Unparted*
  ;

// The longest match wins, so `5A` is one malformed token, not a number and a name.
Malformed : ~[ \t-\r()[\]<>;] Unparted* ;

fragment Name     : Letter (Letter | Special | [0-9])* | Special ;
fragment Special  : [+\-.*:!] ;
fragment Letter   : ~[\u0000- \u007F()[\]<>0-9+\-.*:!] ;
fragment Unparted : ~[ \t-\r()[\]<>] ;
fragment Escape   : '\\' ~'\n' ;
