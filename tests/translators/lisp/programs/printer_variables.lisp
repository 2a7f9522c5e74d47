;;; The printer variables and WRITE.

(defstruct box lid base)

(defun show (x &rest options) (terpri) (apply #'write x options))

(dolist (base '(2 8 10 16 36))
  (show '(255 -5/16 1.5 face) :base base)
  (show '(255 -5/16) :base base :radix t))
(show (expt 3 100) :base 7)
(let ((*print-base* 16) (*print-radix* t))
  (format t "~%~a ~d ~d ~x" 255 255 '(255) 255))

(dolist (case '(:upcase :downcase :capitalize))
  (show '(two-words :key nil |Mixed| a1b "Text") :case case)
  (show '(two-words |miXED|) :case case :escape nil))
(show (make-symbol "LOOSE") :gensym nil)

(let ((tree (list 1 (list 2 (vector 3 (list 4)) 5) (make-box :lid '(6) :base 7) "s")))
  (dotimes (n 4)
    (show tree :level n)
    (show tree :length n)))
(show '(1 2 . 3) :length 2)
(show (make-array '(2 3) :initial-element 0) :length 2)

(let* ((*print-circle* t)
       (ring (list 'a 'b))
       (part (list 1))
       (name (make-symbol "G"))
       (box (make-box)))
  (setf (cddr ring) ring (box-lid box) box)
  (print ring)
  (print (list part (cons 0 part) (vector part) (list 1) name name))
  (print box))

(let ((*print-pretty* t))
  (print '(say 'hello #'car (quote a b) #(1 "two"))))
(pprint '(a (b c) . "d"))
(show '("s" #\c) :escape nil)
(print (write-to-string '(10 "s") :base 3 :escape nil))
(print (with-output-to-string (stream) (write 'there :stream stream)))
