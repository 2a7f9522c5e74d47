;;;; Arrays of any rank. One that is no vector is a record, with its elements in row-major order.

(definline %array-storage (array) (@slot array '%array 0))

(definline %array-shape (array) (@slot array '%array 1))

(definline %array-kind (array) (@slot array '%array 2))

(definline %array-adjustable (array) (@slot array '%array 3))

(definline %shaped-p (object) (eq (car (@types object)) '%array))

(defun arrayp (object)
  (or (vectorp object) (%shaped-p object)))

(defun %array (object)
  (if (arrayp object) object (%wrong object "an array")))

(defun %storage (array)
  (if (vectorp array) array (%array-storage (%array array))))

(defun array-dimensions (array)
  (if (vectorp array) (list (@capacity array)) (append (%array-shape (%array array)) nil)))

(defun array-dimension (array axis)
  (or (nth axis (array-dimensions array)) (%wrong axis "an axis below the rank")))

(defun array-rank (array)
  ($length (array-dimensions array)))

(defun array-total-size (array)
  (@capacity (%storage array)))

(defun adjustable-array-p (array)
  (if (vectorp array) (%adjustable-vector-p array) (%array-adjustable (%array array))))

(defun array-element-type (array)
  (if (vectorp array) (%vector-kind array) (%array-kind (%array array))))

;;; Gives VALUE, if it may go into the array. A vector does not know which numbers it is for.
(defun %storable (value array)
  (if (vectorp array) value (%fitting value (%array-kind array))))

;;; The row-major index, or NIL if a subscript is out of bounds.
(defun %offset (array subscripts)
  (let ((shape (array-dimensions array))
        (offset 0))
    (unless (= ($length shape) ($length subscripts))
      (%wrong subscripts "a subscript for each dimension"))
    (dolist (subscript subscripts offset)
      (unless (integerp subscript)
        (%wrong subscript "an integer"))
      (setq offset (and offset (< -1 subscript (car shape)) (+ (* offset (car shape)) subscript))
            shape (cdr shape)))))

(defun %checked-offset (array subscripts)
  (or (%offset array subscripts) (%wrong subscripts "subscripts within the array")))

(defun array-in-bounds-p (array &rest subscripts)
  (and (%offset array subscripts) t))

(defun array-row-major-index (array &rest subscripts)
  (%checked-offset array subscripts))

(defun row-major-aref (array index)
  (@ref (%storage array) index))

(defun %set-row-major-aref (array index value)
  (@setref (%storage array) index (%storable value array)))

(definline aref (vector index) (@ref vector index))

(definline aref (array row column) (%aref-2 array row column))

(defun aref (array &rest subscripts)
  (@ref (%storage array) (%checked-offset array subscripts)))

(definline %set-aref (vector index value) (@setref vector index value))

(definline %set-aref (array row column value) (%store-2 array row column value))

(defun %set-aref (array &rest subscripts-and-value)
  (let ((backwards (revappend subscripts-and-value nil)))
    (@setref (%storage array)
             (%checked-offset array (revappend (cdr backwards) nil))
             (%storable (car backwards) array))))

;;; A matrix is reached with no list of subscripts. Anything amiss goes the long way to its error.
(definline %matrix-offset (array shape row column)
  (if (and (cdr shape) (null (cddr shape)) (integerp row) (integerp column)
           (>= row 0) (< row (car shape)) (>= column 0) (< column (cadr shape)))
      (+ (* row (cadr shape)) column)
      (%checked-offset array (list row column))))

(defun %aref-2 (array row column)
  (let* ((shape (and (%shaped-p array) (%array-shape array)))
         (offset (%matrix-offset array shape row column)))
    (@ref (%array-storage array) offset)))

(defun %store-2 (array row column value)
  (let* ((shape (and (%shaped-p array) (%array-shape array)))
         (offset (%matrix-offset array shape row column)))
    (@setref (%array-storage array) offset
             (if (%varies :element-type) (%fitting value (%array-kind array)) value))))

(defun %shape (dimensions)
  (let ((shape nil))
    (dolist (size (if (listp dimensions) dimensions (list dimensions)) (revappend shape nil))
      (push (%natural size) shape))))

(defun %volume (shape)
  (if shape (* (car shape) (%volume (cdr shape))) 1))

;;; Stores nested sequences from INDEX on, and gives the next index.
(defun %store-contents (storage index shape contents kind)
  (cond ((null shape) (@setref storage index (%fitting contents kind)) (1+ index))
        ((= (length contents) (car shape))
         (dolist (part (%as-list contents) index)
           (setq index (%store-contents storage index (cdr shape) part kind))))
        (t (%wrong contents "contents that fit the dimensions"))))

(defun make-array (dimensions &key (element-type t) (initial-element nil element-given)
                                (initial-contents nil contents-given) adjustable fill-pointer
                                displaced-to displaced-index-offset)
  (when (or displaced-to displaced-index-offset)
    (@halt "displaced arrays are not supported"))
  (let* ((shape (%shape dimensions))
         (kind (or (eq element-type t) (%upgraded element-type)))
         (flat (and shape (null (cdr shape))))
         (storage (if flat (%new-vector kind (car shape)) (%new-storage kind (%volume shape)))))
    (cond ((and element-given contents-given)
           (@error "{procedure} is given both :INITIAL-ELEMENT and :INITIAL-CONTENTS" nil))
          (element-given (%fill-vector storage (%fitting initial-element kind)))
          (contents-given (%store-contents storage 0 shape initial-contents kind)))
    (cond ((and fill-pointer flat)
           (%put-fill-pointer storage (if (eq fill-pointer t) (car shape) fill-pointer)))
          (fill-pointer (%wrong dimensions "one dimension to go with a fill pointer"))
          ((and adjustable flat) (%make-adjustable storage)))
    (if flat storage (%shaped-array storage shape kind (and adjustable t)))))

(defun %shaped-array (storage shape kind adjustable)
  ($pput '%array '%printer #'%print-array)
  (@record '(%array) (list storage shape kind adjustable)))

;;; What #nA reads as. The first element at each depth gives the dimension.
(defun %list-to-array (rank contents)
  (let ((shape nil)
        (part contents))
    (dotimes (axis rank)
      (push (length part) shape)
      (setq part (car (%as-list part))))
    (make-array (revappend shape nil) :initial-contents contents)))

(defun %array-rows (storage index shape)
  (if shape
      (let ((stride (%volume (cdr shape)))
            (rows nil))
        (dotimes (row (car shape) (revappend rows nil))
          (push (%array-rows storage (+ index (* row stride)) (cdr shape)) rows)))
      (@ref storage index)))

;;; An empty row is shown as (), where a list would be shown as NIL.
(defun %print-empty-rows (shape stream)
  (write-char #\( stream)
  (dotimes (row (car shape))
    (when (> row 0)
      (write-char #\Space stream))
    (%print-empty-rows (cdr shape) stream))
  (write-char #\) stream))

(defun %print-array (array stream)
  (let ((shape (%array-shape array)))
    (write-char #\# stream)
    (write-string (@text ($length shape)) stream)
    (write-char #\A stream)
    (if (%member 0 shape)
        (%print-empty-rows shape stream)
        (%write-object (%array-rows (%array-storage array) 0 shape) stream))))

;;; Copies the elements whose subscripts both shapes have.
(defun %copy-overlap (to to-index to-shape from from-index from-shape)
  (if to-shape
      (dotimes (row ($min (car to-shape) (car from-shape)))
        (%copy-overlap to (+ (* to-index (car to-shape)) row) (cdr to-shape)
                       from (+ (* from-index (car from-shape)) row) (cdr from-shape)))
      (@setref to to-index (@ref from from-index))))

;;; A vector of floats may be specialised or not, and its new places would differ accordingly.
(defun %adjusted-kind (array blanks-needed)
  (cond ((%shaped-p array) (%array-kind array))
        ((stringp array) 'character)
        ((and blanks-needed (> (@capacity array) 0) (%type-float (@ref array 0)))
         (%vector-kind array))
        (t t)))

(defun adjust-array (array dimensions &rest options
                     &key element-type (initial-element nil element-given)
                       (initial-contents nil contents-given) fill-pointer
                       displaced-to displaced-index-offset)
  (declare (ignore initial-element initial-contents displaced-to displaced-index-offset))
  (let* ((old-shape (array-dimensions array))
         (shape (%shape dimensions))
         (kind (or element-type (%adjusted-kind array (not (or element-given contents-given)))))
         (count (and (vectorp array) (@fill array))))
    (unless (= ($length shape) ($length old-shape))
      (%wrong dimensions "as many dimensions as the array has"))
    (when fill-pointer
      (fill-pointer array))
    (let ((new (apply #'make-array shape :element-type kind :fill-pointer (or fill-pointer count)
                      options)))
      (unless contents-given
        (%copy-overlap (%storage new) 0 shape (%storage array) 0 old-shape))
      (if (adjustable-array-p array) (%become array new) new))))

(defun %become (array new)
  (cond ((vectorp array)
         (when (@fill array)
           (@fill array 0))
         (@resize array (@capacity new) (if (stringp array) #\Space 0))
         (%store-range array 0 new 0 (@capacity new))
         (when (@fill new)
           (@fill array (@fill new))))
        (t (@setslot array '%array 0 (%array-storage new))
           (@setslot array '%array 1 (%array-shape new))))
  array)
