;;; A macro calls the function that its helper's name has at that moment of the run.

(defmacro by (helper) (funcall helper))
(defun one () 1)
(defun two () 1)
(defun reset-three () (defun three () 2))
(defun three () 1)
(print (list (by one) (by two)))
(defun redefine (name function) (setf (symbol-function name) function))
(redefine 'one (lambda () 2))
(eval '(defun two () 2))
(reset-three)
(print (by one))
(print (by two))
(print (by three))

(defconstant +none+ '(none))
(defmacro none () `',+none+)
(print (eq (none) +none+))

(defmacro name-of (x) (format nil "~a" x))
(set '*print-case* :downcase)
(print (name-of quiet))

(eval (read-from-string "(defvar read-in 1)"))
(defun read-in () read-in)
(print (let ((read-in 2)) (read-in)))
