;;;; LISP 1.5: property lists, which hold constants and definitions too.

;;; A symbol stands for a pair whose CDR is its property list. Any other list is searched as it is.
(defun %properties-1.5 (x)
  (cond ((consp x) x)
        ((null x) (%properties-1.5 '%nil))
        ((not (symbolp x)) (@error "{} is not a symbol, so it has no properties" x))
        (($get x '%properties))
        (t ($pput x '%properties (@list nil)) ($get x '%properties))))

;;; The pair before the first that holds INDICATOR.
(defun %before-1.5 (indicator list)
  (%while (and (cdr list) (not (eq (cadr list) indicator)))
    (setq list (cdr list)))
  (and (cdr list) list))

(defun %after-1.5 (x indicator)
  (when (and (symbolp x) ($memb indicator '(subr fsubr pname)))
    (@halt "the property {} is not supported" indicator))
  (cdr (%before-1.5 indicator (if (consp x) (@cons nil x) (%properties-1.5 x)))))

(defun %get-1.5 (x indicator)
  (cond ((and (eq indicator 'apval) ($memb x '(t *t*))) (list '*t*))
        ((and (eq indicator 'apval) ($memb x '(f nil))) (list nil))
        (t (cadr (%after-1.5 x indicator)))))

(defun %prop-1.5 (x indicator otherwise)
  (let ((found (%after-1.5 x indicator)))
    (if found (cdr found) (@call otherwise))))

(defun %put-1.5 (x indicator value)
  (let ((list (%properties-1.5 x)))
    (%remove-1.5 x indicator 2)
    (@setcdr list (@cons indicator (@cons value (cdr list))))))

(defun %remove-1.5 (x indicator count)
  (let ((before (%before-1.5 indicator (%properties-1.5 x))))
    (%while before
      (@setcdr before (nthcdr count (cdr before)))
      (setq before (%before-1.5 indicator before)))))

(defun %remprop-1.5 (x indicator)
  (when (and (%changing-1.5 x indicator) (eq indicator (car ($get x '%entry))))
    ($pput x '%entry nil))
  (%remove-1.5 x indicator 2))

(defun %deflist-1.5 (pairs indicator)
  (mapcar (lambda (pair)
            (%redefine-1.5 ($elem 1 pair) indicator ($elem 2 pair))
            (car pair))
          pairs))

(definline %define-1.5 (pairs) (%deflist-1.5 pairs 'expr))

(defun %redefine-1.5 (x indicator value)
  (when (%changing-1.5 x indicator)
    ($pput x '%entry nil))
  (%put-1.5 x indicator value))

;;; changes lists
(defun %attrib-1.5 (x more)
  (dolist (indicator (and (symbolp x) more))
    (%changing-1.5 x indicator))
  (@setcdr (last (%properties-1.5 x)) more))

(defun %flag-1.5 (symbols flag)
  (dolist (x symbols)
    (let ((list (%properties-1.5 x)))
      (unless (%before-1.5 flag list)
        (@setcdr list (@cons flag (cdr list)))))))

(defun %remflag-1.5 (symbols flag)
  (dolist (x symbols)
    (%remove-1.5 x flag 1)))

(defun %cset-1.5 (name value)
  (let ((cell (list value)))
    (%redefine-1.5 name 'apval cell)
    cell))

(defun %apval-1.5 (name)
  (cadr (cdr (%before-1.5 'apval ($get name '%properties)))))

(defun %constant-1.5 (name)
  (car (or (%apval-1.5 name) (@error "the variable {} is unbound" name))))

;;; Code has been translated for what these names mean, and would not notice a new definition.
(defun %fix-1.5 (names)
  (dolist (name names)
    ($pput name '%fixed t)))

;;; The closures for data that have been run, by the data; NIL when there are none.
(defvar %*translations-1.5* nil)

;;; Whether the property is a definition.
(defun %changing-1.5 (x indicator)
  (cond ((and (eq indicator 'apval) ($memb x '(t *t* f nil)))
         (@halt "changing the constant {} is not supported" x))
        ((not (and x (symbolp x) ($memb indicator '(expr fexpr)))) nil)
        (($get x '%fixed) (@halt "redefining {} by a computed name is not supported" x))
        (t (setq %*translations-1.5* nil) t)))
