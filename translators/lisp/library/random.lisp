;;; Random numbers. A random state has one slot: the seed of a 48-bit congruential generator, or
;;; NIL while the engine's generator serves, which is until the state is copied.

(defvar *random-state* (@record '(random-state) (@list nil)))

(defun random-state-p (x)
  (eq (car (@types x)) 'random-state))

(defun make-random-state (&optional source)
  (let ((seed ($entier (* ($random) 281474976710656))))
    (unless (eq source t)
      (let ((source (or source *random-state*)))
        (setq seed (@setslot source 'random-state 0 (or (@slot source 'random-state 0) seed)))))
    (@record '(random-state) (@list seed))))

;;; A double float from 0 up to 1.
(defun %random-fraction (state)
  (let ((seed (@slot state 'random-state 0)))
    (if seed
        (/ (@setslot state 'random-state 0 ($mod (+ (* seed 25214903917) 11) 281474976710656))
           281474976710656d0)
        ($random))))

;;; One fraction is trusted for 24 bits. A larger integer takes 24 more than it needs, so that
;;; the remainder has no bias to speak of.
(defun %random-below (limit state)
  (cond ((not (and (or (integerp limit) (floatp limit)) (> limit 0)))
         (%wrong limit "an integer or a float above zero"))
        ((floatp limit)
         (let ((x (%float-like limit (* limit (%random-fraction state)))))
           (if (< x limit) x (%random-below limit state))))
        ((<= limit 16777216) ($entier (* limit (%random-fraction state))))
        (t (do ((left (* limit 16777216) ($div left 16777216))
                (bits 0 (+ (* bits 16777216) (%random-below 16777216 state))))
               ((eql left 0) ($mod bits limit))))))

(definline random (limit) (%random-below limit *random-state*))
(defun random (limit &optional (state *random-state*))
  (%random-below limit state))
