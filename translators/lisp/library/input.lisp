;;; Reading characters and lines. The slots of a stream are listed in streams.lisp.

(defun make-string-input-stream (string &optional (start 0) end)
  (@record '(%stream)
           (@list nil nil string start (%text-end (%string-only string) start end))))

;;; The stream that an input stream designator stands for.
(defun %input (designator)
  (let ((stream (cond ((null designator) *standard-input*)
                      ((eq designator t) *terminal-io*)
                      (t designator))))
    (if (input-stream-p stream) stream (%wrong stream "an input stream"))))

(definline %read-position (stream) (@slot stream '%stream 3))

;;; Standard input is fetched a line at a time, so that a dialogue works.
(defun %fetch-line ()
  (let ((line (@readline)))
    (when line
      (@setslot %terminal '%stream 2 line)
      (@setslot %terminal '%stream 3 0)
      (@setslot %terminal '%stream 4 (@size line)))))

;;; The next character, or NIL at the end.
(defun %peek (stream)
  (and (or (< (%read-position stream) (@slot stream '%stream 4))
           (and (eq stream %terminal) (%fetch-line)))
       (@ref (@slot stream '%stream 2) (%read-position stream))))

(defun %next-char (stream)
  (let ((char (%peek stream)))
    (when char
      (@setslot stream '%stream 3 (1+ (%read-position stream))))
    char))

(defun %end-of-input (error-p value)
  (if error-p (@error "{procedure} has reached the end of its input" nil) value))

(defun %whitespace-p (char)
  ($memb char '(#\Space #\Newline #\Tab #\Return #\Page)))

(defun %skip-whitespace (stream)
  (loop while (%whitespace-p (%peek stream))
        do (%next-char stream)))

(defun read-char (&optional stream (eof-error-p t) eof-value recursive-p)
  (declare (ignore recursive-p))
  (or (%next-char (%input stream)) (%end-of-input eof-error-p eof-value)))

(defun peek-char (&optional target stream (eof-error-p t) eof-value recursive-p)
  (declare (ignore recursive-p))
  (let ((stream (%input stream)))
    (cond ((eq target t) (%skip-whitespace stream))
          (target (loop while (and (%peek stream) (char/= (%peek stream) target))
                        do (%next-char stream))))
    (or (%peek stream) (%end-of-input eof-error-p eof-value))))

(defun unread-char (char &optional stream)
  (let* ((stream (%input stream))
         (position (1- (%read-position stream))))
    (unless (and (>= position 0) (eql char (@ref (@slot stream '%stream 2) position)))
      (%wrong char "the character that was read last"))
    (@setslot stream '%stream 3 position)
    nil))

(defun read-line (&optional stream (eof-error-p t) eof-value recursive-p)
  (declare (ignore recursive-p))
  (let ((stream (%input stream))
        (line (%string-buffer)))
    (if (%peek stream)
        (do ((char (%next-char stream) (%next-char stream)))
            ((or (null char) (eql char #\Newline)) (values (%buffer-text line) (null char)))
          (%add-char char line))
        (values (%end-of-input eof-error-p eof-value) t))))

;;; Drops the rest of the line that has been typed.
(defun clear-input (&optional stream)
  (when (eq (%input stream) %terminal)
    (@setslot %terminal '%stream 3 (@slot %terminal '%stream 4)))
  nil)

(defun y-or-n-p (&optional control &rest arguments)
  (%ask control arguments "y" "n"))

(defun yes-or-no-p (&optional control &rest arguments)
  (%ask control arguments "yes" "no"))

(defun %ask (control arguments yes no)
  (fresh-line *query-io*)
  (when control
    (%format *query-io* control arguments)
    (%say " " *query-io*))
  (%format *query-io* "(~A or ~A) " (list yes no))
  (clear-input *query-io*)
  (let ((answer (string-downcase (string-trim " " (read-line *query-io*)))))
    (when (and (equal yes "y") (> (@size answer) 1))
      (setq answer (%copy-text answer 0 1)))
    (cond ((equal answer yes) t)
          ((equal answer no) nil)
          (t (%format *query-io* "~&Please type ~S for yes or ~S for no.~%" (list yes no))
             (%ask control arguments yes no)))))
