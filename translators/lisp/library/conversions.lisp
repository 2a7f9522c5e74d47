;;;; Sequences of a type that the program names, and COERCE.

;;; LIST, or the element type of the vector that the type asks for.
(defun %result-kind (type size)
  (case type
    (list 'list)
    (string 'character)
    (vector t)
    (t (%rare-result-kind (%expand-type type) size))))

(defun %rare-result-kind (type size)
  (let* ((name (car type))
         (element (if (cdr type) (cadr type) '*))
         (wanted '*)
         (kind (case name
                 (list 'list)
                 (cons (and (> size 0) 'list))
                 (null (and (= size 0) 'list))
                 ((string simple-string base-string simple-base-string)
                  (setq wanted element)
                  'character)
                 (simple-vector (setq wanted element) t)
                 ((bit-vector simple-bit-vector) 'bit)
                 (vector (setq wanted (or (caddr type) '*)) (%upgraded element))
                 ((array simple-array)
                  (let ((shape (caddr type)))
                    (when (consp shape)
                      (setq wanted (car shape)))
                    (and (if (consp shape) (null (cdr shape)) (eql shape 1))
                         (%upgraded element)))))))
    (if (and kind (or (eq wanted '*) (eql wanted size)))
        kind
        (%wrong (if (cdr type) type name) "a type of sequence that fits the elements"))))

(defun %sequence-of (type list)
  (let* ((size ($length list))
         (kind (%result-kind type size)))
    (if (eq kind 'list) list (%fitted (%store-list (%new-vector kind size) 0 list) kind))))

;;; Gives the vector, if its elements are of that kind. A string has seen to that itself.
(defun %fitted (vector kind)
  (dotimes (index (if ($memb kind '(t character)) 0 (@size vector)) vector)
    (%checked-element (@ref vector index) kind)))

(defun make-sequence (type size &key (initial-element nil given))
  (let ((kind (%result-kind type (%natural size))))
    (cond ((eq kind 'list) (%repeat size initial-element))
          (given (%fill-vector (%new-vector kind size) (%fitting initial-element kind)))
          (t (%new-vector kind size)))))

(defun concatenate (type &rest sequences)
  (let ((size 0))
    (dolist (sequence sequences)
      (setq size (+ size (length sequence))))
    (let ((kind (%result-kind type size))
          (list nil))
      (if (eq kind 'list)
          (dolist (sequence (revappend sequences nil) list)
            (setq list (append (%as-list sequence) list)))
          (%fitted (%store-all (%new-vector kind size) sequences) kind)))))

(defun %store-all (vector sequences)
  (let ((index 0))
    (dolist (sequence sequences vector)
      (if (listp sequence)
          (%store-list vector index sequence)
          (%store-range vector index sequence 0 (@size sequence)))
      (setq index (+ index (length sequence))))))

(defun coerce (object type)
  (case type
    (list (%coerce-list object))
    (string (%coerce-string object))
    (vector (%coerce-vector object))
    (float (%coerce-float object))
    (single-float (%coerce-single-float object))
    (double-float (%coerce-double-float object))
    (t (if (typep object type) object (%convert object type)))))

;;; The common types, for which a program needs no TYPEP.
(definline %coerce-list (object) (%as-list object))

(defun %coerce-string (object)
  (if (stringp object) object (%store-list (@string (length object) #\Space) 0 (%as-list object))))

(defun %coerce-vector (object)
  (if (vectorp object) object (%list-to-vector (%as-list object))))

(defun %coerce-float (object)
  (if (%type-float object) object (@single object)))

(definline %coerce-single-float (object) (@single object))

(definline %coerce-double-float (object) (@double object))

(defun %convert (object type)
  (flet ((checked (result)
           (if (typep result type) result (%wrong object "an object that can take that type"))))
    (case (car (%expand-type type))
      ((float single-float short-float) (checked (@single object)))
      ((double-float long-float) (checked (@double object)))
      ((character base-char standard-char) (checked (character object)))
      (function (cond ((not (and (consp object) (eq (car object) 'lambda))) (%function object))
                      ((%varies 'lambda) (values (eval object)))
                      (t (@halt "{procedure} of {} is not supported in a text without LAMBDA"
                                object))))
      (complex (@halt "complex numbers are not supported: {procedure} of {}" object))
      ((list cons null vector simple-vector string simple-string base-string simple-base-string
        array simple-array bit-vector simple-bit-vector)
       (%sequence-of type (%as-list object)))
      (t (checked object)))))
