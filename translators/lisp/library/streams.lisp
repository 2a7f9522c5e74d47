;;; Streams, and writing text to them.
;;;
;;; A stream is a record with these slots:
;;;   0  the closure that writes a string or a character to it
;;;   1  the output column
;;;   2  the text: what has been written, or what is there to read
;;;   3  where reading goes on in that text; NIL if the stream cannot be read
;;;   4  where reading stops

;;; Standard input and output. The engine does its writing and keeps its column.
(defvar %terminal (@record '(%stream) (@list nil nil "" 0 0)))

(defvar *standard-output* %terminal)
(defvar *standard-input* %terminal)
(defvar *trace-output* %terminal)
(defvar *terminal-io* %terminal)
(defvar *query-io* %terminal)
(defvar *debug-io* %terminal)
(defvar *error-output* (%output-stream #'%say-to-errors 0 nil))

(defun %output-stream (writer column text)
  (@record '(%stream) (@list writer column text nil nil)))

(defun streamp (x)
  (eq (car (@types x)) '%stream))

(defun %stream (x)
  (if (streamp x) x (%wrong x "a stream")))

(defun input-stream-p (stream)
  (and (@slot (%stream stream) '%stream 3) t))

(defun output-stream-p (stream)
  (or (eq stream %terminal) (and (@slot (%stream stream) '%stream 0) t)))

;;; The stream that an output stream designator stands for.
(defun %output (designator)
  (cond ((null designator) (if (%varies '*standard-output*) *standard-output* %terminal))
        ((eq designator t) (if (%varies '*terminal-io*) *terminal-io* %terminal))
        (t designator)))

;;; Writes a string or a character.
(defun %say (text stream)
  (if (eq stream %terminal)
      (@write text)
      (@call (or (@slot (%stream stream) '%stream 0) (%wrong stream "an output stream"))
             text stream)))

(defun %say-copies (count char stream)
  (when (> count 0)
    (%say (@string count char) stream)))

(defun %column (stream)
  (or (@slot (%stream stream) '%stream 1) (@column)))

(defun %count-columns (text stream)
  (if (stringp text)
      (dotimes (i (@size text))
        (%count-columns (@ref text i) stream))
      (@setslot stream '%stream 1 (if (eql text #\Newline) 0 (1+ (@slot stream '%stream 1))))))

(defun %say-to-errors (text stream)
  (%count-columns text stream)
  (@warn text))

(defun %say-to-string (text stream)
  (let ((buffer (@slot stream '%stream 2)))
    (%count-columns text stream)
    (if (stringp text)
        (dotimes (i (@size text))
          (%add-char (@ref text i) buffer))
        (%add-char text buffer))))

;;; An empty string for %ADD-CHAR.
(defun %string-buffer ()
  (let ((buffer (@string 32 #\Space)))
    (@fill buffer 0)
    buffer))

(defun %add-char (char buffer)
  (let ((size (@size buffer)))
    (when (eql size (@capacity buffer))
      (@resize buffer (+ size size 1) char))
    (@fill buffer (1+ size))
    (@setref buffer size char)))

(definline %buffer-text (buffer) (%copy-text buffer 0 (@size buffer)))

(defun %string-output-stream (column)
  (%output-stream #'%say-to-string column (%string-buffer)))

(definline make-string-output-stream () (%string-output-stream 0))
(defun make-string-output-stream (&key element-type)
  (declare (ignore element-type))
  (%string-output-stream 0))

;;; A stream that adds to a string with a fill pointer.
(defun %appending-stream (string)
  (unless (and (stringp string) (@fill string))
    (%wrong string "a string with a fill pointer"))
  (do ((start (@size string) (1- start)))
      ((or (eql start 0) (eql (@ref string (1- start)) #\Newline))
       (%output-stream #'%say-to-string (- (@size string) start) string))))

(defun get-output-stream-string (stream)
  (unless (and (@slot (%stream stream) '%stream 0) (@slot stream '%stream 2))
    (%wrong stream "a string output stream"))
  (let* ((buffer (@slot stream '%stream 2))
         (text (%buffer-text buffer)))
    (@fill buffer 0)
    (@setslot stream '%stream 1 0)
    text))

(defun write-char (char &optional stream)
  (%say (if (characterp char) char (%wrong char "a character")) (%output stream))
  char)

(defun %write-string (string stream)
  (%say (%string-only string) (%output stream))
  string)

(definline write-string (string) (%write-string string nil))
(definline write-string (string stream) (%write-string string stream))
(defun write-string (string &optional stream &rest bounds)
  (%write-string (apply #'%bounded-text (%string-only string) bounds) stream)
  string)

(defun write-sequence (sequence stream &key (start 0) end)
  (dolist (char (%range sequence start (%range-end sequence start end)) sequence)
    (write-char char (%stream stream))))

(defun %end-line (value stream)
  (terpri stream)
  value)

(definline write-line (string) (%end-line (%write-string string nil) nil))
(defun write-line (string &optional stream &rest bounds)
  (%end-line (apply #'write-string string stream bounds) stream))

(defun terpri (&optional stream)
  (%say #\Newline (%output stream))
  nil)

(defun fresh-line (&optional stream)
  (and (> (%column (%output stream)) 0) (%end-line t stream)))

;;; The engine flushes its output whenever it waits for input, and at the end.
(defun finish-output (&optional stream)
  (%stream (%output stream))
  nil)

(defun force-output (&optional stream)
  (finish-output stream))

(defun clear-output (&optional stream)
  (finish-output stream))
