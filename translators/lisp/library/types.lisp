;;;; What TYPEP comes to when its type is a constant, and TYPE-OF.

(definline %type-t (object) (progn object t))

(definline %type-null (object) (null object))

(definline %type-atom (object) (atom object))

(definline %type-cons (object) (consp object))

(definline %type-list (object) (listp object))

(definline %type-symbol (object) (symbolp object))

(definline %type-keyword (object) (keywordp object))

(definline %type-boolean (object) (or (null object) (eq object t)))

(definline %type-number (object) (numberp object))

(definline %type-real (object) (numberp object))

(definline %type-integer (object) (integerp object))

(definline %type-fixnum (object)
  (and (integerp object) (<= -4611686018427387904 object) (<= object 4611686018427387903)))

(definline %type-bignum (object) (and (integerp object) (not (%type-fixnum object))))

(definline %type-bit (object) (or (eql object 0) (eql object 1)))

(definline %type-ratio (object) (eq (@kind object) 'ratio))

(definline %type-rational (object) (or (integerp object) (%type-ratio object)))

(definline %type-single-float (object) (eq (@kind object) 'single))

(definline %type-double-float (object) (eq (@kind object) 'real))

(definline %type-float (object) (or (%type-single-float object) (%type-double-float object)))

(definline %type-character (object) (characterp object))

(definline %type-string (object) (stringp object))

(definline %type-simple-string (object) (simple-string-p object))

(definline %type-vector (object) (vectorp object))

(definline %type-simple-vector (object) (simple-vector-p object))

(definline %type-array (object) (arrayp object))

(definline %type-sequence (object) (or (listp object) (vectorp object)))

(definline %type-function (object) (functionp object))

(definline %type-hash-table (object) (hash-table-p object))

(definline %type-structure-object (object) (%structure-p object))

(definline %type-condition (object) (%instance-p object '%condition))

(definline %type-error (object) (%instance-p object '%condition))

(definline %type-stream (object) (%instance-p object '%stream))

(defun %instance-p (object type)
  (and (%member type (@types object)) t))

(defun %structure-p (object)
  (and (@types object) ($get (car (@types object)) '%slots) t))

(defun copy-structure (structure)
  (if (%structure-p structure)
      (@record (@types structure) (@slots structure))
      (%wrong structure "a structure")))

(defun %character-type (character)
  (let ((code (@code character)))
    (cond ((or (<= 32 code 126) (= code 10)) 'standard-char)
          ((< code 128) 'base-char)
          (t 'extended-char))))

(defun %integer-type (n)
  (cond ((%type-bit n) 'bit)
        ((< n 0) (if (%type-fixnum n) 'fixnum 'bignum))
        ((%type-fixnum n) (list 'integer 0 4611686018427387903))
        (t (list 'integer 4611686018427387904))))

(defun %array-type (array)
  (let ((element (array-element-type array))
        (shape (array-dimensions array))
        (simple (not (adjustable-array-p array))))
    (cond ((simple-vector-p array) (cons 'simple-vector shape))
          (simple (list 'simple-array element shape))
          ((vectorp array) (list* 'vector element shape))
          (t (list 'array element shape)))))

(defun type-of (object)
  (cond ((null object) 'null)
        ((eq object t) 'boolean)
        ((symbolp object) (if (keywordp object) 'keyword 'symbol))
        ((consp object) 'cons)
        ((integerp object) (%integer-type object))
        ((%type-ratio object) 'ratio)
        ((%type-single-float object) 'single-float)
        ((%type-double-float object) 'double-float)
        ((characterp object) (%character-type object))
        ((arrayp object) (%array-type object))
        ((hash-table-p object) 'hash-table)
        ((functionp object) 'compiled-function)
        ((%structure-p object) (car (@types object)))
        (t (@halt "TYPE-OF is not supported for conditions, streams and their like"))))
