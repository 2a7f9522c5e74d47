;;; The directives of FORMAT for floats. The standard leaves their rounding open; it is SBCL's.

;;; True on the BESM-6, where the exact value of most floats would overflow.
(defun %narrow-integers-p ()
  (<= most-positive-fixnum 1099511627775))

;;; Rounds the shortest digits of X, which is above zero, at 10^PLACE.
(defun %round-digits (x place)
  (let* ((decimal (%float-decimal x))
         (digits (car decimal))
         (kept (min (@size digits) (- (cadr decimal) place))))
    (if (< kept 0)
        0
        (* (+ (%digits-value digits 0 kept 10)
              (if (and (< kept (@size digits)) (>= (%digits-value digits kept (1+ kept) 10) 5)) 1 0))
           (%exact-power 10 (- (cadr decimal) kept))))))

(defun %round-decimal (x place)
  (cond ((zerop x) 0)
        ((%narrow-integers-p) (%round-digits x place))
        (t (%round-exactly x place))))

;;; The decimal with the fewest digits that reads as X, or is within half of 10^PLACE of it. X is
;;; above zero. The result is an exact number.
(defun %round-exactly (x place)
  (let* ((exact (rational x))
         (spacing (%float-spacing x))
         (slack (/ (%exact-power 10 place) 2))
         (above (max slack (/ spacing 2)))
         (power-of-two (eql (/ exact spacing) (ash 1 (1- (float-digits x)))))
         (below (max slack (/ spacing (if power-of-two 4 2)))))
    (do ((unit (%exact-power 10 (max (cadr (%float-decimal x)) (min place 0))) (/ unit 10)))
        (nil)
      (let* ((excess ($mod exact unit))
             (down (<= excess below))
             (up (<= (- unit excess) above)))
        (when (or down up)
          (return (if (and down (or (not up) (< (* excess 2) unit)))
                      (- exact excess)
                      (+ (- exact excess) unit))))))))

(defun %shortest-decimal (x)
  (let ((decimal (%float-decimal x)))
    (* (%digits-value (car decimal) 0 (@size (car decimal)) 10)
       (%exact-power 10 (- (cadr decimal) (@size (car decimal)))))))

;;; How many digits an exact decimal needs after its point.
(defun %places-needed (decimal)
  (if (integerp decimal) 0 (1+ (%places-needed (* decimal 10)))))

;;; An exact decimal with PLACES digits after the point, and no zero before it.
(defun %decimal-text (decimal places)
  (let ((whole ($entier decimal))
        (unit (%exact-power 10 places)))
    (%join-text (if (eql whole 0) "" (@text whole))
                "."
                (%copy-text (@text ($entier (* (1+ ($mod decimal 1)) unit))) 1 (1+ places)))))

;;; The size of X times 10^SCALE: with PLACES digits after the point if that is given, or else with
;;; as many as fit in WIDTH, but no fewer than LEAST.
(defun %float-text (x width places scale least)
  (when (if places
            (< (min places (+ places scale)) (min least 1))
            (and width (> width 1) (/= scale 0)
                 (< 0 (abs x) (%exact-power 10 (min -1 (- 1 width (min scale 0)))))))
    (@halt "{procedure} does not support a scale factor that leaves no digits, as {} does" scale))
  (let* ((x (abs x))
         (decimal (* (%exact-power 10 scale)
                     (cond (places (%round-decimal x (- 0 places scale)))
                           ((and width (> width 1))
                            (%round-to-width x (+ width -1 (min scale 0)) (- 0 least scale)))
                           (t (%shortest-decimal x))))))
    (%decimal-text decimal (or places (if (zerop decimal) 1 (%places-needed decimal))))))

;;; Rounds X to COUNT digits, which take in the zeros after the point, or at PLACE if that is finer.
;;; If that would carry into a new digit, SBCL keeps one more.
(defun %round-to-width (x count place)
  (let* ((whole (max (cadr (%float-decimal x)) 0))
         (last (- whole (max count 1)))
         (carry (>= (if (%narrow-integers-p)
                        (%round-decimal x last)
                        (+ (rational x) (/ (%exact-power 10 last) 2)))
                    (%exact-power 10 whole))))
    (%round-decimal x (min place (if carry (1- last) last)))))

(defun %sign-text (x plus)
  (cond ((%sign-bit-p x) "-") (plus "+") (t "")))

