;;;; LISP 1.5: printing, lists and numbers.

(defun %print-1.5 (x)
  (cond ((%extended) (%write-1.5 x) (%terpri-1.5))
        (t ($print (%shown-1.5 x))))
  x)

;;; The book's PRINT would show NIL as ().
(defun %shown-1.5 (x)
  (cond ((null x) ($lta '(n i l)))
        ((consp x) (mapcar #'%shown-1.5 x))
        (t x)))

(defun %terpri-1.5 ()
  (@write #\Newline)
  nil)

(defun %write-1.5 (x)
  (cond ((consp x) (%write-list-1.5 x))
        ((null x) (@write "NIL"))
        (($id x) (@write (or ($get x '%print-name) (@text x))))
        ((integerp x) (@write x))
        ((numberp x) (@write (@call ($get '%float '%printer) x)))
        (t (@halt "printing a FUNARG is not supported")))
  x)

;;; Only a program that needs these two pays for them.
(defun %allow-floats-1.5 ()
  ($pput '%float '%printer (lambda (x) (string-upcase (prin1-to-string x)))))

(defun %with-print-name-1.5 (symbol)
  ($pput symbol '%print-name (symbol-name symbol))
  symbol)

(defun %write-list-1.5 (list)
  (let ((before "("))
    (%while (consp list)
      (@write before)
      (%write-1.5 (car list))
      (setq before " " list (cdr list))))
  (when list
    (@write " . ")
    (%write-1.5 list))
  (@write ")"))

(defun %error-1.5 (x)
  (@error "ERROR is called with {}" x))

(defvar %*gensyms-1.5* 0)

(defun %gensym-1.5 ()
  (let* ((digits (@text (setq %*gensyms-1.5* (1+ %*gensyms-1.5*))))
         (zeros (@string (if (< (@size digits) 5) (- 5 (@size digits)) 0) #\0)))
    (%with-print-name-1.5 (make-symbol (%join-text "G" zeros digits)))))

(definline %atom-1.5 (x)
  (not (or (consp x) (functionp x))))

(defun %equal-1.5 (x y)
  (cond ((consp x) (and (consp y) (%equal-1.5 (car x) (car y)) (%equal-1.5 (cdr x) (cdr y))))
        ((and (%extended) (numberp x)) (and (numberp y) (%zerop-1.5 (- x y))))
        (t (eq x y))))

(defun %member-1.5 (x list)
  (dolist (item list)
    (when (%equal-1.5 x item) (return t))))

(defun %reverse-1.5 (list)
  (let ((reversed nil))
    (dolist (item list reversed)
      (push item reversed))))

(defun %copy-1.5 (x)
  (if (consp x) (cons (%copy-1.5 (car x)) (%copy-1.5 (cdr x))) x))

(defun %pair-1.5 (keys values)
  (cond ((and keys values)
         (cons (cons (car keys) (car values)) (%pair-1.5 (cdr keys) (cdr values))))
        ((or keys values)
         (@error "PAIR needs lists of one length, but has {} left over" (or keys values)))))

(defun %sassoc-1.5 (key pairs otherwise)
  (cond ((null pairs) (@call otherwise))
        ((eq ($elem 1 (car pairs)) key) (car pairs))
        (t (%sassoc-1.5 key (cdr pairs) otherwise))))

(defun %subst-1.5 (new old x)
  (cond ((%equal-1.5 old x) new)
        ((atom x) x)
        (t (cons (%subst-1.5 new old (car x)) (%subst-1.5 new old (cdr x))))))

(defun %sublis-1.5 (pairs x)
  (if (and pairs x)
      (dolist (pair pairs (if (atom x)
                              x
                              (cons (%sublis-1.5 pairs (car x)) (%sublis-1.5 pairs (cdr x)))))
        (when (%equal-1.5 ($elem 1 pair) x) (return (cdr pair))))
      x))

;;; changes lists
(defun %efface-1.5 (x list)
  (cond ((null list) nil)
        ((%equal-1.5 x (car list)) (cdr list))
        (t (rplacd list (%efface-1.5 x (cdr list))))))

;;; What a program that runs no data as code may call.
(defun %closure-1.5 (function)
  (if (functionp function)
      function
      (lambda (&rest arguments)
        (and function (@error "{} is not a function" function)))))

(defun %map-1.5 (list function)
  (%while list
    (@call function list)
    (setq list (cdr list))))

(defun %maplist-1.5 (list function)
  (and list (cons (@call function list) (%maplist-1.5 (cdr list) function))))

;;; changes lists
(defun %mapcon-1.5 (list function)
  (and list (nconc (@call function list) (%mapcon-1.5 (cdr list) function))))

(defun %search-1.5 (list test found otherwise)
  (cond ((null list) (@call otherwise list))
        ((@call test list) (@call found list))
        (t (%search-1.5 (cdr list) test found otherwise))))

;;; Floats are compared within the manual's tolerance.
(defun %zerop-1.5 (n)
  (if (or (integerp n) (not (%extended))) (= n 0) (<= ($abs n) 3.0e-6)))

(definline %onep-1.5 (n) (%zerop-1.5 (- n 1)))

(defun %fixp-1.5 (n)
  (if (numberp n) (integerp n) (@error "FIXP and FLOATP need a number, but are given {}" n)))

(definline %floatp-1.5 (n) (not (%fixp-1.5 n)))

(defun %quotient-1.5 (x y)
  (if (or (not (%extended)) (and (integerp x) (integerp y))) (@quotient x y) (/ x y)))

(defun %divide-1.5 (x y)
  (list (%quotient-1.5 x y) (@rem x y)))

(defun %recip-1.5 (n)
  (if (integerp n) 0 (/ 1 n)))

(defun %expt-1.5 (base power)
  (cond ((and (integerp base) (integerp power) (>= power 0)) ($^ base power))
        ((and (%extended) (>= base 0) (not (and (integerp base) (integerp power))))
         (@single (@math 'pow base power)))
        (t (@error "EXPT cannot raise to a power as in {}" (list base power)))))

;;; The result is a float if any of the numbers is.
(defun %contagion-1.5 (result numbers)
  (dolist (n numbers result)
    (unless (integerp n) (return (@single result)))))

(defun %max-1.5 (&rest numbers)
  (%contagion-1.5 (apply #'max numbers) numbers))

(defun %min-1.5 (&rest numbers)
  (%contagion-1.5 (apply #'min numbers) numbers))

;;; The 7090 kept a sign apart from the magnitude, so a negative word has no meaning here.
(defun %combine-words-1.5 (operation result words)
  (dolist (word words result)
    (when (minusp word)
      (@halt "logical operations on a negative number are not supported: {}" word))
    (setq result (if result (@exact operation result word) word))))

(defun %logor-1.5 (&rest words)
  (%combine-words-1.5 'or 0 words))

(defun %logxor-1.5 (&rest words)
  (%combine-words-1.5 'xor 0 words))

(defun %logand-1.5 (&rest words)
  (or (%combine-words-1.5 'and nil words) 68719476735))

(defun %leftshift-1.5 (n places)
  (* ($sign n) (@exact 'shift ($abs n) places)))
