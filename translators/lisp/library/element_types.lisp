;;;; The element types that arrays really get, which are SBCL's.

(defun %upgraded (type)
  (let ((type (%expand-type type)))
    (case (car type)
      ((character base-char standard-char extended-char) 'character)
      ((single-float short-float) 'single-float)
      ((double-float long-float) 'double-float)
      ((bit fixnum) (car type))
      (unsigned-byte (%integers-between 0 (and (integerp (cadr type)) (1- ($^ 2 (cadr type))))))
      (signed-byte (%integers-between (and (integerp (cadr type)) (- ($^ 2 (1- (cadr type))))) 0))
      (mod (%integers-between 0 (cdr type)))
      (integer (%integers-between (cadr type) (caddr type)))
      ((member eql) (if (or (numberp (cadr type)) (characterp (cadr type)))
                        (@halt "arrays of the element type {} are not supported" type)
                        t))
      (complex (@halt "complex numbers are not supported: {procedure} of {}" type))
      (t t))))

;;; A bound in a list is exclusive.
(defun %integers-between (low high)
  (let* ((low (if (consp low) (1+ (car low)) low))
         (high (if (consp high) (1- (car high)) high))
         (name (if (%natural-p low) 'unsigned-byte 'signed-byte)))
    (dolist (bits (if (%natural-p low) '(1 2 4 7 8 15 16 31 32 62 63 64) '(8 16 32 63 64)) t)
      (when (and (%byte-p low name bits) (%byte-p high name bits))
        (return (cond ((eql bits 1) 'bit)
                      ((and (eql bits 63) (< low 0)) 'fixnum)
                      (t (list name bits))))))))

(defun %byte-p (object name bits)
  (and (integerp object)
       (if (eq name 'unsigned-byte)
           (eql (@exact 'shift object (- bits)) 0)
           ($memb (@exact 'shift object (- 1 bits)) '(0 -1)))))

(defun %blank (kind)
  (case kind
    (character (@character 0))
    (single-float 0.0)
    (double-float 0d0)
    (t 0)))

;;; Gives ELEMENT, if an array of that kind can hold it.
(definline %fitting (element kind) (if (eq kind t) element (%checked-element element kind)))

(defun %checked-element (element kind)
  (if (case kind
        (character (characterp element))
        (single-float (%type-single-float element))
        (double-float (%type-double-float element))
        (bit (%type-bit element))
        (fixnum (%type-fixnum element))
        (t (%byte-p element (car kind) (cadr kind))))
      element
      (%wrong element "an element of the array's type")))
