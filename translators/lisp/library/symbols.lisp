;;; Symbols and their names. The spellings are those of common/symbols.h.

(defvar *features* (list :common-lisp :ansi-cl))
(defvar *gensym-counter* 1)

;;; Each name is made once, since programs look at the names of their symbols in inner loops.
(defvar %symbol-names (@table 'eq))

(defun symbol-name (symbol)
  (or (@lookup %symbol-names symbol nil)
      (@store %symbol-names symbol
              (cond (($id symbol) (%spelt-name (@text symbol)))
                    (symbol (%wrong symbol "a symbol"))
                    (t "NIL")))))

(defun %spelt-name (spelling)
  (let ((colon (%char-position #\: spelling 0))
        (end (@size spelling)))
    (when (and colon (eql (@ref spelling 0) #\#))
      (loop until (eql (@ref spelling (decf end)) #\#)))
    (%copy-text spelling (cond ((eql (@ref spelling 0) #\\) 1) (colon (1+ colon)) (t 0)) end)))

(defun keywordp (x)
  (and ($id x) (eql (@ref (@text x) 0) #\:)))

(defun %uninterned-p (x)
  (and ($id x) (eql (@ref (@text x) 0) #\#)))

(defun %intern (name)
  (cond ((equal name "NIL") nil)
        ((or (equal name "") ($memb (@ref name 0) '(#\# #\\)) (%char-position #\: name 0))
         (@name (%join-text "\\" name)))
        (t (@name name))))

(defun %keyword (name)
  (@name (%join-text ":" name)))

(defun %intern-here (name)
  (if (and (%varies '*package*) (eq *package* %keyword-package))
      (%keyword name)
      (%intern name)))

;;; There is no telling whether a name has been interned before, so the second value is a mark, at
;;; which a form that receives it stops.
(definline intern (name) (values (%intern-here (%string-only name)) '%no-status))
(defun intern (name &optional (package *package*))
  (values (if (eq (find-package package) %keyword-package)
              (%keyword (%string-only name))
              (%intern (%string-only name)))
          '%no-status))

(defun %without-status (all)
  (if (eq (cadr all) '%no-status)
      (@halt "the second value of INTERN is not supported, and is asked for {}" (car all))
      all))

(defvar %uninterned-count 0)

(defun make-symbol (name)
  (@name (%join-text "#:" (%string-only name) "#" (@text (incf %uninterned-count)))))

(defun copy-symbol (symbol &optional properties)
  (when properties
    (@halt "{procedure} cannot copy the value, function and properties of {}" symbol))
  (make-symbol (symbol-name symbol)))

(defun gensym (&optional (x "G"))
  (make-symbol (if (integerp x)
                   (%join-text "G" (@text (%natural x)))
                   (%join-text (%string-only x) (@text (1- (incf *gensym-counter*)))))))

;;; There is no telling which symbols exist, so the numbers start above any that people write.
(defvar %gentemp-count 1000000)

(defun gentemp (&optional (prefix "T") (package *package*))
  (values (intern (%join-text (%string-only prefix) (@text (incf %gentemp-count))) package)))

;;; Packages

(defvar %user-package (@record '(%package) nil))
(defvar %standard-package (@record '(%package) nil))
(defvar %keyword-package (@record '(%package) nil))
(defvar *package* %user-package)

(defun packagep (x)
  (eq (car (@types x)) '%package))

(defun find-package (x)
  (cond ((packagep x) x)
        ((string= x "KEYWORD") %keyword-package)
        (($memb (string x) '("CL" "COMMON-LISP")) %standard-package)
        (($memb (string x) '("CL-USER" "COMMON-LISP-USER")) %user-package)
        (t (@halt "a second package is not supported: {procedure} of {}" x))))

(defun symbol-package (symbol)
  (cond ((not (symbolp symbol)) (%wrong symbol "a symbol"))
        ((%uninterned-p symbol) nil)
        ((keywordp symbol) %keyword-package)
        ((or (null symbol) (@translate 'lisp 'inherited symbol)) %standard-package)
        (t %user-package)))

(defun %require-user-package ()
  (unless (eq *package* %user-package)
    (@halt "{procedure} cannot print a symbol while *PACKAGE* is another package" nil)))

(defun find-symbol (name &optional package)
  (declare (ignore package))
  (@halt "{procedure} is not supported: there is no telling whether {} has been interned" name))
