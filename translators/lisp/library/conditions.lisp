;;;; Errors. Each is one of the engine's, which CATCH takes; a condition is made only for a handler.

(defun error (control &rest arguments)
  (cond ((stringp control) (@error (apply #'format nil control arguments)))
        ((not (typep control 'error))
         (@halt "{procedure} of the condition {} is not supported" control))
        ((@slot control '%condition 0) (@error (@slot control '%condition 0)))
        (t (@error "a handler has passed on an error about {}" (@slot control '%condition 1)))))

(defun warn (control &rest arguments)
  (unless (stringp control)
    (@halt "{procedure} of the condition {} is not supported" control))
  (fresh-line *error-output*)
  (write-string "WARNING: " *error-output*)
  (write-line (apply #'format nil control arguments) *error-output*)
  nil)

;;; Two of the numbers that ERRINF gives.
(definline %limit-error () 16)
(definline %program-error () 17)

;;; The program's own message, or NIL if the system found the error. Lack of room is no ERROR.
(defun %caught ()
  (let ((kind (car ($errinf)))
        (culprit (cadr ($errinf))))
    (cond ((eql kind (%limit-error))
           (@halt "the program has run out of stack or memory within this form"))
          ((and (eql kind (%program-error)) (eq (@kind culprit) 'string)) culprit))))

(defun %condition ()
  ($pput '%condition '%printer #'%print-condition)
  (@record '(%condition) (list (%caught) (cadr ($errinf)))))

(defun %print-condition (condition stream)
  (when (or *print-escape* (null (@slot condition '%condition 0)))
    (@halt "{procedure} cannot print the error about {}: each Lisp words it differently"
           (@slot condition '%condition 1)))
  (%say (@slot condition '%condition 0) stream))

(defun %time (function)
  (let ((start (@clock)))
    (multiple-value-prog1 (@call function)
      (@warn (%join-text "Run time: " (@text ($div (- (@clock) start) 1000)) " ms"))
      (@warn #\Newline))))