;;; The argument as a float; if it is no number, writes it and gives NIL.
(defun %float-argument (queue stream on-left width pad)
  (let ((x (%next-argument queue)))
    (cond ((numberp x) (float x))
          (t (%say-padded (%written #'%print-decimal x) stream on-left width 1 0 pad)
             nil))))

;;; Writes the parts of a number in a field, with a zero on a bare side of the point if there is
;;; room; but none after it unless TRAILING.
(defun %say-float-field (sign digits suffix trailing stream width overflow pad)
  (let ((room (if width (- width (@size sign) (@size digits) (@size suffix)) 2))
        (trailing (and trailing (eql (@ref digits (1- (@size digits))) #\.))))
    (when (and (eql (@ref digits 0) #\.) (or (> room 0) trailing))
      (setq digits (%join-text "0" digits))
      (decf room))
    (when (and trailing (> room 0))
      (setq digits (%join-text digits "0"))
      (decf room))
    (if (and width overflow (< room 0))
        (%say-copies width overflow stream)
        (%say-padded (%join-text sign digits suffix) stream t width 1 0 pad))))

(defun %format-fixed (directive stream queue &optional width places scale overflow pad)
  (let ((x (%float-argument queue stream nil width pad)))
    (when x
      (%say-fixed x (%directive-at directive) stream width places scale overflow pad))))

(defun %say-fixed (x plus stream width places scale overflow pad)
  (let ((sign (%sign-text x plus)))
    (%say-float-field sign (%float-text x (and width (- width (@size sign))) places (or scale 0) 0)
                      "" (not (eql places 0)) stream width overflow pad)))

(defun %format-money (directive stream queue &optional places whole width pad)
  (let ((x (%float-argument queue stream t width nil))
        (places (or places 2)))
    (when x
      (let* ((sign (%sign-text x (%directive-at directive)))
             (digits (%float-text x nil places 0 0))
             (zeros (@string (max 0 (- (or whole 1) (%char-position #\. digits 0))) #\0)))
        (when (%directive-colon directive)
          (%say sign stream)
          (setq width (- (or width 0) (@size sign)) sign ""))
        (%say-padded (%join-text sign zeros digits) stream t width 1 0 pad)))))

(defun %format-exponential (directive stream queue &rest parameters)
  (let ((x (%float-argument queue stream nil (car parameters) (cadr (cddddr parameters)))))
    (when x
      (apply #'%say-exponential x (%directive-at directive) stream parameters))))

;;; The size of X as a float from 0.1 up to 1, and the power of ten that goes with it. The digits
;;; that SBCL shows depend on the rounding errors of this scaling, so it is not done exactly.
(defun %split-exponent (x)
  (if (zerop x)
      (values (abs x) 1)
      (let* ((size (abs (@double x)))
             (guess (round (* (%float-exponent size) 0.3010299956639812d0)))
             (near (if (< guess 0)
                       (* size 10 (expt 10d0 (- -1 guess)))
                       (/ size 10 (expt 10d0 (1- guess))))))
        (cond ((>= near 1) (values (%float-like x (/ near 10)) (1+ guess)))
              ((< near 0.1d0) (values (%float-like x (* near 10)) (1- guess)))
              (t (values (%float-like x near) guess))))))

(defun %say-exponential (x plus stream &optional width places size scale overflow pad marker)
  (multiple-value-bind (fraction exponent) (%split-exponent x)
    (let* ((scale (- (or scale 1) ($entier fraction)))
           (exponent (- exponent scale))
           (digits (@text (abs exponent)))
           (sign (%sign-text x plus))
           (suffix (%join-text (string (or marker (if (%double-p x) #\d #\e)))
                               (if (< exponent 0) "-" "+")
                               (@string (max 0 (- (or size 0) (@size digits))) #\0)
                               digits)))
      (if (and width overflow size (> (@size digits) size))
          (%say-copies width overflow stream)
          (%say-float-field sign
                            (%float-text fraction (and width (- width (@size sign) (@size suffix)))
                                         (and places (if (> scale 0) (- places scale -1) places))
                                         scale (if (< scale 0) (- 1 scale) 0))
                            suffix (not (eql places 0)) stream width overflow pad)))))

(defun %format-general (directive stream queue
                        &optional width places size scale overflow pad marker)
  (let ((x (%float-argument queue stream nil width pad))
        (plus (%directive-at directive))
        (margin (+ (or size 2) 2)))
    (when x
      (let* ((exponent (nth-value 1 (%split-exponent x)))
             (places (or places (max (1- (@size (%float-text x nil nil 0 0))) (min exponent 7)))))
        (cond ((<= 0 exponent places)
               (%say-fixed x plus stream (and width (- width margin)) (- places exponent) nil
                           overflow pad)
               (%say-copies margin #\Space stream))
              (t (%say-exponential x plus stream width places size scale overflow pad marker)))))))
