;;; Numbers from text: PARSE-INTEGER, and the reader's tokens, which are in upper case.

;;; Where the digits from START end.
(defun %digits-end (text start end base)
  (if (and (< start end) (digit-char-p (@ref text start) base))
      (%digits-end text (1+ start) end base)
      start))

;;; Splitting the digits in halves keeps a huge number quick.
(defun %digits-value (text start end base)
  (case (- end start)
    (0 0)
    (1 (digit-char-p (@ref text start) base))
    (t (let ((middle ($div (+ start end) 2)))
         (+ (* (%digits-value text start middle base) ($^ base (- end middle)))
            (%digits-value text middle end base))))))

(defun %after-sign (text start end)
  (if (and (< start end) ($memb (@ref text start) '(#\+ #\-))) (1+ start) start))

(defun %signed-as (text start magnitude)
  (if (eql (@ref text start) #\-) (- magnitude) magnitude))

;;; The integer at START, or NIL, and where it ends.
(defun %scan-integer (text start end base)
  (let* ((first (%after-sign text start end))
         (last (%digits-end text first end base)))
    (values (and (< first last) (%signed-as text start (%digits-value text first last base)))
            last)))

(defun %after-whitespace (text start end)
  (if (and (< start end) (%whitespace-p (@ref text start)))
      (%after-whitespace text (1+ start) end)
      start))

(defun parse-integer (string &key (start 0) end (radix 10) junk-allowed)
  (let ((end (%text-end (%string-only string) start end)))
    (multiple-value-bind (n stop)
        (%scan-integer string (%after-whitespace string start end) end radix)
      (cond (junk-allowed (values n stop))
            ((and n (eql (%after-whitespace string stop end) end)) (values n end))
            (t (%wrong string "the text of an integer"))))))

;;; These give NIL if the token is no such number.
(defun %token-number (text)
  (or (%token-rational text 10) (%token-decimal text)))

(defun %token-rational (text base)
  (let ((end (@size text)))
    (multiple-value-bind (n stop) (%scan-integer text 0 end base)
      (cond ((or (null n) (eql stop end)) n)
            ((and (eql (@ref text stop) #\/) (< (1+ stop) end)
                  (eql (%digits-end text (1+ stop) end base) end))
             (/ n (%digits-value text (1+ stop) end base)))))))

(defun %token-decimal (text)
  (let* ((end (@size text))
         (start (%after-sign text 0 end))
         (point (%digits-end text start end 10))
         (fraction (if (and (< point end) (eql (@ref text point) #\.)) (1+ point) point))
         (stop (%digits-end text fraction end 10))
         (places (- stop fraction))
         (marker (if (< stop end) (@ref text stop) #\E))
         (digits (+ (* (%digits-value text start point 10) (%exact-power 10 places))
                    (%digits-value text fraction stop 10))))
    (multiple-value-bind (exponent last)
        (if (< stop end) (%scan-integer text (1+ stop) end 10) (values 0 end))
      (cond ((not (and (or (< start point) (> places 0)) exponent (eql last end)
                       (%char-position marker "ESFDL" 0)))
             nil)
            ((eql fraction end) (%signed-as text 0 digits))
            (t (* (%signed-as text 0 1)
                  (%nearest-float digits (- exponent places) ($memb marker '(#\D #\L))
                                  (+ end 400))))))))

;;; An exponent far beyond the range of floats is cut down before ten is raised to it.
(defun %nearest-float (digits exponent double limit)
  (let ((exact (* digits (%exact-power 10 (max (- limit) (min exponent limit))))))
    (if double (@double exact) (@single exact))))
