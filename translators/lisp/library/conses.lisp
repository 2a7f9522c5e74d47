;;;; Conses: making them, the compositions of CAR and CDR, and storing into those.

(definline cons (first rest) (%cons first rest))
(definline car (list) (@car list))
(definline cdr (list) (@cdr list))
(definline rest (list) (@cdr list))

(defun list (&rest elements) elements)

(defun list* (first &rest others)
  (if others (cons first (apply #'list* others)) first))

(defun append (&rest lists)
  (%append-all lists))

(defun %append-all (lists)
  (if (cdr lists) (append (car lists) (%append-all (cdr lists))) (car lists)))

;;; A copy in pairs, which can change, of the L-lists in OBJECT.
(defun %pairs (object)
  (if (and object (eq (@kind object) 'list))
      (mapcar #'%pairs object)
      object))

;;; changes lists
(defun rplaca (cons value)
  (@setcar cons value)
  cons)

;;; changes lists
(defun rplacd (cons value)
  (@setcdr cons value)
  cons)

(definline caar (list) (car (car list)))
(definline cadr (list) (car (cdr list)))
(definline cdar (list) (cdr (car list)))
(definline cddr (list) (cdr (cdr list)))
(definline caaar (list) (car (caar list)))
(definline caadr (list) (car (cadr list)))
(definline cadar (list) (car (cdar list)))
(definline caddr (list) (car (cddr list)))
(definline cdaar (list) (cdr (caar list)))
(definline cdadr (list) (cdr (cadr list)))
(definline cddar (list) (cdr (cdar list)))
(definline cdddr (list) (cdr (cddr list)))
(definline caaaar (list) (car (caaar list)))
(definline caaadr (list) (car (caadr list)))
(definline caadar (list) (car (cadar list)))
(definline caaddr (list) (car (caddr list)))
(definline cadaar (list) (car (cdaar list)))
(definline cadadr (list) (car (cdadr list)))
(definline caddar (list) (car (cddar list)))
(definline cadddr (list) (car (cdddr list)))
(definline cdaaar (list) (cdr (caaar list)))
(definline cdaadr (list) (cdr (caadr list)))
(definline cdadar (list) (cdr (cadar list)))
(definline cdaddr (list) (cdr (caddr list)))
(definline cddaar (list) (cdr (cdaar list)))
(definline cddadr (list) (cdr (cdadr list)))
(definline cdddar (list) (cdr (cddar list)))
(definline cddddr (list) (cdr (cdddr list)))
(definline first (list) (car list))
(definline second (list) (car (cdr list)))
(definline third (list) (car (cddr list)))
(definline fourth (list) (car (cdddr list)))
(definline fifth (list) (car (%drop 4 list)))
(definline sixth (list) (car (%drop 5 list)))
(definline seventh (list) (car (%drop 6 list)))
(definline eighth (list) (car (%drop 7 list)))
(definline ninth (list) (car (%drop 8 list)))
(definline tenth (list) (car (%drop 9 list)))

;;; changes lists
(definline %set-car (list value) (@setcar list value))
;;; changes lists
(definline %set-cdr (list value) (@setcdr list value))
;;; changes lists
(definline %set-rest (list value) (@setcdr list value))
;;; changes lists
(definline %set-caar (list value) (@setcar (car list) value))
;;; changes lists
(definline %set-cadr (list value) (@setcar (cdr list) value))
;;; changes lists
(definline %set-cdar (list value) (@setcdr (car list) value))
;;; changes lists
(definline %set-cddr (list value) (@setcdr (cdr list) value))
;;; changes lists
(definline %set-caaar (list value) (@setcar (caar list) value))
;;; changes lists
(definline %set-caadr (list value) (@setcar (cadr list) value))
;;; changes lists
(definline %set-cadar (list value) (@setcar (cdar list) value))
;;; changes lists
(definline %set-caddr (list value) (@setcar (cddr list) value))
;;; changes lists
(definline %set-cdaar (list value) (@setcdr (caar list) value))
;;; changes lists
(definline %set-cdadr (list value) (@setcdr (cadr list) value))
;;; changes lists
(definline %set-cddar (list value) (@setcdr (cdar list) value))
;;; changes lists
(definline %set-cdddr (list value) (@setcdr (cddr list) value))
;;; changes lists
(definline %set-caaaar (list value) (@setcar (caaar list) value))
;;; changes lists
(definline %set-caaadr (list value) (@setcar (caadr list) value))
;;; changes lists
(definline %set-caadar (list value) (@setcar (cadar list) value))
;;; changes lists
(definline %set-caaddr (list value) (@setcar (caddr list) value))
;;; changes lists
(definline %set-cadaar (list value) (@setcar (cdaar list) value))
;;; changes lists
(definline %set-cadadr (list value) (@setcar (cdadr list) value))
;;; changes lists
(definline %set-caddar (list value) (@setcar (cddar list) value))
;;; changes lists
(definline %set-cadddr (list value) (@setcar (cdddr list) value))
;;; changes lists
(definline %set-cdaaar (list value) (@setcdr (caaar list) value))
;;; changes lists
(definline %set-cdaadr (list value) (@setcdr (caadr list) value))
;;; changes lists
(definline %set-cdadar (list value) (@setcdr (cadar list) value))
;;; changes lists
(definline %set-cdaddr (list value) (@setcdr (caddr list) value))
;;; changes lists
(definline %set-cddaar (list value) (@setcdr (cdaar list) value))
;;; changes lists
(definline %set-cddadr (list value) (@setcdr (cdadr list) value))
;;; changes lists
(definline %set-cdddar (list value) (@setcdr (cddar list) value))
;;; changes lists
(definline %set-cddddr (list value) (@setcdr (cdddr list) value))
;;; changes lists
(definline %set-first (list value) (@setcar list value))
;;; changes lists
(definline %set-second (list value) (@setcar (cdr list) value))
;;; changes lists
(definline %set-third (list value) (@setcar (cddr list) value))
;;; changes lists
(definline %set-fourth (list value) (@setcar (cdddr list) value))
;;; changes lists
(definline %set-fifth (list value) (@setcar (%drop 4 list) value))
;;; changes lists
(definline %set-sixth (list value) (@setcar (%drop 5 list) value))
;;; changes lists
(definline %set-seventh (list value) (@setcar (%drop 6 list) value))
;;; changes lists
(definline %set-eighth (list value) (@setcar (%drop 7 list) value))
;;; changes lists
(definline %set-ninth (list value) (@setcar (%drop 8 list) value))
;;; changes lists
(definline %set-tenth (list value) (@setcar (%drop 9 list) value))
