;;;; For `translate --strict`: what stands in for an extension, in the book's Plэнер alone.
;;;; %BOOK-NAME is for #NAME. Where the book cannot tell the right answer, the run stops.

;;; The book has no function for that, but an identifier has no first element.
(defun %book-stop (reason)
  ($elem 1 reason))

(defun %book-car (list)
  (and list (car list)))

(defun %book-cdr (list)
  (and list (cdr list)))

(defun %book-append (list tail)
  (if list (cons (car list) (%book-append (cdr list) tail)) tail))

(defun %book-eql (a b)
  (and (equal a b)
       (or (atom a) (@halt "the book cannot tell whether equal lists are identical"))))

(defun %book-= (a b)
  (and (<= a b) (>= a b)))

(defun %book-quotient (a b)
  (* ($sign a) ($sign b) ($div ($abs a) ($abs b))))

(defun %book-rem (a b)
  (- a (* b (%book-quotient a b))))

(defun %book-arity (arguments least most)
  (when (or (< ($length arguments) least) (and most (> ($length arguments) most)))
    (@error "wrong number of arguments")))

;;; The value with the identifier NIL for each empty list.
(defun %book-shown (x)
  (cond ((null x) ($lta '(n i l)))
        ((listp x) (mapcar #'%book-shown x))
        (t x)))

(defun %book-print (x)
  ($print (%book-shown x))
  x)

(defun %book-line (items)
  (%spread-line (mapcar #'%book-shown items)))
