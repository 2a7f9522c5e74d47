;;; Strings.

(defun string (x)
  (cond ((stringp x) x)
        ((symbolp x) (symbol-name x))
        ((characterp x) (@string 1 x))
        (t (%wrong x "a string, a symbol or a character"))))

(defun %string-only (x)
  (if (stringp x) x (%wrong x "a string")))

(defun make-string (size &key (initial-element (@character 0)) element-type)
  (declare (ignore element-type))
  (@string size initial-element))

;;; Checks the bounds, and gives the end.
(defun %text-end (string start end)
  (let ((end (or end (@size string))))
    (unless (and (integerp start) (integerp end) (%ordered-p 0 start end) (<= end (@size string)))
      (@error "{procedure} is given the bounds {}, which do not fit its string" (@list start end)))
    end))

(defun %copy-text (string start end)
  (let ((copy (@string (- end start) #\Space)))
    (dotimes (i (- end start) copy)
      (@setref copy i (@ref string (+ start i))))))

(defun %bounded-text (string &key (start 0) end)
  (%copy-text string start (%text-end string start end)))

(defun %join-text (&rest strings)
  (let ((buffer (%string-buffer)))
    (dolist (string strings (%buffer-text buffer))
      (dotimes (i (@size string))
        (%add-char (@ref string i) buffer)))))

(defun %char-position (char string start)
  (cond ((>= start (@size string)) nil)
        ((eql char (@ref string start)) start)
        (t (%char-position char string (1+ start)))))

;;; Comparisons

;;; Where the two parts first differ, if their order there (-1, 0 or 1) is among ORDERS.
(defun %compare-parts (a i end-a b j end-b fold orders)
  (let ((order (cond ((eql i end-a) (if (eql j end-b) 0 -1))
                     ((eql j end-b) 1)
                     ((eql (@ref a i) (@ref b j)) nil)
                     ((not fold) (if (char< (@ref a i) (@ref b j)) -1 1))
                     ((char-equal (@ref a i) (@ref b j)) nil)
                     ((< (%folded-code (@ref a i)) (%folded-code (@ref b j))) -1)
                     (t 1))))
    (if order
        (and ($memb order orders) i)
        (%compare-parts a (1+ i) end-a b (1+ j) end-b fold orders))))

(defun %compare-text (a b fold orders)
  (let ((a (string a)) (b (string b)))
    (%compare-parts a 0 (@size a) b 0 (@size b) fold orders)))

(defun %compare-bounded (a b fold orders bounds)
  (destructuring-bind (&key (start1 0) end1 (start2 0) end2) bounds
    (let ((a (string a)) (b (string b)))
      (%compare-parts a start1 (%text-end a start1 end1) b start2 (%text-end b start2 end2)
                      fold orders))))

(definline string= (a b) ($eq (string a) (string b)))
(definline string< (a b) (%compare-text a b nil '(-1)))
(definline string> (a b) (%compare-text a b nil '(1)))
(definline string-equal (a b) (and (%compare-text a b t '(0)) t))
(definline string-lessp (a b) (%compare-text a b t '(-1)))

(defun string= (a b &rest bounds) (and (%compare-bounded a b nil '(0) bounds) t))
(defun string/= (a b &rest bounds) (%compare-bounded a b nil '(-1 1) bounds))
(defun string< (a b &rest bounds) (%compare-bounded a b nil '(-1) bounds))
(defun string> (a b &rest bounds) (%compare-bounded a b nil '(1) bounds))
(defun string<= (a b &rest bounds) (%compare-bounded a b nil '(-1 0) bounds))
(defun string>= (a b &rest bounds) (%compare-bounded a b nil '(0 1) bounds))

(defun string-equal (a b &rest bounds) (and (%compare-bounded a b t '(0) bounds) t))
(defun string-not-equal (a b &rest bounds) (%compare-bounded a b t '(-1 1) bounds))
(defun string-lessp (a b &rest bounds) (%compare-bounded a b t '(-1) bounds))
(defun string-greaterp (a b &rest bounds) (%compare-bounded a b t '(1) bounds))
(defun string-not-greaterp (a b &rest bounds) (%compare-bounded a b t '(-1 0) bounds))
(defun string-not-lessp (a b &rest bounds) (%compare-bounded a b t '(0 1) bounds))

;;; Case

;;; Puts the first letter of each word in the case INITIAL (UPPER, LOWER or AS-IS), and its other
;;; letters in the case OTHERS.
(defun %recase (string start end initial others)
  (do ((i start (1+ i))
       (wanted initial (if (alphanumericp (@ref string i)) others initial)))
      ((eql i end) string)
    (unless (eq wanted 'as-is)
      (@setref string i (or (@letter (@ref string i) wanted) (@ref string i))))))

(defun %recased (string initial others)
  (%recase (%buffer-text string) 0 (@size string) initial others))

(defun %recase-bounded (string initial others bounds)
  (destructuring-bind (&key (start 0) end) bounds
    (%recase string start (%text-end (%string-only string) start end) initial others)))

(defun nstring-upcase (string &rest bounds) (%recase-bounded string 'upper 'upper bounds))
(defun nstring-downcase (string &rest bounds) (%recase-bounded string 'lower 'lower bounds))
(defun nstring-capitalize (string &rest bounds) (%recase-bounded string 'upper 'lower bounds))

(definline string-upcase (x) (%recased (string x) 'upper 'upper))
(defun string-upcase (x &rest bounds)
  (apply #'nstring-upcase (%buffer-text (string x)) bounds))

(definline string-downcase (x) (%recased (string x) 'lower 'lower))
(defun string-downcase (x &rest bounds)
  (apply #'nstring-downcase (%buffer-text (string x)) bounds))

(definline string-capitalize (x) (%recased (string x) 'upper 'lower))
(defun string-capitalize (x &rest bounds)
  (apply #'nstring-capitalize (%buffer-text (string x)) bounds))

;;; Trimming

(defun %trim (bag string left right)
  (let ((start 0) (end (@size string)))
    (loop while (and left (< start end) (%in-bag-p (@ref string start) bag))
          do (incf start))
    (loop while (and right (< start end) (%in-bag-p (@ref string (1- end)) bag))
          do (decf end))
    (%copy-text string start end)))

(defun %in-bag-p (char bag)
  (if (stringp bag)
      (%char-position char bag 0)
      (dolist (other (%as-list bag))
        (when (eql (@code other) (@code char))
          (return t)))))

(defun string-trim (bag x) (%trim bag (string x) t t))
(defun string-left-trim (bag x) (%trim bag (string x) t nil))
(defun string-right-trim (bag x) (%trim bag (string x) nil t))
