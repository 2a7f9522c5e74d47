;;;; Association lists, property lists, and the properties of symbols.

(definline acons (key value alist) (cons (cons key value) alist))

(defun pairlis (keys values &optional alist)
  (%while (and keys values)
    (setq alist (acons (car keys) (car values) alist) keys (cdr keys) values (cdr values)))
  (if (or keys values) (@error "PAIRLIS needs two lists of one length" nil) alist))

(defun copy-alist (alist)
  (let ((copied nil))
    (dolist (entry alist (revappend copied nil))
      (push (if (consp entry) (cons (car entry) (cdr entry)) entry) copied))))

(definline assoc (item alist) (%assoc item alist))

(defun %assoc (item alist)
  (%while (and alist (not (and (eql item (caar alist)) (car alist))))
    (setq alist (cdr alist)))
  (car alist))

(defun assoc (item alist &key test test-not key)
  (%assoc-by item alist (%test test test-not) (%key key)))

(defun %assoc-by (item alist test key)
  (if (and (eq test #'equal) (null key))
      (%while (and alist (not (and (equal item (caar alist)) (car alist))))
        (setq alist (cdr alist)))
      (%while (and alist (not (and (car alist) (@call test item (%keyed key (caar alist))))))
        (setq alist (cdr alist))))
  (car alist))

(defun %find-entry (matches part alist)
  (car (%member-if (lambda (entry) (and entry (@call matches (@call part entry)))) alist)))

(defun assoc-if (predicate alist &key key)
  (%find-entry (%passing predicate key) #'car alist))

(defun assoc-if-not (predicate alist &key key)
  (%find-entry (%failing predicate key) #'car alist))

(defun rassoc (item alist &key test test-not key)
  (%find-entry (%matching item test test-not key) #'cdr alist))

(defun rassoc-if (predicate alist &key key)
  (%find-entry (%passing predicate key) #'cdr alist))

(defun rassoc-if-not (predicate alist &key key)
  (%find-entry (%failing predicate key) #'cdr alist))

;;; The tail that starts with the indicator, or NIL.
(defun %property (plist indicator)
  (%while (and (cdr plist) (not (eq (car plist) indicator)))
    (setq plist (cddr plist)))
  (if (and plist (null (cdr plist))) (%wrong plist "a value after each indicator") plist))

(definline getf (plist indicator) (cadr (%property plist indicator)))

(defun getf (plist indicator &optional default)
  (let ((tail (%property plist indicator)))
    (if tail (cadr tail) default)))

(defun get-properties (plist indicators)
  (cond ((null plist) (values nil nil nil))
        ((atom (cdr plist)) (%wrong plist "a value after each indicator"))
        ((%member (car plist) indicators) (values (car plist) (cadr plist) plist))
        (t (get-properties (cddr plist) indicators))))

;;; The elements that come before a tail of the list, followed by others.
(defun %replace-tail (list tail others)
  (append (%take (- ($length list) ($length tail)) list) others))

(defun %with-property (plist indicator value)
  (let* ((tail (%property plist indicator))
         (cell (cdr tail)))
    (cond ((null tail) (list* indicator value plist))
          ((%pairp cell) (@setcar cell value) plist)
          (t (%replace-tail plist tail (list* indicator value (cddr tail)))))))

;;; TAIL starts with the property.
(defun %without-property (plist tail)
  (let* ((place (- ($length plist) ($length tail)))
         (before (and (> place 0) (%drop (1- place) plist))))
    (cond ((%pairp before) (@setcdr before (cddr tail)) plist)
          (t (%replace-tail plist tail (cddr tail))))))

;;; changes lists
(definline %putf (plist indicator value) (%with-property plist indicator value))

;;; changes lists
(defun %remf (plist indicator)
  (let ((tail (%property plist indicator)))
    (if tail (values (%without-property plist tail) t) (values plist nil))))

;;; NIL is no identifier, so another one keeps its properties.
(defun %plist (symbol)
  ($get (or symbol '%nil) '%plist))

(defun %set-plist (symbol plist)
  ($pput (or symbol '%nil) '%plist plist))

(definline symbol-plist (symbol) (%plist symbol))

;;; changes lists
(definline %set-symbol-plist (symbol plist) (%set-plist symbol (%checked-list plist)))

(definline get (symbol indicator) (%get symbol indicator))

(defun %get (symbol indicator)
  (let ((plist (%plist symbol)))
    (%while (and plist (not (eq (car plist) indicator)))
      (setq plist (cddr plist)))
    (cadr plist)))

(defun get (symbol indicator &optional default)
  (getf (%plist symbol) indicator default))

(definline %set-get (symbol indicator value) (%put symbol indicator value))

(definline %set-get (symbol indicator default value) (progn default (%put symbol indicator value)))

(defun %put (symbol indicator value)
  (let* ((old (%plist symbol))
         (new (%with-property old indicator value)))
    (unless (and (%extended) (eq new old))
      (%set-plist symbol new))
    value))

(defun remprop (symbol indicator)
  (let* ((plist (%plist symbol))
         (tail (%property plist indicator)))
    (when tail
      (%set-plist symbol (%without-property plist tail)))
    tail))
