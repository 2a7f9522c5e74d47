// Σ+ specifications and T-procedures.
//
// Every choice is made on one token, or on two after `query`, so parsing is linear. That takes
// three departures from the grammar as users know it:
//
// - Nothing at a `(` tells a term from a formula or a procedure, nor at `p(` a term from an atom.
//   So here each may stand for the others, and misfit.h finds those that are out of place.
// - In `exist X in a (...)`, only the token after the `)` tells whether `a` is called. The scanner
//   looks there, and gives the type Body to the `(` of each quantifier's formula.
// - An item with rows ends at its `{`. They are then parsed one at a time, to keep the tree small.
grammar Sigma;

tokens { Body }

item : (use | sort | predicate | function | definition | run | show | query) '.' | relation | set ;

use        : 'use' ('stratified' | 'flat') ;
sort       : 'sort' name ':=' ('{' constants? '}' | integer '..' integer | 'list' 'of' name) ;
relation   : 'rel' name '(' variables ')' (':=' '{' | source '.') ;
source     : 'from' String 'header'? ('separator' String)? ;
predicate  : 'pred' name arities? '(' variables? ')' ':=' formula ;
function   : 'func' name arities? '(' variables? ')' (':' name)? ':=' term ;
definition : 'proc' name parameters? formals? ':=' procedure ;
set        : 'set' dynamics ':=' '{' ;
run        : 'run' procedure ;
show       : 'show' dynamics ;
query      : 'query' (variables '|')? formula ('limit' Positive)? ;

firstRow : '}' '.' | nextRow ;
nextRow  : row (',' | '}' '.') ;
row      : constant | '(' constants? ')' ;

variables  : variable (',' variable)* ;
variable   : Var (':' name)? ;
dynamics   : Var (',' Var)* ;
arities    : '{' name '/' (Zero | Positive) (',' name '/' (Zero | Positive))* '}' ;
parameters : '{' name ('/' (Zero | Positive))? (',' name ('/' (Zero | Positive))?)* '}' ;
formals    : '(' (formal (',' formal)*)? ')' ;
formal     : ('?' | '!')? Var ;

constants : constant (',' constant)* ;
constant  : integer | name | String | '[' constants? ']' ;
integer   : '-'? (Zero | Positive) ;

procedure : step (';' step)* ;
step      : 'empty' '(' dynamics ')' | '*' Var Takes Var '.' step | formula dummies? ;
dummies   : '[' port (',' port)* ']' ;
port      : Var (('?' | '!') Var)? | '?' Var ('!' Var)? | '!' Var ;

formula     : disjunction (Implies disjunction)* ;
disjunction : conjunction (Or conjunction)* ;
conjunction : unary (And unary)* ;
unary       : Not unary | quantified | 'TRUE' | 'FALSE'
            | term (In term | (('=' | Unequal | '<' | AtMost | '>' | AtLeast) term)+)? ;
quantified  : (Exist | ForAll) binder (',' binder)* (quantified | Body formula ')') ;
binder      : Var (':' name | In term)? ;

term      : 'if' formula 'then' term 'else' term | product (('+' | '-') product)* ;
product   : factor (('*' | '/' | '%') factor)* ;
factor    : Zero | Positive | String | port | '_' | '-' factor | reference arguments?
          | '(' procedure ')' | list ;
reference : name ('{' name (',' name)* '}')? ;
arguments : '(' (term (',' term)*)? ')' ;
list      : '[' (term (',' term)* ('|' term)?)? ']' ;

name : Name | 'use' | 'sort' | 'rel' | 'pred' | 'func' | 'proc' | 'set' | 'run' | 'show' | 'query'
     | 'stratified' | 'flat' | 'list' | 'of' | 'from' | 'header' | 'separator' | 'limit' ;

// parse_tree.h relies on the order of the tokens: the keywords of items, the other names, the
// reserved words.
Use   : 'use' ;
Sort  : 'sort' ;
Rel   : 'rel' ;
Pred  : 'pred' ;
Func  : 'func' ;
Proc  : 'proc' ;
Set   : 'set' ;
Run   : 'run' ;
Show  : 'show' ;
Query : 'query' ;

Stratified : 'stratified' ;
Flat       : 'flat' ;
List       : 'list' ;
Of         : 'of' ;
From       : 'from' ;
Header     : 'header' ;
Separator  : 'separator' ;
Limit      : 'limit' ;

Not    : 'not' | '\u00AC' ;     // ¬
And    : 'and' | '\u2227' ;     // ∧
Or     : 'or' | '\u2228' ;      // ∨
Exist  : 'exist' | '\u2203' ;   // ∃
ForAll : 'for_all' | '\u2200' ; // ∀
In     : 'in' | '\u2208' ;      // ∈
If     : 'if' ;
Then   : 'then' ;
Else   : 'else' ;
Empty  : 'empty' ;
True   : 'TRUE' ;
False  : 'FALSE' ;

// A Cyrillic letter comes here as `z` or `Z`.
Name     : [a-z] [a-zA-Z0-9_]* ;
Var      : [A-Z] [a-zA-Z0-9_]* ;
Zero     : '0'+ ;
Positive : [0-9]+ ;
String   : '"' (~["\\\n] | '\\' ["\\ntr])* '"' ;

Equal     : '=' ;
Unequal   : '!=' | '\u2260' ; // ≠
Less      : '<' ;
AtMost    : '<=' | '\u2264' ; // ≤
Greater   : '>' ;
AtLeast   : '>=' | '\u2265' ; // ≥
Plus      : '+' ;
Minus     : '-' ;
Star      : '*' ;
Slash     : '/' ;
Percent   : '%' ;
Implies   : '->' | '\u2192' ; // →
Takes     : '<-' | '\u2190' ; // ←
Define    : ':=' ;
Colon     : ':' ;
Comma     : ',' ;
Semicolon : ';' ;
Bar       : '|' ;
Range     : '..' ;
Stop      : '.' ;
Input     : '?' ;
Output    : '!' ;
Any       : '_' ;

Open         : '(' ;
Close        : ')' ;
OpenBracket  : '[' ;
CloseBracket : ']' ;
OpenBrace    : '{' ;
CloseBrace   : '}' ;

Space   : [ \t-\r]+ -> skip ;
Comment : '//' ~'\n'* | '/*' Remark '*'+ '/' ;

// Any text has a token, so that errors can be put in words afterwards.
UnclosedComment : '/*' Remark '*'* ;
BadEscape       : '"' Quoted '"' ;
UnclosedString  : '"' Quoted '\\'? ;
Stray           : . ;

fragment Remark : (~'*' | '*'+ ~[*/])* ;
fragment Quoted : (~["\\\n] | '\\' ~'\n')* ;
