"""A long Common Lisp program with no faults: structures, macros, loops and formatted output."""

PRELUDE = """\
;;;; Stock records, a department at a time.

(defmacro with-total ((name) &body body)
  "Evaluates the body with NAME bound to 0, and gives what NAME has become."
  `(let ((,name 0))
     ,@body
     ,name))

(defmacro while (test &body body)
  `(do () ((not ,test)) ,@body))

"""

DEPARTMENT = """\
;;; Department @

(defstruct item-@ name (count 0) (price 1))

(defvar *stock-@* '()
  "The items of department @.")

;; Adds to the stock, and gives the item.
(defun receive-@ (name &key (count 1) price)
  (let ((item (find name *stock-@* :key #'item-@-name)))
    (unless item
      (setq item (make-item-@ :name name))
      (push item *stock-@*))
    (when price
      (setf (item-@-price item) price))
    (incf (item-@-count item) count)
    item))

(defun worth-@ (&optional (items *stock-@*))
  "What the items would sell for."
  (with-total (sum)
    (dolist (item items)
      (incf sum (* (item-@-count item) (item-@-price item))))))

(defun scarce-@ (limit)
  (loop for item in *stock-@*
        for count = (item-@-count item)
        when (< count limit)
          collect (cons (item-@-name item) (- limit count))))

(defun flatten-@ (tree)
  (labels ((walk (node rest)
             (cond ((null node) rest)
                   ((atom node) (cons node rest))
                   (t (walk (car node) (walk (cdr node) rest))))))
    (walk tree '())))

(defun digits-@ (number)
  (let ((digits '()))
    (while (> number 0)
      (multiple-value-bind (rest digit) (floor number 10)
        (push digit digits)
        (setq number rest)))
    digits))

(defun report-@ (stream)
  (format stream "Department @: ~:D in ~D kind~:P~%" (worth-@) (length *stock-@*))
  (mapcar (lambda (need)
            (destructuring-bind (name . missing) need
              (case missing
                (1 (list name 'one))
                (otherwise (list name (digits-@ missing))))))
          (scarce-@ 5)))

"""


def program(lines: int) -> str:
    count = -(-(lines - PRELUDE.count("\n")) // DEPARTMENT.count("\n"))
    return PRELUDE + "".join(DEPARTMENT.replace("@", str(number)) for number in range(count))
