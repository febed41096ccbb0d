;; Turns the streams that scripts/inline.ts writes back into the module's bytes.
;;
;; The same loop in JavaScript takes several milliseconds before the engine compiles it, and this
;; is the cost of starting.
(module
  ;; Each stream has a row of 1024 bytes. It starts with the address of the stream's next character.
  ;; From 0x46 on, it has 16 bits for each rank: the byte, plus the row of the stream that follows.
  (import "text" "memory" (memory 1))
  ;; Writes the bytes from $to to $end, the first of which is in the stream of $row.
  (func (export "join") (param $row i32) (param $to i32) (param $end i32)
    (local $from i32) (local $code i32)
    (loop $next
      ;; The code is the rank plus 0x23, the first character.
      (local.set $code (i32.load8_u (local.tee $from (i32.load (local.get $row)))))
      (if (i32.ge_u (local.get $code) (i32.const 125))
        (then
          (local.set $from (i32.add (local.get $from) (i32.const 1)))
          (local.set $code
            (i32.add
              (local.get $code)
              (i32.shl (i32.sub (i32.load8_u (local.get $from)) (i32.const 0x23)) (i32.const 1))))))
      (i32.store (local.get $row) (i32.add (local.get $from) (i32.const 1)))
      (local.set $row
        (i32.load16_u (i32.add (local.get $row) (i32.shl (local.get $code) (i32.const 1)))))
      (i32.store8 (local.get $to) (local.get $row))
      (local.set $row (i32.and (local.get $row) (i32.const 0xff00)))
      (br_if $next
        (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 1))) (local.get $end))))))
