;;; Powers, logarithms and trigonometry. Each is worked out in double precision, and then rounded
;;; to single unless an argument is a double float.

(defun %refuse-complex (x)
  (@halt "complex numbers are not supported: {procedure} of {}" x))

(defun %at-least (low x)
  (if (< x low) (%refuse-complex x) (@double x)))

(defun %within-one (x)
  (if (> (abs x) 1) (%refuse-complex x) (@double x)))

(defun sqrt (x)
  (%float-like x ($sqrt (%at-least 0 x))))

(defun %exact-power (base power)
  (cond ((< power 0) (/ 1 (%exact-power base (- power))))
        ((eql power 0) 1)
        ((integerp base) ($^ base power))
        (t (/ ($^ (numerator base) power) ($^ (denominator base) power)))))

(defun expt (base power)
  (cond ((and (integerp base) (integerp power) (> power 0)) ($^ base power))
        ((%extended) (%general-power base power))
        ((and (integerp base) (eql power 0)) 1)
        (t (@halt "{procedure} needs the extensions for the power {}" power))))

(defun %general-power (base power)
  (cond ((zerop power)
         (when (and (zerop base) (floatp power))
           (@error "{procedure} cannot raise zero to the power {}" power))
         (1+ (* base power)))
        ((and (rationalp base) (integerp power)) (%exact-power base power))
        ((and (< base 0) (/= power ($entier power))) (%refuse-complex base))
        (t (%float-like (if (%double-p base) base power)
                        (@math 'pow (@double base) (@double power))))))

(defun exp (x)
  (%float-like x ($exp (@double x))))

;;; Takes rationals that are too large or too small for a float.
(defun %log2 (x)
  (cond ((or (< x 0) (and (floatp x) (%sign-bit-p x))) (%refuse-complex x))
        ((zerop x) (@error "{procedure} of zero is undefined" nil))
        ((and (rationalp x) (not (integerp x))) (- (%log2 (numerator x)) (%log2 (denominator x))))
        ((or (floatp x) (<= x most-positive-fixnum)) (/ ($ln (@double x)) ($ln 2d0)))
        (t (let ((size (integer-length x)))
             (+ size (%log2 (@double (/ x (ash 1 size)))))))))

(defun %natural-log (x)
  (if (and (floatp x) (> x 0))
      (%float-like x ($ln (@double x)))
      (@single (/ (%log2 x) 1.4426950408889634d0))))

(definline log (x) (%natural-log x))
(defun log (x &optional (base nil given))
  (cond ((not given) (%natural-log x))
        ((zerop base) (%float-like (if (%double-p (%number x)) x base) 0))
        ((and (integerp x) (> x most-positive-fixnum) (integerp base))
         (@single (/ (%log2 x) (%log2 base))))
        ((or (and (integerp x) (%double-p base)) (and (%double-p x) (integerp base)))
         (/ (%log2 x) (%log2 base)))
        (t (/ (log x) (log base)))))

(defun sin (x) (%float-like x ($sin (@double x))))
(defun cos (x) (%float-like x ($cos (@double x))))
(defun tan (x) (%float-like x ($tg (@double x))))
(defun asin (x) (%float-like x ($arcsin (%within-one x))))
(defun acos (x) (%float-like x (@math 'acos (%within-one x))))
(defun sinh (x) (%float-like x (@math 'sinh (@double x))))
(defun cosh (x) (%float-like x (@math 'cosh (@double x))))
(defun tanh (x) (%float-like x (@math 'tanh (@double x))))

(defun atan (y &optional (x nil given))
  (if given
      (%float-like (if (%double-p y) y x) (@math 'atan2 (@double y) (@double x)))
      (%float-like y ($arctg (@double y)))))
