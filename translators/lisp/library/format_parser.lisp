;;; Parses a control string of FORMAT into a list of strings and directives. A directive is
;;; (character colon at parameters), and one that opens a bracket goes on with its clauses. A
;;; clause is (directive . items), where the directive is the ~; or the bracket that ends it.

(definline %directive-char (directive) (car directive))
(definline %directive-colon (directive) (cadr directive))
(definline %directive-at (directive) (caddr directive))
(definline %directive-parameters (directive) (cadddr directive))
(definline %directive-clauses (directive) (cddddr directive))
(definline %clause-ending (clause) (car clause))
(definline %clause-items (clause) (cdr clause))

(defvar %parsed-controls (@table 'eq))

;;; A program may compute any number of control strings, so only the first few are remembered.
(defun %parse-control (control)
  (or (@lookup %parsed-controls (%string-only control) nil)
      (let ((clause (%parse-clause (@cons control 0))))
        (when (%clause-ending clause)
          (%bad-control "a ~; or a closing bracket out of place" control))
        (when (< (@count %parsed-controls) 1000)
          (@store %parsed-controls (%buffer-text control) (%clause-items clause)))
        (%clause-items clause))))

(defun %bad-control (fault control)
  (@error (%join-text "FORMAT finds " fault " in the control string {}") control))

;;; A cursor is (control . position).
(defun %control-peek (cursor)
  (and (< (cdr cursor) (@size (car cursor))) (@ref (car cursor) (cdr cursor))))

(defun %control-next (cursor)
  (let ((char (or (%control-peek cursor) (%bad-control "an unfinished directive" (car cursor)))))
    (@setcdr cursor (1+ (cdr cursor)))
    char))

(defun %control-skip (char cursor)
  (and (eql (%control-peek cursor) char) (%control-next cursor)))

(defun %parse-clause (cursor)
  (let* ((clause (@list nil))
         (end clause))
    (loop while (%control-peek cursor)
          do (let ((item (%parse-item cursor)))
               (when (and (consp item) ($memb (%directive-char item) '(#\; #\) #\] #\} #\>)))
                 (@setcar clause item)
                 (return))
               (setq end (@setcdr end (@list item)))))
    clause))

(defun %parse-item (cursor)
  (if (%control-skip #\~ cursor)
      (%parse-directive cursor)
      (let ((control (car cursor))
            (start (cdr cursor)))
        (%copy-text control start
                    (@setcdr cursor (or (%char-position #\~ control start) (@size control)))))))

(defun %parse-directive (cursor)
  (let* ((parameters (%parse-parameters cursor))
         (at (%control-skip #\@ cursor))
         (colon (%control-skip #\: cursor))
         (at (or at (%control-skip #\@ cursor)))
         (char (char-upcase (%control-next cursor)))
         (closer (case char (#\( #\)) (#\[ #\]) (#\{ #\}) (#\< #\>))))
    (cond ((eql char #\Newline)
           (loop while (and (not colon) (%whitespace-p (%control-peek cursor)))
                 do (%control-next cursor))
           (if at (@string 1 char) ""))
          (t (list* char colon at parameters (and closer (%parse-clauses closer cursor)))))))

(defun %parse-clauses (closer cursor)
  (let* ((clause (%parse-clause cursor))
         (char (%directive-char (%clause-ending clause))))
    (cond ((eql char closer) (list clause))
          ((and (eql char #\;) ($memb closer '(#\] #\>)))
           (cons clause (%parse-clauses closer cursor)))
          (t (%bad-control "a bracket that is not closed" (car cursor))))))

;;; Each is an integer, a character, NIL, NEXT for V or COUNT for #.
(defun %parse-parameters (cursor)
  (let ((parameter (cond ((%control-skip #\' cursor) (%control-next cursor))
                         ((%control-skip #\# cursor) 'count)
                         ((or (%control-skip #\v cursor) (%control-skip #\V cursor)) 'next)
                         ((%control-skip #\- cursor) (- (%parse-count nil cursor)))
                         (t (%control-skip #\+ cursor) (%parse-count nil cursor)))))
    (cond ((%control-skip #\, cursor) (cons parameter (%parse-parameters cursor)))
          (parameter (list parameter)))))

(defun %parse-count (count cursor)
  (if (%ordered-p 48 (@code (or (%control-peek cursor) #\Space)) 57)
      (%parse-count (+ (* (or count 0) 10) (- (@code (%control-next cursor)) 48)) cursor)
      count))
