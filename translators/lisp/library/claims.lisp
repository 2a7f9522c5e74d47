;;;; Files that are loaded into one engine. Each says what it makes of its names, and what it takes
;;;; for granted that no earlier file has made of them (common/claims.h).

;;; A claim is a property of the name: the file or package that owns it, and the complaint for any
;;; other that denies it.
(defun %claim (owner claim complaint names)
  (dolist (name names)
    ($pput name claim (list owner complaint))))

(defun %deny (owner claim names)
  (dolist (name names)
    (let ((made ($get name claim)))
      (when (and made (not ($eq (car made) owner)))
        (@halt (cadr made) name)))))

;;; A plain translation makes no claims, so it shows only by the functions that it has defined.
(defun %require-pairs (names)
  (dolist (name names)
    (when (and (@defined name) (not ($get name '%pairs)))
      (@halt "{} gives L-lists, but this file stores into conses: translate the files together"
             name))))

;;; A whole program brings only as much of each library function as it needs itself.
(defun %stand-alone (file)
  (unless ($eq (or ($get '%engine '%file) file) file)
    (@halt "a whole program cannot be loaded beside {}: translate the files together"
           ($get '%engine '%file)))
  ($pput '%engine '%whole ($pput '%engine '%file file)))

(defun %join-others (file)
  (unless ($eq (or ($get '%engine '%whole) file) file)
    (@halt "{} is a whole program, and bears no other: translate the files together"
           ($get '%engine '%whole)))
  ($pput '%engine '%file file))
