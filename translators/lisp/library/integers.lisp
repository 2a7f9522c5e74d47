;;; Integers: divisors and bits.

(defun %integer (x)
  (if (integerp x) x (%wrong x "an integer")))

(defun evenp (n)
  (if (integerp n) (eql ($mod n 2) 0) (%wrong n "an integer")))

(defun oddp (n)
  (if (integerp n) (eql ($mod n 2) 1) (%wrong n "an integer")))

(defun %gcd (a b)
  (cond ((%extended) (@exact 'gcd a b))
        ((eql (%integer b) 0) (abs (%integer a)))
        (t (%gcd b ($mod a b)))))

(definline gcd (a b) (%gcd a b))
(defun gcd (&rest integers)
  (let ((result 0))
    (dolist (n integers result)
      (setq result (%gcd result n)))))

(defun lcm (&rest integers)
  (let ((result 1))
    (dolist (n integers result)
      (setq result (if (eql n 0) 0 (* result ($div (abs n) (%gcd result n))))))))

(defun isqrt (n)
  (@exact 'root (%natural n) 2))

;;; Bits

(definline ash (n count) (@exact 'shift n count))
(definline lognot (n) (@exact 'xor n -1))

(defun %combine-bits (operation result integers)
  (dolist (n integers result)
    (setq result (@exact operation result n))))

(definline logand (a b) (@exact 'and a b))
(defun logand (&rest integers) (%combine-bits 'and -1 integers))

(definline logior (a b) (@exact 'or a b))
(defun logior (&rest integers) (%combine-bits 'or 0 integers))

(definline logxor (a b) (@exact 'xor a b))
(defun logxor (&rest integers) (%combine-bits 'xor 0 integers))

;;; Each operand brings one negation.
(defun logeqv (&rest integers)
  (%combine-bits 'xor (if (evenp ($length integers)) -1 0) integers))

(definline lognand (a b) (lognot (logand a b)))
(definline lognor (a b) (lognot (logior a b)))
(definline logandc1 (a b) (logand (lognot a) b))
(definline logandc2 (a b) (logand a (lognot b)))
(definline logorc1 (a b) (logior (lognot a) b))
(definline logorc2 (a b) (logior a (lognot b)))
(definline logtest (a b) (/= (logand a b) 0))

(defun logbitp (index n)
  (oddp (ash n (- (%natural index)))))

(defun integer-length (n)
  (cond ((< (%integer n) 0) (integer-length (lognot n)))
        ((< n 2) n)
        (t (do ((low 1 (* low 2)))
               ((eql (ash n (* low -2)) 0) (+ low (integer-length (ash n (- low)))))))))

(defun logcount (n)
  (cond ((< (%integer n) 0) (logcount (lognot n)))
        ((< n 2) n)
        (t (let ((low ($div (integer-length n) 2)))
             (+ (logcount (ash n (- low))) (logcount (%low-bits n low)))))))

(definline %low-bits (n count) (logand n (1- (ash 1 count))))

(defun byte (size position)
  (cons (%natural size) (%natural position)))

(definline byte-size (byte) (car byte))
(definline byte-position (byte) (cdr byte))

(defun ldb (byte n)
  (%low-bits (ash n (- (byte-position byte))) (byte-size byte)))

(defun ldb-test (byte n)
  (/= (ldb byte n) 0))

(defun mask-field (byte n)
  (ash (ldb byte n) (byte-position byte)))

(defun deposit-field (new byte n)
  (logxor n (mask-field byte (logxor n new))))

(defun dpb (new byte n)
  (deposit-field (ash new (byte-position byte)) byte n))
