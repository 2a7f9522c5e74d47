;;; Characters.

(defconstant char-code-limit 1114112)

(definline char-code (char) (@code char))
(definline char-int (char) (@code char))
(definline code-char (code) (@character code))

(defun character (x)
  (let ((name (string x)))
    (if (eql (@size name) 1) (@ref name 0) (%wrong x "a character, or a name of length 1"))))

(definline char-upcase (char) (or (@letter char 'upper) char))
(definline char-downcase (char) (or (@letter char 'lower) char))
(definline alpha-char-p (char) (and (@letter char 'upper) t))

(defun upper-case-p (char)
  (not (eql char (char-downcase char))))

(defun lower-case-p (char)
  (not (eql char (char-upcase char))))

(defun both-case-p (char)
  (or (upper-case-p char) (lower-case-p char)))

(defun alphanumericp (char)
  (or (%ordered-p 48 (@code char) 57) (alpha-char-p char)))

(defun graphic-char-p (char)
  (or (%ordered-p 32 (@code char) 126) (>= (@code char) 160)))

(defun standard-char-p (char)
  (or (%ordered-p 32 (@code char) 126) (eql char #\Newline)))

(defun %radix (radix)
  (if (and (integerp radix) (%ordered-p 2 radix 36)) radix (%wrong radix "a radix from 2 to 36")))

(defun digit-char-p (char &optional (radix 10))
  (let* ((code (@code char))
         (weight (cond ((%ordered-p 48 code 57) (- code 48))
                       ((%ordered-p 65 code 90) (- code 55))
                       ((%ordered-p 97 code 122) (- code 87))
                       (t 36))))
    (and (< weight (%radix radix)) weight)))

(defun digit-char (weight &optional (radix 10))
  (and (< (%natural weight) (%radix radix))
       (@character (+ weight (if (< weight 10) 48 55)))))

;;; Comparisons

(defun %folded-code (char)
  (@code (char-downcase char)))

(definline %compare-codes (order chars) (apply order (mapcar #'char-code chars)))
(definline %compare-folded (order chars) (apply order (mapcar #'%folded-code chars)))

(definline char= (a b) (eql (@code a) (@code b)))
(definline char/= (a b) (/= (@code a) (@code b)))
(definline char< (a b) (< (@code a) (@code b)))
(definline char> (a b) (> (@code a) (@code b)))
(definline char<= (a b) (<= (@code a) (@code b)))
(definline char>= (a b) (>= (@code a) (@code b)))
(definline char-equal (a b) (eql (%folded-code a) (%folded-code b)))

(defun char= (&rest chars) (%compare-codes #'= chars))
(defun char/= (&rest chars) (%compare-codes #'/= chars))
(defun char< (&rest chars) (%compare-codes #'< chars))
(defun char> (&rest chars) (%compare-codes #'> chars))
(defun char<= (&rest chars) (%compare-codes #'<= chars))
(defun char>= (&rest chars) (%compare-codes #'>= chars))

(defun char-equal (&rest chars) (%compare-folded #'= chars))
(defun char-not-equal (&rest chars) (%compare-folded #'/= chars))
(defun char-lessp (&rest chars) (%compare-folded #'< chars))
(defun char-greaterp (&rest chars) (%compare-folded #'> chars))
(defun char-not-greaterp (&rest chars) (%compare-folded #'<= chars))
(defun char-not-lessp (&rest chars) (%compare-folded #'>= chars))

;;; Names

;;; Of the characters from 0 up.
(defvar %control-names
  '("Nul" "Soh" "Stx" "Etx" "Eot" "Enq" "Ack" "Bel" "Backspace" "Tab" "Newline" "Vt" "Page"
    "Return" "So" "Si" "Dle" "Dc1" "Dc2" "Dc3" "Dc4" "Nak" "Syn" "Etb" "Can" "Em" "Sub" "Esc" "Fs"
    "Gs" "Rs" "Us" "Space"))

;;; Any other character has its Unicode name. The library knows those of the Russian alphabet.
(defun char-name (char)
  (cond ((<= (@code char) 32) ($elem (1+ (@code char)) %control-names))
        ((eql (@code char) 127) "Rubout")
        ((and (>= (@code char) #x410) (< (@code char) #x450))
         (%russian-name char (mod (- (@code char) #x410) 32)))
        (($memb char '(#\Ё #\ё)) (%russian-name char 32))
        (t (@halt "{procedure} needs the Unicode name of {}, which is not supported" char))))

;;; The letters are counted from 0, with Ё last.
(defun %russian-name (char number)
  (let ((names '(a be ve ghe de ie zhe ze i short_i ka el em en o pe er es te u ef ha tse che sha
                 shcha hard_sign yeru soft_sign e yu ya io)))
    (%join-text "CYRILLIC_" (if (eql char (@letter char 'upper)) "CAPITAL" "SMALL") "_LETTER_"
                (@text ($elem (1+ number) names)))))

(defun name-char (name)
  (let* ((name (%recased (string name) 'upper 'lower))
         (place ($memb name %control-names)))
    (cond (place (@character (1- place)))
          (($memb name '("Rubout" "Delete")) #\Rubout)
          (($memb name '("Escape" "Altmode")) (@character 27))
          ((equal name "Linefeed") #\Newline)
          ((equal name "Null") (@character 0))
          ((> (@size name) 1) (@halt "{procedure} does not know the character name {}" name)))))
