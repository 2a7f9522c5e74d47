;;;; Finding and counting in sequences.

(definline position (item sequence) (%position item sequence))

(defun %position (item sequence)
  (if (and (%extended) (vectorp sequence))
      (dotimes (index (@size sequence) nil)
        (when (eql item (@ref sequence index))
          (return index)))
      (let ((list (%as-list sequence))
            (index 0))
        (%while (and list (not (eql item (car list))))
          (setq list (cdr list) index (1+ index)))
        (and list index))))

(definline find (item sequence) (and (%position item sequence) item))

;;; The index of the element that matches, or with GIVE-ELEMENT that element.
(defun %locate (matches sequence from-end start end give-element)
  (if (listp sequence)
      (%locate-in-list matches sequence from-end start end give-element)
      (let* ((end (%range-end sequence start end))
             (step (if from-end -1 1))
             (index (if from-end (1- end) start))
             (stop (if from-end (1- start) end)))
        (%while (not (or (= index stop) (@call matches (@ref sequence index))))
          (setq index (+ index step)))
        (cond ((= index stop) nil)
              (give-element (@ref sequence index))
              (t index)))))

;;; As in SBCL, a list that stops short of END is an error only if the search gets that far.
(defun %locate-in-list (matches list from-end start end give-element)
  (when (> (%natural start) (%natural (or end start)))
    (%wrong start "a start that is not beyond the end"))
  (do ((tail (%drop start list) (cdr tail))
       (index start (1+ index))
       (found nil))
      ((eql index end) found)
    (cond ((null tail) (return (if end (%range-end list start end) found)))
          ((@call matches (car tail))
           (setq found (if give-element (car tail) index))
           (unless from-end
             (return found))))))

(defun find (item sequence &key test test-not key from-end (start 0) end)
  (%locate (%matching item test test-not key) sequence from-end start end t))

(definline find-if (predicate sequence) (%find-if predicate sequence))

(defun %find-if (predicate sequence)
  (if (listp sequence)
      (car (%member-if (%function predicate) sequence))
      (%locate (%function predicate) sequence nil 0 nil t)))

(defun find-if (predicate sequence &key key from-end (start 0) end)
  (%locate (%passing predicate key) sequence from-end start end t))

(defun find-if-not (predicate sequence &key key from-end (start 0) end)
  (%locate (%failing predicate key) sequence from-end start end t))

(defun position (item sequence &key test test-not key from-end (start 0) end)
  (%locate (%matching item test test-not key) sequence from-end start end nil))

(defun position-if (predicate sequence &key key from-end (start 0) end)
  (%locate (%passing predicate key) sequence from-end start end nil))

(defun position-if-not (predicate sequence &key key from-end (start 0) end)
  (%locate (%failing predicate key) sequence from-end start end nil))

(definline count (item sequence) (%count item sequence))

(defun %count (item sequence)
  (let ((count 0))
    (dolist (element (%as-list sequence) count)
      (when (eql item element)
        (setq count (1+ count))))))

(defun %count-matches (matches list)
  (let ((count 0))
    (dolist (element list count)
      (when (@call matches element)
        (setq count (1+ count))))))

(defun count (item sequence &key test test-not key from-end (start 0) end)
  (%count-matches (%matching item test test-not key) (%elements sequence from-end start end)))

(definline count-if (predicate sequence) (%count-matches (%function predicate) (%as-list sequence)))

(defun count-if (predicate sequence &key key from-end (start 0) end)
  (%count-matches (%passing predicate key) (%elements sequence from-end start end)))

(defun count-if-not (predicate sequence &key key from-end (start 0) end)
  (%count-matches (%failing predicate key) (%elements sequence from-end start end)))

;;; A vector with the sequence's elements up to END at the same indices.
(defun %indexable (sequence end)
  (if (listp sequence) (%list-to-vector (%take end sequence)) sequence))

;;; How many elements agree, up to LIMIT, going by STEP from the two indices.
(defun %agreement (vector1 index1 vector2 index2 step limit test key)
  (let ((count 0))
    (%while (and (< count limit)
                 (@call test (%keyed key (@ref vector1 index1)) (%keyed key (@ref vector2 index2))))
      (setq count (1+ count) index1 (+ index1 step) index2 (+ index2 step)))
    count))

(defun mismatch (sequence1 sequence2
                 &key test test-not key from-end (start1 0) end1 (start2 0) end2)
  (let* ((end1 (%range-end sequence1 start1 end1))
         (end2 (%range-end sequence2 start2 end2))
         (count (%agreement (%indexable sequence1 end1) (if from-end (1- end1) start1)
                            (%indexable sequence2 end2) (if from-end (1- end2) start2)
                            (if from-end -1 1) ($min (- end1 start1) (- end2 start2))
                            (%test test test-not) (%key key))))
    (cond ((= count (- end1 start1) (- end2 start2)) nil)
          (from-end (- end1 count))
          (t (+ start1 count)))))

(defun search (pattern sequence &key test test-not key from-end (start1 0) end1 (start2 0) end2)
  (let* ((size (- (%range-end pattern start1 end1) start1))
         (end2 (%range-end sequence start2 end2))
         (pattern (%indexable pattern (+ start1 size)))
         (text (%indexable sequence end2))
         (test (%test test test-not))
         (key (%key key)))
    (do ((index (if from-end (- end2 size) start2) (if from-end (1- index) (1+ index))))
        ((not (<= start2 index (- end2 size))) nil)
      (when (= size (%agreement pattern start1 text index 1 size test key))
        (return index)))))
