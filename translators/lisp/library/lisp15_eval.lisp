;;;; LISP 1.5: the a-list, and the running of data, which are translated when they are met.

(defvar %*alist-1.5* nil)

(defun %find-binding-1.5 (name)
  (let ((rest %*alist-1.5*))
    (%while (and rest (not (eq (caar rest) name)))
      (setq rest (cdr rest)))
    (car rest)))

(defun %binding-1.5 (name)
  (or (%find-binding-1.5 name) (@error "the variable {} is unbound" name)))

(defun %assign-1.5 (name value)
  (@setcdr (%binding-1.5 name) value))

(defun %funarg-1.5 (closure &optional (alist %*alist-1.5*))
  (lambda (&rest arguments)
    (let ((%*alist-1.5* alist))
      (@apply closure arguments))))

;;; Makes a translated function known to data.
(defun %enter-1.5 (name indicator closure)
  ($pput name '%entry (@list indicator closure))
  (setq %*translations-1.5* nil))

;;; (EXPR function ...), (FEXPR function ...) or NIL.
(defun %definition-1.5 (name)
  (or ($get name '%entry)
      (let ((rest (cdr ($get name '%properties))))
        (%while (and rest (not (eq (car rest) 'expr)) (not (eq (car rest) 'fexpr)))
          (setq rest (cdr rest)))
        rest)))

(defun %fexpr-p-1.5 (name)
  (eq (car (%definition-1.5 name)) 'fexpr))

(defun %call-fexpr-1.5 (name forms)
  (@call (%function-1.5 (cadr (%definition-1.5 name))) forms %*alist-1.5*))

;;; For a name that is not one of the system's.
(defun %named-function-1.5 (name)
  (let ((definition (%definition-1.5 name)))
    (cond ((eq (car definition) 'fexpr)
           (@error "{} is a special form, which cannot be applied" name))
          (definition (%function-1.5 (cadr definition)))
          (t (%function-1.5 (cdr (or (%find-binding-1.5 name)
                                     (@error "the function {} is not defined" name))))))))

(defun %function-1.5 (function)
  (cond ((and function (symbolp function))
         (if (%definition-1.5 function)
             (%named-function-1.5 function)
             (%translation-1.5 function function)))
        ((atom function) (%closure-1.5 function))
        ((eq (car function) 'funarg)
         (%funarg-1.5 (lambda (&rest arguments) (@apply (%function-1.5 (cadr function)) arguments))
                      (caddr function)))
        (t (%translation-1.5 function function))))

;;; The pairs and atoms of some code, apart from what it quotes, onto the front of PARTS.
(defun %outline-1.5 (code parts)
  (cond ((atom code) (@cons code parts))
        ((and (eq (car code) 'quote) (consp (cdr code)) (null (cddr code)))
         (@cons (cadr code) (@cons code parts)))
        (t (%while (consp code)
             (setq parts (%outline-1.5 (car code) (@cons code parts)) code (cdr code)))
           (@cons code parts))))

(defun %same-outline-1.5 (a b)
  (if (and a b)
      (and (eq (car a) (car b)) (%same-outline-1.5 (cdr a) (cdr b)))
      (eq a b)))

;;; The closure for FUNCTION, which is kept under KEY for as long as its code stays as it is.
(defun %translation-1.5 (function key)
  (when (or (null %*translations-1.5*) (> (@count %*translations-1.5*) 2000))
    (setq %*translations-1.5* (@table (@name "#EQL"))))
  (let* ((table %*translations-1.5*)
         (outline (@cons (eq function key) (%outline-1.5 key nil)))
         (known (@lookup table key nil))
         (defined nil))
    (unless (and known (%same-outline-1.5 (car known) outline))
      (dolist (part outline)
        (when (and part (symbolp part) (%definition-1.5 part))
          (push part defined)))
      (setq known (@store table key (@cons outline (%evaluate-1.5 (cons function defined))))))
    (cdr known)))

(defun %eval-1.5 (form alist)
  (let ((%*alist-1.5* alist))
    (if (or (consp form) (and form (symbolp form)))
        (@call (%translation-1.5 (list 'lambda nil form) form))
        form)))

(defun %evlis-1.5 (forms alist)
  (mapcar (lambda (form) (%eval-1.5 form alist)) forms))

(defun %apply-1.5 (function arguments alist)
  (let ((%*alist-1.5* alist))
    (@apply (%function-1.5 function) arguments)))

(defun %evalquote-1.5 (name arguments)
  (if (%fexpr-p-1.5 name)
      (%call-fexpr-1.5 name arguments)
      (@apply (%function-1.5 name) arguments)))
