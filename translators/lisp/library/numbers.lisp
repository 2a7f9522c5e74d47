;;; Numbers: their kinds, rounding, and conversions.

(defconstant pi 3.141592653589793d0)
(defconstant most-positive-fixnum 4611686018427387903)
(defconstant most-negative-fixnum -4611686018427387904)
(defconstant most-positive-single-float 3.4028235e38)
(defconstant most-negative-single-float -3.4028235e38)
(defconstant least-positive-single-float 1.4012985e-45)
(defconstant least-negative-single-float -1.4012985e-45)
(defconstant least-positive-normalized-single-float 1.1754944e-38)
(defconstant least-negative-normalized-single-float -1.1754944e-38)
(defconstant single-float-epsilon 5.960465e-8)
(defconstant single-float-negative-epsilon 2.9802326e-8)
(defconstant most-positive-double-float 1.7976931348623157d308)
(defconstant most-negative-double-float -1.7976931348623157d308)
(defconstant least-positive-double-float 4.9406564584124654d-324)
(defconstant least-negative-double-float -4.9406564584124654d-324)
(defconstant least-positive-normalized-double-float 2.2250738585072014d-308)
(defconstant least-negative-normalized-double-float -2.2250738585072014d-308)
(defconstant double-float-epsilon 1.1102230246251568d-16)
(defconstant double-float-negative-epsilon 5.551115123125784d-17)
(defconstant most-positive-short-float most-positive-single-float)
(defconstant most-negative-short-float most-negative-single-float)
(defconstant least-positive-short-float least-positive-single-float)
(defconstant short-float-epsilon single-float-epsilon)
(defconstant most-positive-long-float most-positive-double-float)
(defconstant most-negative-long-float most-negative-double-float)
(defconstant least-positive-long-float least-positive-double-float)
(defconstant long-float-epsilon double-float-epsilon)

