;;; The directives of FORMAT for integers: in digits, in words and in Roman numerals.

(defun %format-integer (directive stream queue &rest parameters)
  (let ((x (%next-argument queue)))
    (if (integerp x)
        (apply #'%say-integer (@text x) directive stream parameters)
        (%print-decimal x stream))))

(defun %format-in-base (directive stream queue &rest parameters)
  (%say-in-base (case (%directive-char directive) (#\B 2) (#\O 8) (t 16))
                directive stream queue parameters))

(defun %say-in-base (base directive stream queue parameters)
  (let ((x (car (%arguments-left queue))))
    (cond ((integerp x)
           (apply #'%say-integer (%integer-text (%next-argument queue) base) directive stream
                  parameters))
          ((or (rationalp x) (%compound-p x))
           (@halt "{procedure} can change the base only of an integer, and is given {}" x))
          (t (apply #'%format-integer directive stream queue parameters)))))

(defun %say-integer (digits directive stream &optional width pad comma interval)
  (let ((text (%string-buffer))
        (negative (eql (@ref digits 0) #\-)))
    (when (and (%directive-at directive) (not negative))
      (%add-char #\+ text))
    (dotimes (i (@size digits))
      (when (and (%directive-colon directive) (> i (if negative 1 0))
                 (eql ($mod (- (@size digits) i) (or interval 3)) 0))
        (%add-char (or comma #\,) text))
      (%add-char (@ref digits i) text))
    (%say-padded text stream t width 1 0 pad)))

(defun %format-radix (directive stream queue &optional base &rest parameters)
  (if base
      (%say-in-base (%radix base) directive stream queue parameters)
      (let ((n (%integer (%next-argument queue)))
            (colon (%directive-colon directive)))
        (cond ((%directive-at directive) (%say-roman n colon stream))
              (colon (%say (%ordinal (%written #'%say-cardinal n)) stream))
              (t (%say-cardinal n stream))))))

(defun %say-roman (n old stream)
  (unless (< 0 n (if old 5000 4000))
    (%wrong n "a number that Roman numerals can show"))
  (do ((table '(1000 "M" 900 "CM" 500 "D" 400 "CD" 100 "C" 90 "XC" 50 "L" 40 "XL" 10 "X" 9 "IX"
                5 "V" 4 "IV" 1 "I")))
      ((eql n 0))
    (cond ((or (< n (car table)) (and old (eql (@size (cadr table)) 2))) (setq table (cddr table)))
          (t (%say (cadr table) stream)
             (decf n (car table))))))

(defun %say-cardinal (n stream)
  (cond ((< n 0)
         (%say "negative " stream)
         (%say-cardinal (- n) stream))
        ((< n 20)
         (%say ($elem (1+ n) '("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine"
                               "ten" "eleven" "twelve" "thirteen" "fourteen" "fifteen" "sixteen"
                               "seventeen" "eighteen" "nineteen"))
               stream))
        ((< n 100)
         (%say ($elem (1- ($div n 10))
                      '("twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty" "ninety"))
               stream)
         (%say-remainder "-" ($mod n 10) stream))
        ((< n 1000) (%say-multiple n 100 "hundred" stream))
        (t (do ((unit 1000 (* unit 1000))
                (names '("thousand" "million" "billion" "trillion" "quadrillion" "quintillion"
                         "sextillion" "septillion" "octillion" "nonillion" "decillion"
                         "undecillion" "duodecillion" "tredecillion" "quattuordecillion"
                         "quindecillion" "sexdecillion" "septendecillion" "octodecillion"
                         "novemdecillion" "vigintillion")
                       (or (cdr names) (%wrong n "a number that English can name"))))
               ((< n (* unit 1000)) (%say-multiple n unit (car names) stream))))))

(defun %say-multiple (n unit name stream)
  (%say-cardinal ($div n unit) stream)
  (%say #\Space stream)
  (%say name stream)
  (%say-remainder " " ($mod n unit) stream))

(defun %say-remainder (separator n stream)
  (when (> n 0)
    (%say separator stream)
    (%say-cardinal n stream)))

;;; Only the ending of the cardinal changes.
(defun %ordinal (cardinal)
  (dolist (rule '(("one" "first") ("two" "second") ("three" "third") ("ve" "fth") ("ght" "ghth")
                  ("nine" "ninth") ("y" "ieth") ("" "th")))
    (let ((stem (- (@size cardinal) (@size (car rule)))))
      (when (and (>= stem 0) (equal (%copy-text cardinal stem (@size cardinal)) (car rule)))
        (return (%join-text (%copy-text cardinal 0 stem) (cadr rule)))))))
