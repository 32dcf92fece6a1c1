// The colour functions that autothemer offers to a palette.
import { definitionsInLisp } from '../../lisp/eval';

export const autothemerColours = definitionsInLisp(`
((autothemer-hex-to-rgb) (hex)
 (let ((bits (string-to-number (substring hex 1) 16)))
  (mapcar (lambda (shift) (* 257 (logand 255 (ash bits shift)))) '(-16 -8 0))))
((autothemer-hex-to-srgb) (hex) (mapcar (lambda (it) (/ it 65535.0)) (autothemer-hex-to-rgb hex)))
((autothemer-rgb-to-hex) (rgb)
 (concat "#" (mapconcat (lambda (it) (format "%02X" (round it 257.0))) rgb "")))
((autothemer-color-brightness) (hex) (seq-max (autothemer-hex-to-srgb hex)))
((autothemer-color-sat) (hex)
 (let* ((rgb (autothemer-hex-to-srgb hex)) (high (seq-max rgb)))
  (if (zerop high) 0.0 (/ (- high (seq-min rgb)) high))))
((autothemer-color-hue) (hex) (car (apply #'color-rgb-to-hsl (autothemer-hex-to-srgb hex))))`);
