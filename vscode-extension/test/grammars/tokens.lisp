; SYNTAX TEST "source.lisp"

  (1+ икс -2/3 1.5d0 #xFF :key &rest a1);remark
;  ^^ entity.name.function.lisp
;     ^^^ meta.symbol.lisp
;         ^^^^ constant.numeric.lisp
;              ^^^^^ constant.numeric.lisp
;                    ^^^^ constant.numeric.lisp
;                         ^^^^ constant.language.keyword.lisp
;                              ^^^^^ storage.modifier.lisp
;                                    ^^ meta.symbol.lisp
;                                       ^^^^^^^ comment.line.semicolon.lisp

  '(data . b) `(f ,@x) #'car #\( #\; #\Space |a (b| a\(b
; ^ keyword.operator.quote.lisp
;   ^^^^ meta.symbol.lisp
;        ^ keyword.operator.dot.lisp
;                 ^^ keyword.operator.quote.lisp
;                        ^^^ entity.name.function.lisp
;                            ^^^ constant.character.lisp
;                                ^^^ constant.character.lisp
;                                    ^^^^^^^ constant.character.lisp
;                                            ^^^^^^ constant.other.quoted.lisp
;                                                   ^^^^ constant.other.quoted.lisp

  #| a #| b |# c |# d "one \" ;
; ^^^^^^^^^^^^^^^^^ comment.block.lisp
;                   ^ meta.symbol.lisp
;                          ^^ constant.character.escape.lisp
  two" e
; ^^^^ string.quoted.double.lisp
;      ^ meta.symbol.lisp
