;;; FORMAT. Each line shows a control string and what it gives for each list of arguments.

(defun try (control &rest argument-lists)
  (format t "~&~a" control)
  (dolist (arguments argument-lists)
    (format t " [~a]" (or (ignore-errors (apply #'format nil control arguments)) "error"))))

(defun each (controls &rest values)
  (dolist (control controls)
    (apply #'try control (mapcar #'list values))))

(each '("~a" "~s" "~w" "~:a" "~7a" "~7@s" "~5,3,1,'.a" "~,,2@a") nil "text" '(:k #\c))
(each '("~d" "~@d" "~:d" "~9,'0d" "~,,'.,2:@d" "~b" "~8,'0o" "~:x" "~3r" "~36,6,'_r")
      0 -1234 1234567 'word)
(each '("~r" "~:r") 0 1 2 3 5 8 9 12 20 21 100 -115 1000 1000001 (expt 10 66))
(each '("~@r" "~:@r") 4 49 1994 3999 0)
(each '("~c" "~:c" "~@c") #\a #\Space #\Tab)
(each '("~f" "~,2f" "~,0f" "~7,3f" "~4f" "~2f" "~@f" "~,1,2f" "~4,1,,'#,'0f"
        "~$" "~1,3$" "~,,9,'*:@$" "~,,9@$")
      0 2.5 0.125 -0.04 1.005 9.996 99.5 2/3 12345.678d0 1e10 'word)
(each '("~e" "~,2e" "~10,3,2e" "~7e" "~,2,,0e" "~9,2,1,,'#,,'E@e" "~g" "~10,2g")
      0.0 1.0 -0.04 637.5 894.8765089934781d0 1e12)

(try "~d dog~:p, ~d fl~:@p~p" '(1 1 1) '(0 2 1.0))
(try "a~2%b~&~&c~2&d~3~~0%~_~i" nil)
(try "~a~6t|~3,4t|~2@t|~1,8@t|" '(a) '(longer-one))
(try "~v,vd ~#d ~va|" '(5 #\* 1 2 nil x))
(try "~a ~*~a ~2:*~a ~@*~a ~1@*~a" '(1 2 3) '(1))
(try "~? ~@? ~a" '("<~a~a>" (1 2) "<~a>" 3 4))
(try "~[a~;b~]~[a~;b~:;c~]" '(0 0) '(1 1) '(2 2) '(-1 -1) '(x 0))
(try "~:[no~;yes~]~@[ ~a~]~#[~; and ~a~:; and others~]" '(nil nil) '(1 2 3) '(t nil 3 4))
(try "~{~a~^, ~}|~2{~a~}|~{x~:}" '((1 2 3) (4 5 6) ()) '(1 () ()))
(try "~:{~a~^=~a~:^; ~}|~:@{<~a>~}" '(((a 1) (b) (c 3)) (d) (e)))
(try "~@{~a~#[~; and ~:;, ~]~}" '(a) '(a b) '(a b c))
(try "~{~}~a~^ unreached" '("~a-" (1 2) end))
(try "~{~a~v^.~}~1,2,3^!" '((a 1 b 0 c 1)))
(each '("~(~a~)" "~:(~a~)" "~@(~a~)" "~:@(~a~)" "~@(~:@(~a~)~)") " it's ONE-two 3rd")
(try "~12<~a~>|~12@<~a~>|~12:@<~a~>|~13,,,'.<~a~;~a~^~;~a~>" '(r l c 1 2 3) '(r l c 1 2))
(format t "~&one ~
           two~:
 three~@
           four")
(dolist (faulty '("~" "~q" "~{~a" "~a~}" "~a ~a" "~:[a~]" "~1,2%" "~(a~;b~)"))
  (try faulty '((1))))

;;; Filling lines.
(format t "~%~{~<~%> ~1,20:;~A~>~^ ~}~%" '(one two three four five six seven eight nine ten eleven))
(format t "~{~6<~%~,18:;~A~;.~>~}~%" '(1 22 333 4444 5 6 7))
