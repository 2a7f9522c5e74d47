;;; The printer, as a program that mentions no printer variable links it.

(defun both (x) (terpri) (prin1 x) (princ " / ") (princ x))

(mapc #'both (list nil t 'plain :key (make-symbol "LOOSE") 'слово "q\"b\\" "" #\x #\Space #\( 7 -2/3
                   (expt 7 40) '(a (b . c) "s" #\c . 1) (vector) (vector 1 "two" '(3))))
(print (list #\Newline #\Tab (code-char 0) (code-char 27) (code-char 127)))
(print (mapcar #'intern '("" "." "..." "a" "A B" "A|B" "A\\B" "A:B" "#A" "A#" "(" "'" ";" "1" "1."
                          "+1" "1/2" "1E5" "1A" "1-2" "^1" "+" "1+" "1-" "2ND" "A1" "/1" "é" "É")))
(print (list (intern "a b" :keyword) (intern "12" "KEYWORD") (make-symbol "x") (make-symbol "")))
(print '(0.0 -0.0 1.0 0.1 1e-3 9.999e-4 9999999.0 1e7 123456.79 -1.5e-20 3.4028235e38))
(print '(0d0 1d0 0.1d0 1d-3 1d-4 1234567.125d0 1d7 -2.5d100 1.7976931348623157d308))
(print '(428076.625 428076.375 2097152.25 562949953421312.25d0))
(print '('a #'b (quote) (quote a b)))
(print (list (princ-to-string '("a" :b)) (prin1-to-string '("a" :b)) (write-to-string "w")))
(print (list (princ 1) (prin1 "2") (print 3) (write 'four) (terpri)))

(pprint '(say 'hello))

(defstruct leaf colour)
(defstruct (coin (:print-function (lambda (coin stream depth)
                                    (declare (ignore depth))
                                    (format stream "<coin ~a>" (coin-worth coin)))))
  worth)
(both (list (make-leaf :colour "green") (make-coin :worth 5)))
(both (prin1-to-string (make-leaf :colour (make-coin :worth :much))))
