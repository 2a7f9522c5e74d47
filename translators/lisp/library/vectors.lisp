;;;; Arrays of rank 1, which are the engine's own vectors and strings.

(defun vector (&rest elements)
  (%list-to-vector elements))

(definline svref (vector index) (@ref vector index))

(definline %set-svref (vector index value) (@setref vector index value))

(defun char (string index)
  (if (stringp string) (@ref string index) (%wrong string "a string")))

(defun %set-char (string index value)
  (if (stringp string) (@setref string index value) (%wrong string "a string")))

(definline %simple-string-only (string)
  (if (and (stringp string) (not (@fill string))) string (%wrong string "a simple string")))

(defun schar (string index)
  (@ref (%simple-string-only string) index))

(defun %set-schar (string index value)
  (@setref (%simple-string-only string) index value))

(defun %new-storage (kind size)
  (if (eq kind 'character) (@string size (%blank kind)) (@vector size (%blank kind))))

;;; A vector has no room for its element type. So once the program has made a numeric one, the
;;; element type of any vector is unknown, and a question that turns on it is refused.
(defun %new-vector (kind size)
  (case kind
    ((t character))
    (bit (@halt "bit vectors are not supported"))
    (t ($pput '%array '%numeric t)))
  (%new-storage kind size))

(defun %vector-kind (vector)
  (cond ((stringp vector) 'character)
        (($get '%array '%numeric)
         (@halt "{procedure} of a vector is not supported beside vectors specialised to numbers"))
        (t t)))

(defun %fill-vector (vector element)
  (dotimes (index (@capacity vector) vector)
    (@setref vector index element)))

;;; Those with a fill pointer are adjustable anyway. The few others are listed in a table.
(defun %make-adjustable (vector)
  (@store (or ($get '%array '%adjustable) ($pput '%array '%adjustable (%eql-table))) vector t))

(defun %adjustable-vector-p (vector)
  (let ((table ($get '%array '%adjustable)))
    (if (@fill vector) t (and table (@lookup table vector nil)))))

(defun simple-vector-p (object)
  (and (vectorp object) (not (%adjustable-vector-p object)) (eq (%vector-kind object) t)))

(defun simple-string-p (object)
  (and (stringp object) (not (%adjustable-vector-p object))))

(defun bit-vector-p (object)
  (declare (ignore object))
  nil)

(defun array-has-fill-pointer-p (array)
  (and (vectorp (%array array)) (@fill array) t))

(defun fill-pointer (vector)
  (or (and (vectorp vector) (@fill vector)) (%wrong vector "a vector with a fill pointer")))

(defun %put-fill-pointer (vector count)
  (unless (and (%natural-p count) (<= count (@capacity vector)))
    (%wrong count "a fill pointer within the vector"))
  (@fill vector count)
  count)

(defun %set-fill-pointer (vector count)
  (fill-pointer vector)
  (%put-fill-pointer vector count))

(defun vector-push (element vector)
  (let ((index (fill-pointer vector)))
    (when (< index (@capacity vector))
      (@setref vector index element)
      (@fill vector (1+ index))
      index)))

(definline vector-push-extend (element vector) (%push-extend element vector nil))

(defun vector-push-extend (element vector &optional extension)
  (%push-extend element vector extension))

(defun %push-extend (element vector extension)
  (let ((index (fill-pointer vector)))
    (when (= index (@capacity vector))
      (@resize vector
               (+ index ($max 1 (%natural (or extension index))))
               (if (stringp vector) (@character 0) 0)))
    (@setref vector index element)
    (@fill vector (1+ index))
    index))

(defun vector-pop (vector)
  (let ((index (1- (fill-pointer vector))))
    (when (< index 0)
      (%wrong vector "a vector that is not empty"))
    (@fill vector index)
    (@ref vector index)))
