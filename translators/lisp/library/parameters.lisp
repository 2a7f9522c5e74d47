;;;; What lambda lists and patterns do at run time.

;;; Gives KEYS, if they are pairs of a value and one of the ALLOWED keywords. T allows any.
(definline %check-keys (keys allowed) (and keys (%checked-keys keys allowed)))

(defun %checked-keys (keys allowed)
  (do ((rest keys (cddr rest)))
      ((null rest) keys)
    (cond ((null (cdr rest))
           (@error "{procedure} needs a value after the keyword {}" (car rest)))
          ((or (eq allowed t) ($memb (car rest) allowed) (eq (car rest) :allow-other-keys)))
          ((not (car (%find-key keys :allow-other-keys)))
           (@error "{procedure} does not take the keyword {}" (car rest))))))

;;; What follows the first use of the keyword; NIL if there is none.
(definline %given (keys keyword) (and keys (%find-key keys keyword)))

(defun %find-key (keys keyword)
  (cond ((null keys) nil)
        (($eq (car keys) keyword) (cdr keys))
        (t (%find-key (cddr keys) keyword))))

;;; Gives LIST, if it has from LEAST to MOST elements. With no MOST it may end in anything.
(defun %shaped (list least most message)
  (do ((rest list (cdr rest))
       (count 0 (1+ count)))
      ((or (atom rest) (>= count (or most least)))
       (if (and (>= count least) (or (null rest) (and (null most) (or (listp list) (> least 0)))))
           list
           (@error message list)))))
