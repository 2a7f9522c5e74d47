;;; Macros that can be expanded ahead of the run, and macros that cannot.

(defconstant +size+ 3)
(defun repeated (form count) (loop repeat count collect form))
(defmacro thrice (form) `(list ,@(repeated form +size+)))
(let ((n 0)) (print (thrice (incf n))))
(defun repeated (form count) (list form count))
(print (thrice 'redefined))

(defmacro shape (&whole whole (a &optional (b 2 b-p)) &key ((:k (c . d)) '(3 . 4)) &aux (e (length whole)))
  `'(,a ,b ,b-p ,c ,d ,e))
(print (list (shape (1)) (shape (1 5) :k (6 7))))

(defmacro with-names ((&rest names) &body body)
  `(let ,(mapcar (lambda (name) `(,name (gensym))) names) ,@body))
(defmacro my-or (a b) (with-names (v) `(let ((,v ,a)) (if ,v ,v ,b))))
(let ((v 1)) (print (my-or (my-or nil nil) v)))

(defmacro define-adder (name &rest amounts) `(defmacro ,name (x) `(+ ,x ,,@amounts)))
(define-adder plus-six 1 2 3)
(print (plus-six 1))

(flet ((thrice (x) (* 3 x)))
  (print (list (thrice 2) (macrolet ((thrice (x) `'(,x ,x ,x))) (thrice 2)))))
(print '(#.(* +size+ 2) #.(list 'a +size+)))
(defmacro anaphoric (&body body) `(list i ,@body))
(dotimes (i 2) (print (anaphoric)))

(macrolet ((constant (name) `(defun ,name () ',name)))
  (constant first-name)
  (defun first-name-twice () (list (first-name) (first-name))))
(print (first-name-twice))

;; These read and change the state of the run, or print.
(defvar *expansions* 0)
(defmacro counted (form) `(list ,(incf *expansions*) ,form))
(defun first-use () (counted 1.5))
(setq *expansions* 10)
(print (list (counted '(a . b)) (first-use) (first-use) *expansions*))

(setf (get 'double 'template) '(* 2))
(defmacro by-template (name x) `(,@(get name 'template) ,x))
(print (by-template double 21))

(defmacro noisy () (princ "expanding") nil)
(progn (terpri) (princ "before ") (noisy))

(defvar *table* (make-hash-table))
(defmacro table-now () *table*)
(print (eq (table-now) *table*))
(print '#.*expansions*)

(defmacro broken () (error "never expanded in code that runs"))
(defun unused () (broken))

(defconstant +marker+ (gensym))
(defmacro marker () `',+marker+)
(print (eq (marker) +marker+))
(defmacro empty-stack () (make-array 2 :fill-pointer 0))
(print (vector-push 1 (empty-stack)))

;; What is defined by the run is seen by what follows.
(eval '(defmacro late (x) `(list 'late ,x)))
(eval '(defvar *late* 1))
(defun late-value () *late*)
(print (let ((*late* 2)) (late (late-value))))