(definline floatp (x) ($real x))
(definline %double-p (x) (eq (@kind x) 'real))

(defun rationalp (x)
  (and (numberp x) (not (floatp x))))

(definline realp (x) (numberp x))

(defun complexp (x)
  (declare (ignore x))
  nil)

(defun %number (x)
  (if (numberp x) x (%wrong x "a number")))

(defun %rational (x)
  (if (rationalp x) x (%wrong x "a rational number")))

(defun %float (x)
  (if (floatp x) x (%wrong x "a float")))

;;; Smaller and quicker than <= with three arguments.
(definline %ordered-p (low x high) (and (<= low x) (<= x high)))

(definline abs (x) ($abs x))
(definline mod (x divisor) ($mod x divisor))
(definline realpart (x) (%number x))
(definline imagpart (x) (* 0 x))

(defun signum (x)
  (cond ((zerop x) x)
        ((floatp x) (/ x (abs x)))
        (t ($sign x))))

(definline max (a b) (if (< a b) b a))
(defun max (x &rest more)
  (dolist (y more (%number x))
    (setq x (max x y))))

(definline min (a b) (if (> a b) b a))
(defun min (x &rest more)
  (dolist (y more (%number x))
    (setq x (min x y))))

;;; Rounding

(defun rem (x divisor)
  (if (%extended)
      (@rem x divisor)
      (* ($sign x) ($mod (abs x) (abs divisor)))))

(defun truncate (x &optional (divisor 1))
  (let ((quotient (@quotient x divisor)))
    (values quotient (- x (* quotient (%in-common x divisor))))))

;;; DIVISOR in the format that arithmetic with X would give it.
(defun %in-common (x divisor)
  (if (and (floatp x) (not (%double-p divisor))) (%float-like x divisor) divisor))

;;; Rounds away from zero if the quotient has the sign DIRECTION.
(defun %round-towards (direction x divisor)
  (multiple-value-bind (quotient remainder) (truncate x divisor)
    (if (and (/= remainder 0) (eql (* ($sign x) ($sign divisor)) direction))
        (values (+ quotient direction) (- remainder (* direction divisor)))
        (values quotient remainder))))

(defun floor (x &optional (divisor 1))
  (if (and (integerp x) (integerp divisor))
      (values ($div x divisor) ($mod x divisor))
      (%round-towards -1 x divisor)))

(defun ceiling (x &optional (divisor 1))
  (%round-towards 1 x divisor))

(defun round (x &optional (divisor 1))
  (multiple-value-bind (quotient remainder) (truncate x divisor)
    (let ((excess (abs remainder))
          (half (/ (abs divisor) 2))
          (direction (* ($sign remainder) ($sign divisor))))
      (if (or (> excess half) (and (= excess half) (oddp quotient)))
          (values (+ quotient direction) (- remainder (* direction divisor)))
          (values quotient remainder)))))

(defun %float-quotient (rounder x divisor)
  (multiple-value-bind (quotient remainder) (@call rounder x divisor)
    (let ((quotient (%float-like remainder quotient)))
      (values (if (and (zerop quotient) (floatp remainder) (not (eq rounder #'round)))
                  (* quotient (/ x divisor))
                  quotient)
              remainder))))

(defun ffloor (x &optional (divisor 1)) (%float-quotient #'floor x divisor))
(defun fceiling (x &optional (divisor 1)) (%float-quotient #'ceiling x divisor))
(defun ftruncate (x &optional (divisor 1)) (%float-quotient #'truncate x divisor))
(defun fround (x &optional (divisor 1)) (%float-quotient #'round x divisor))

;;; Conversions

;;; X as a double float if MODEL is one, and otherwise as a single float.
(defun %float-like (model x)
  (if (%double-p model) (@double x) (@single x)))

(defun float (x &optional (model nil given))
  (%float-like (if given (%float model) x) x))

(defun numerator (x)
  (car (@fraction (%rational x))))

(defun denominator (x)
  (cadr (@fraction (%rational x))))

(defun rational (x)
  (let ((fraction (@fraction x)))
    (/ (car fraction) (cadr fraction))))

(defun rationalize (x)
  (cond ((or (not (floatp x)) (>= (abs x) (ash 1 (1- (float-digits x))))) (rational x))
        ((zerop x) 0)
        ((< x 0) (- (rationalize (- x))))
        (t (let ((slack (/ (%float-spacing x) 2)))
             (%simplest-between (- (rational x) slack) (+ (rational x) slack))))))

;;; The rational with the smallest terms from LOW up to HIGH, by their continued fractions.
(defun %simplest-between (low high)
  (let ((above (- ($entier (- low)))))
    (if (< above high)
        above
        (let ((whole (1- above)))
          (+ whole (/ 1 (%simplest-between (/ 1 (- high whole)) (/ 1 (- low whole)))))))))

;;; The parts of a float

(defun %sign-bit-p (x)
  (< (@math 'atan2 x -1) 0))

(defun float-sign (x &optional (magnitude (float 1 x)))
  (* (if (%sign-bit-p (%float x)) -1 1) (abs (%float magnitude))))

(defun float-digits (x)
  (if (%double-p (%float x)) 53 24))

(defun float-radix (x)
  (%float x)
  2)

;;; The E for which X, not zero, is at least 2^(E-1) and less than 2^E in size.
(defun %float-exponent (x)
  (let ((fraction (@fraction (abs x))))
    (- (integer-length (car fraction)) (integer-length (cadr fraction)) -1)))

;;; The exact value of the last bit of X.
(defun %float-spacing (x)
  (%exact-power 2 (- (%float-exponent x) (float-digits x))))

(defun scale-float (x exponent)
  (if (zerop (%float x))
      x
      (%float-like x (* (rational x) (%exact-power 2 (max -2200 (min exponent 2200)))))))

(defun decode-float (x)
  (let ((exponent (if (zerop (%float x)) 0 (%float-exponent x))))
    (values (scale-float (abs x) (- exponent)) exponent (float-sign x))))

(defun integer-decode-float (x)
  (multiple-value-bind (fraction exponent sign) (decode-float x)
    (values (rational (scale-float fraction (float-digits x)))
            (if (zerop x) 0 (- exponent (float-digits x)))
            ($sign sign))))

;;; Time

(defconstant internal-time-units-per-second 1000000)

(definline get-internal-run-time () (@clock))
(definline get-internal-real-time () (@clock))

;;; The engine has no other clock than that, and no way to wait but to watch it.
(defun sleep (seconds)
  (when (< seconds 0)
    (%wrong seconds "a number that is not negative"))
  (let ((end (+ (@clock) ($entier (* seconds 1000000)))))
    (%while (< (@clock) end))))
