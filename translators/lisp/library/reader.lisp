;;; The reader that programs call, with the standard syntax.

;;; What %READ-ITEM gives in place of an object.
(defvar %no-item (@list 'nothing))
(defvar %close-item (@list 'close))
(defvar %dot-item (@list 'dot))

;;; True within an expression that #+ or #- drops.
(defvar %skipping nil)

(defun read-preserving-whitespace (&optional stream (eof-error-p t) eof-value recursive-p)
  (declare (ignore recursive-p))
  (let ((stream (%input stream)))
    (loop (%skip-whitespace stream)
          (unless (%peek stream)
            (return (%end-of-input eof-error-p eof-value)))
          (let ((item (%read-item stream)))
            (unless (eq item %no-item)
              (return (%object-item item)))))))

(defun read (&optional stream (eof-error-p t) eof-value recursive-p)
  (let ((stream (%input stream)))
    (prog1 (read-preserving-whitespace stream eof-error-p eof-value)
      (when (and (not recursive-p) (%whitespace-p (%peek stream)))
        (%next-char stream)))))

(defun read-from-string (string &optional (eof-error-p t) eof-value
                         &key (start 0) end preserve-whitespace)
  (let ((stream (make-string-input-stream string start end)))
    (values (read stream eof-error-p eof-value preserve-whitespace) (%read-position stream))))

(defun %needed-char (stream)
  (or (%next-char stream) (%end-of-input t nil)))

(defun %object-item (item)
  (cond ((eq item %close-item) (@error "{procedure} finds a ) where an object should be"))
        ((eq item %dot-item) (@error "{procedure} finds a dot out of place"))
        (t item)))

(defun %next-item (stream)
  (%skip-whitespace stream)
  (let ((item (%read-item stream)))
    (if (eq item %no-item) (%next-item stream) item)))

(defun %read-object (stream)
  (%object-item (%next-item stream)))

(defun %read-item (stream)
  (if (and (%token-char-p (%peek stream)) (not (eql (%peek stream) #\#)))
      (%read-atom stream)
      (let ((char (%needed-char stream)))
        (case char
          (#\( (%read-list stream))
          (#\) %close-item)
          (#\' (list 'quote (%read-object stream)))
          (#\" (%buffer-text (%read-quoted char stream (%string-buffer))))
          (#\; (read-line stream nil) %no-item)
          (#\# (%read-dispatch stream))
          (t (cond (%skipping (%read-object stream))
                   ((eql char #\,) (@error "{procedure} finds a comma outside a backquote"))
                   (t (@halt "{procedure} does not support backquote"))))))))

(defun %read-list (stream)
  (let (reversed tail)
    (do ((item (%next-item stream) (%next-item stream)))
        ((eq item %close-item))
      (cond ((and reversed (eq item %dot-item))
             (setq tail (%read-object stream))
             (unless (eq (%next-item stream) %close-item)
               (@error "{procedure} finds more than one object after a dot"))
             (return))
            (t (push (%object-item item) reversed))))
    (dolist (item reversed tail)
      (push item tail))))

(defun %read-quoted (quote stream buffer)
  (do ((char (%needed-char stream) (%needed-char stream)))
      ((eql char quote) buffer)
    (%add-char (if (eql char #\\) (%needed-char stream) char) buffer)))

;;; Tokens

(defun %token-char-p (char)
  (and char (not (%whitespace-p char)) (not ($memb char '(#\( #\) #\' #\" #\; #\` #\,)))))

;;; Gives the text after the last package marker, whether any of it was escaped, and the texts
;;; before the markers, last first.
(defun %read-token (stream)
  (let ((text (%string-buffer)) escaped prefixes)
    (loop while (%token-char-p (%peek stream))
          do (let ((char (%next-char stream)))
               (case char
                 (#\\ (%add-char (%needed-char stream) text) (setq escaped t))
                 (#\| (%read-quoted char stream text) (setq escaped t))
                 (#\: (push text prefixes) (setq text (%string-buffer) escaped nil))
                 (t (%add-char (char-upcase char) text)))))
    (values (%buffer-text text) escaped prefixes)))

(defun %read-atom (stream)
  (multiple-value-bind (text escaped prefixes) (%read-token stream)
    (cond (%skipping nil)
          (prefixes (%qualified-symbol text escaped prefixes))
          (escaped (%intern-here text))
          ((equal text ".") %dot-item)
          ((equal (string-left-trim "." text) "")
           (@error "{procedure} finds a token made only of dots"))
          (t (or (%token-number text) (%intern-here text))))))

(defun %qualified-symbol (name escaped prefixes)
  (when (and (cdr prefixes) (equal (car prefixes) ""))
    (pop prefixes))
  (cond ((or (cdr prefixes) (and (equal name "") (not escaped)))
         (@error "{procedure} finds a colon out of place"))
        (($memb (car prefixes) '("" "KEYWORD")) (%keyword name))
        (($memb (car prefixes) '("CL" "COMMON-LISP" "CL-USER" "COMMON-LISP-USER")) (%intern name))
        (t (@halt "a second package is not supported: {procedure} finds {}" (car prefixes)))))

;;; What follows #

(defun %read-dispatch (stream)
  (let (count)
    (loop while (digit-char-p (or (%peek stream) #\Space))
          do (setq count (+ (* (or count 0) 10) (digit-char-p (%next-char stream)))))
    (let ((char (char-upcase (%needed-char stream))))
      (cond ((eql char #\|) (%skip-comment stream nil))
            ((eql char #\\) (%read-character stream))
            ((or (eql char #\+) (eql char #\-)) (%read-conditional (eql char #\+) stream))
            ((and (eql char #\() (or %skipping (not count))) (%list-to-vector (%read-list stream)))
            ((or (eql char #\<) (eql char #\)) (%whitespace-p char))
             (@error "{procedure} cannot read what starts with # and {}" char))
            (%skipping (and (not (eql char #\#)) (%read-object stream)))
            (t (case char
                 (#\' (list 'function (%read-object stream)))
                 (#\: (%read-uninterned stream))
                 (#\B (%read-in-base 2 stream))
                 (#\O (%read-in-base 8 stream))
                 (#\X (%read-in-base 16 stream))
                 (#\R (%read-in-base (%radix count) stream))
                 (t (@halt (%join-text "{procedure} does not support #" (string char))))))))))

(defun %skip-comment (stream previous)
  (let ((char (%needed-char stream)))
    (cond ((and (eql previous #\|) (eql char #\#)) %no-item)
          ((and (eql previous #\#) (eql char #\|))
           (%skip-comment stream nil)
           (%skip-comment stream nil))
          (t (%skip-comment stream char)))))

(defun %read-character (stream)
  (let* ((char (%needed-char stream))
         (more (%read-token stream)))
    (if (or %skipping (equal more "")) char (name-char (%join-text (string char) more)))))

(defun %read-uninterned (stream)
  (multiple-value-bind (text escaped prefixes) (%read-token stream)
    (when (or prefixes (and (not escaped) (integerp (%token-rational text 10))))
      (@error "{procedure} finds no name of a symbol after #:"))
    (make-symbol text)))

(defun %read-in-base (base stream)
  (%skip-whitespace stream)
  (let ((text (%read-token stream)))
    (or (%token-rational text base)
        (@error "{procedure} finds {} where a rational number should be" text))))

(defun %read-conditional (wanted stream)
  (if (eq wanted (%feature-p (let ((%skipping nil)) (%read-object stream))))
      (%read-object stream)
      (let ((%skipping t))
        (%read-object stream)
        %no-item)))

(defun %feature-p (test)
  (flet ((any (outcome)
           (dolist (part (cdr test))
             (when (eq (%feature-p part) outcome)
               (return t)))))
    (if (atom test)
        (and ($memb (%keyword (symbol-name test)) *features*) t)
        (case (%keyword (symbol-name (car test)))
          (:or (any t))
          (:and (not (any nil)))
          (:not (not (any t)))
          (t (%wrong test "a feature expression"))))))
