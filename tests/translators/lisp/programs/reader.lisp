;;; READ and PARSE-INTEGER.

(defun try (&rest texts)
  (dolist (text texts)
    (print (cons text (handler-case (multiple-value-list (read-from-string text))
                        (error () '(error)))))))

(try "abc def" "  (a (b) . c) x" "(a . (b))" "()" "nil" "'x" "#'car" "#(1 #(2))" "\"a\\\"b\"c"
     "|a b|c" "a\\bc" "\\1" "||" ":key" "keyword:key" "cl:car" "cl-user::mine" "#:loose" "слово"
     "#\\a" "#\\(" "#\\space" "#\\Newline)" "a#b" "a;note" "#| x #| y |# |# z" "(a #|c|#)"
     "#+common-lisp a b" "#-common-lisp (a no::such #\\odd) b" "(#+(or) a #+(and (not absent)) b)")
(try "12" "+12." "-0" "6/4" "-1/2" "1/" "1.5" ".5" "-.5e1" "1.e2" "1e" "1d0" "1.5f-3" "2s0" "2l0"
     "-0.0" "0.1d0" "16777217.0" "1.00000005960464477539063" "123456789012345678901234567890"
     "#xFF" "#b-101/11" "#o17" "#36rZ" "+" "-." "1+" "1.2.3")
(try "" "(a" "\"a" "|a" ")" "." ".." "(. a)" "(a . b c)" "(a .)" "'" ",a" "1/0" "1e99" "#xG" "#<a>"
     "1e99999999999")
(print (list (read-from-string " " nil 'end) (eq (read-from-string "car") 'car)
             (multiple-value-list (read-from-string "a bc de" t nil :start 2 :end 6))
             (multiple-value-list (read-from-string "a b" t nil :preserve-whitespace t))))
(with-input-from-string (in "a b  c")
  (print (list (read-preserving-whitespace in) (read-char in) (read in) (read-line in))))
(push :mine *features*)
(try "#+mine yes no")

(dolist (arguments '(("42") (" -7 ") ("+") ("") ("1 2") ("12x") ("12x" :junk-allowed t)
                     (" x" :junk-allowed t) ("ff" :radix 16) ("a123b" :start 1 :end 4) (12)))
  (print (handler-case (multiple-value-list (apply #'parse-integer arguments)) (error () 'error))))
