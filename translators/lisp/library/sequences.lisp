;;;; Lists and vectors alike: their size, elements, copies and ranges.

(defun length (sequence)
  (cond ((listp sequence) ($length sequence))
        ((and (%extended) (vectorp sequence)) (@size sequence))
        (t (%wrong sequence "a sequence"))))

(defun %within (sequence index)
  (if (and (%natural-p index)
           (if (listp sequence) (%drop index sequence) (< index (length sequence))))
      index
      (%wrong index "an index within the sequence")))

(defun elt (sequence index)
  (cond ((listp sequence) (car (or (nthcdr index sequence) (%within sequence index))))
        ((%extended) (@ref sequence (%within sequence index)))
        (t (%wrong sequence "a sequence"))))

;;; changes lists
(defun %set-elt (sequence index value)
  (if (listp sequence)
      (@setcar (or (nthcdr index sequence) (%within sequence index)) value)
      (@setref sequence (%within sequence index) value)))

(defun %vector-range (vector start end)
  (let ((list nil))
    (%while (< start end)
      (setq end (1- end))
      (push (@ref vector end) list))
    list))

;;; The elements in a range that is known to be good, as a new list.
(defun %range (sequence start end)
  (if (and (%extended) (vectorp sequence))
      (%vector-range sequence start end)
      (%take (- end start) (%drop start sequence))))

(defun %as-list (sequence)
  (cond ((listp sequence) sequence)
        ((%extended) (%vector-range sequence 0 (length sequence)))
        (t (%wrong sequence "a sequence"))))

(defun %store-list (vector index list)
  (dolist (element list vector)
    (@setref vector index element)
    (setq index (1+ index))))

(defun %store-range (vector index source start end)
  (%while (< start end)
    (@setref vector index (@ref source start))
    (setq index (1+ index) start (1+ start)))
  vector)

(defun %list-to-vector (list)
  (%store-list (@vector ($length list) 0) 0 list))

(defun %vector-like (vector size)
  (if (stringp vector) (@string size #\Space) (@vector size 0)))

;;; The elements of the list in the same kind of sequence as the model.
(defun %sequence-like (model list)
  (if (and (%extended) (vectorp model))
      (%store-list (%vector-like model ($length list)) 0 list)
      list))

(definline subseq (sequence start) (%subseq sequence start nil))

(definline subseq (sequence start end) (%subseq sequence start end))

(defun subseq (sequence start &optional end)
  (%subseq sequence start end))

(defun %subseq (sequence start end)
  (let ((end (%range-end sequence start end)))
    (cond ((listp sequence) (%take (- end start) (%drop start sequence)))
          ((and (%extended) (vectorp sequence))
           (%store-range (%vector-like sequence (- end start)) 0 sequence start end))
          (t (%wrong sequence "a sequence")))))

(defun copy-seq (sequence)
  (%subseq sequence 0 nil))

(defun reverse (sequence)
  (if (listp sequence)
      (revappend sequence nil)
      (%sequence-like sequence (revappend (%as-list sequence) nil))))

(defun nreverse (sequence)
  (cond ((listp sequence) (nreconc sequence nil))
        ((%extended) (%store-list sequence 0 (revappend (%as-list sequence) nil)))
        (t (%wrong sequence "a sequence"))))

;;; Stores the elements of the list from START on. They are known to fit.
(defun %overwrite (sequence start list)
  (if (listp sequence)
      (let ((cell (%drop start sequence)))
        (dolist (element list sequence)
          (@setcar cell element)
          (setq cell (cdr cell))))
      (%store-list sequence start list)))

;;; changes lists
(defun fill (sequence item &key (start 0) end)
  (let ((end (%range-end sequence start end)))
    (if (listp sequence)
        (%overwrite sequence start (%repeat (- end start) item))
        (do ((index start (1+ index)))
            ((= index end) sequence)
          (@setref sequence index item)))))

;;; The source is read before anything is stored, since the two may overlap.
(defun %replace (target start1 end1 source start2 end2)
  (let ((count ($min (- (%range-end target start1 end1) start1)
                     (- (%range-end source start2 end2) start2))))
    (%overwrite target start1 (%range source start2 (+ start2 count)))))

;;; changes lists
(defun replace (target source &key (start1 0) end1 (start2 0) end2)
  (%replace target start1 end1 source start2 end2))

;;; changes lists
(definline %set-subseq (sequence start new) (progn (%replace sequence start nil new 0 nil) new))

(definline %set-subseq (sequence start end new) (progn (%replace sequence start end new 0 nil) new))
