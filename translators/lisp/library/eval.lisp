;;;; Names and forms that are known only while the program runs. The translator is asked about them
;;;; (common/live.h), so there is no second evaluator here.

(defun eval (form)
  (if (and (atom form) (not ($id form)))
      form
      ($eval (@translate 'lisp 'eval form))))

(defun %evaluate-1.5 (form)
  ($eval (@translate 'lisp 'eval-1.5 form)))

(defun compile (name &optional definition)
  (let ((function (if (consp definition) (eval definition) (or definition (%function name)))))
    (when (and name definition)
      (setf (symbol-function name) function))
    (values (or name function) nil nil)))

;;; The translator's answer, which is kept under the property KEY.
(defun %translated-name (symbol request key)
  (unless ($id symbol)
    (if (eq request 'function) (%wrong symbol "a function or its name") (%wrong symbol "a symbol")))
  (or ($get symbol key) ($pput symbol key (@translate 'lisp request symbol))))

(definline %function-name (symbol) (%translated-name symbol 'function '%function-name))
(definline %variable-name (symbol) (%translated-name symbol 'variable '%variable-name))

;;; Functions

(defun symbol-function (symbol)
  (when (consp symbol)
    (if (eq (car symbol) 'setf)
        (@halt "{procedure} of the name {} is not supported" symbol)
        (%wrong symbol "a function or its name")))
  (let ((name (%function-name symbol)))
    (if (@defined name) (@closure name) (@error "the function {} is not defined" symbol))))

(definline fdefinition (name) (symbol-function name))

(defun %redefine (symbol function)
  (let ((name (%function-name symbol)))
    (when (@translate 'lisp 'standard symbol)
      (@error "{} is a standard operator, and cannot be redefined" symbol))
    (%forget-macro symbol)
    (@define name function)))

(defun %set-symbol-function (symbol function)
  (%redefine symbol (if (functionp function) function (%wrong function "a function"))))

(defun %set-fdefinition (symbol function)
  (%set-symbol-function symbol function))

(defun fmakunbound (symbol)
  (%redefine symbol nil)
  symbol)

;;; As in SBCL, what is true of a function is the function.
(defun fboundp (symbol)
  (cond ((null symbol) nil)
        ((consp symbol) (symbol-function symbol))
        ((or ($get symbol '%macro) (eq (@translate 'lisp 'standard symbol) 'macro)) #'identity)
        ((@defined (%function-name symbol)) (symbol-function symbol))))

;;; Macros

(defun %forget-macro (symbol)
  (when ($get symbol '%macro)
    ($pput symbol '%macro nil)
    (@define (@translate 'lisp 'macro symbol) nil)))

(defun macroexpand-1 (form &optional environment)
  (let ((head (and (consp form) ($id (car form)) (car form))))
    (cond ((null head) (values form nil))
          (($memb head environment)
           (@halt "{procedure} of the local name {} is not supported" head))
          (($get head '%macro)
           (values (@call (@closure (@translate 'lisp 'macro head)) form environment) t))
          ((eq head 'when) (values (list 'if (cadr form) (%one-form (cddr form))) t))
          ((eq head 'unless) (values (list 'if (cadr form) nil (%one-form (cddr form))) t))
          ((or (special-operator-p head) (not (eq (@translate 'lisp 'standard head) 'macro)))
           (values form nil))
          (t (@halt "{procedure} of the standard macro {} is not supported: each Lisp has its own"
                    head)))))

(defun %one-form (forms)
  (if (cdr forms) (cons 'progn forms) (car forms)))

(defun macroexpand (form &optional environment)
  (let ((expanded nil))
    (loop (multiple-value-bind (expansion again) (macroexpand-1 form environment)
            (unless again
              (return (values form expanded)))
            (setq form expansion expanded t)))))

(defun macro-function (symbol &optional environment)
  (declare (ignore environment))
  (and (or ($get symbol '%macro)
           (and (eq (@translate 'lisp 'standard symbol) 'macro) (not (special-operator-p symbol))))
       (lambda (form environment) (values (macroexpand-1 (cons symbol (cdr form)) environment)))))

(defun special-operator-p (symbol)
  (and ($memb symbol '(block catch eval-when flet function go if labels let let* load-time-value
                       locally macrolet multiple-value-call multiple-value-prog1 progn progv quote
                       return-from setq symbol-macrolet tagbody the throw unwind-protect))
       t))

;;; Variables

(defun %self-evaluating-p (symbol)
  (or (null symbol) (eq symbol t) (keywordp symbol)))

(defun boundp (symbol)
  (or (%self-evaluating-p symbol) (@defined (%variable-name symbol))))

(defun symbol-value (symbol)
  (cond ((%self-evaluating-p symbol) symbol)
        ((boundp symbol) (@constant (%variable-name symbol)))
        (t (@error "the variable {} is unbound" symbol))))

(defun %changeable-name (symbol)
  (if (or (%self-evaluating-p symbol) (and ($id symbol) (eq ($get symbol '%declared) 'constant)))
      (@error "{} is a constant, and cannot be used as a variable" symbol)
      (%variable-name symbol)))

(defun set (symbol value)
  ($pcset (%changeable-name symbol) value))

(defun %set-symbol-value (symbol value)
  (set symbol value))

(defun makunbound (symbol)
  (@define (%changeable-name symbol) nil)
  symbol)

(defun %progv (symbols values body)
  (if symbols
      (@rebind (%changeable-name (car symbols)) (car values)
               (progn (unless values
                        (makunbound (car symbols)))
                      (%progv (cdr symbols) (cdr values) body)))
      (@call body)))

(defun constantp (form &optional environment)
  (declare (ignore environment))
  (cond ((consp form) (eq (car form) 'quote))
        ((or (not (symbolp form)) (%self-evaluating-p form)) t)
        (t (or (eq ($get form '%declared) 'constant)
               (eq (@translate 'lisp 'standard form) 'constant)))))

;;; A macro that runs during translation has only a copy of a constant's value, which must not show.
(defun %unchanging (value)
  (if (or (and (symbolp value) (not (%uninterned-p value))) (numberp value) (characterp value))
      value
      (@halt "this is known only when the program runs")))
