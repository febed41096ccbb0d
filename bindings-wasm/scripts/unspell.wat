;; Turns the streams that scripts/inline.ts writes back into the module's bytes.
;;
;; The same loop in JavaScript takes several milliseconds before the engine compiles it, and this
;; is the cost of starting.
(module
  ;; At 0, for each of the 8 streams, the byte that each of 256 ranks stands for. At 2048, likewise,
  ;; the digit of the stream that follows each byte. At 4096, where each stream goes on.
  (import "text" "memory" (memory 1))
  ;; Writes the bytes from $to to $end, the first of which is in $stream.
  (func (export "unspell") (param $stream i32) (param $to i32) (param $end i32)
    (local $cursor i32) (local $from i32) (local $rank i32) (local $row i32) (local $byte i32)
    (loop $next
      (local.set $cursor (i32.shl (local.get $stream) (i32.const 2)))
      (local.set $from (i32.load offset=4096 (local.get $cursor)))
      (local.set $rank (i32.sub (i32.load8_u (local.get $from)) (i32.const 0x23)))
      (if (i32.ge_u (local.get $rank) (i32.const 90))
        (then
          (local.set $from (i32.add (local.get $from) (i32.const 1)))
          (local.set $rank
            (i32.add
              (local.get $rank)
              (i32.shl (i32.sub (i32.load8_u (local.get $from)) (i32.const 0x23)) (i32.const 1))))))
      (i32.store offset=4096 (local.get $cursor) (i32.add (local.get $from) (i32.const 1)))
      (local.set $row (i32.shl (local.get $stream) (i32.const 8)))
      (local.set $byte (i32.load8_u (i32.add (local.get $row) (local.get $rank))))
      (local.set $stream
        (i32.sub (i32.load8_u offset=2048 (i32.add (local.get $row) (local.get $byte))) (i32.const 0x30)))
      (i32.store8 (local.get $to) (local.get $byte))
      (local.set $to (i32.add (local.get $to) (i32.const 1)))
      (br_if $next (i32.lt_u (local.get $to) (local.get $end))))))
