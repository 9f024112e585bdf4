;; The loops of kernels.ts, on two doubles at a time. Each adds in the same order as its plain
;; twin, so the results are the same to the bit. Arguments count doubles, and locals count bytes.
;; After a change, run "node scripts/assemble.js" at the repository's root.
(module
  (import "host" "memory" (memory 1))

  (func (export "addProduct")
    (param $out i32) (param $a i32) (param $b i32) (param $m i32) (param $k i32) (param $n i32)
    (local $row i32) (local $even i32) (local $left i32) (local $j i32)
    (local $b0 i32) (local $b1 i32) (local $b2 i32) (local $b3 i32)
    (local $a0 v128) (local $a1 v128) (local $a2 v128) (local $a3 v128)
    (local.set $out (i32.shl (local.get $out) (i32.const 3)))
    (local.set $a (i32.shl (local.get $a) (i32.const 3)))
    (local.set $row (i32.shl (local.get $n) (i32.const 3)))
    (local.set $even (i32.and (local.get $row) (i32.const -16)))
    (loop $rows (if (local.get $m) (then
      (local.set $b0 (i32.shl (local.get $b) (i32.const 3)))
      (local.set $left (local.get $k))

      ;; Four rows of b at a time.
      (loop $fours (if (i32.ge_u (local.get $left) (i32.const 4)) (then
        (local.set $a0 (v128.load64_splat (local.get $a)))
        (local.set $a1 (v128.load64_splat offset=8 (local.get $a)))
        (local.set $a2 (v128.load64_splat offset=16 (local.get $a)))
        (local.set $a3 (v128.load64_splat offset=24 (local.get $a)))
        (local.set $b1 (i32.add (local.get $b0) (local.get $row)))
        (local.set $b2 (i32.add (local.get $b1) (local.get $row)))
        (local.set $b3 (i32.add (local.get $b2) (local.get $row)))
        (local.set $j (i32.const 0))
        (if (local.get $even) (then (loop $pairs
          (i32.add (local.get $out) (local.get $j))
          (v128.load (i32.add (local.get $out) (local.get $j)))
          (f64x2.add (f64x2.mul (local.get $a0) (v128.load (i32.add (local.get $b0) (local.get $j)))))
          (f64x2.add (f64x2.mul (local.get $a1) (v128.load (i32.add (local.get $b1) (local.get $j)))))
          (f64x2.add (f64x2.mul (local.get $a2) (v128.load (i32.add (local.get $b2) (local.get $j)))))
          (f64x2.add (f64x2.mul (local.get $a3) (v128.load (i32.add (local.get $b3) (local.get $j)))))
          (v128.store)
          (br_if $pairs (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (local.get $even))))))
        (if (i32.lt_u (local.get $j) (local.get $row)) (then
          (i32.add (local.get $out) (local.get $j))
          (f64.load (i32.add (local.get $out) (local.get $j)))
          (f64.add (f64.mul (f64.load (local.get $a)) (f64.load (i32.add (local.get $b0) (local.get $j)))))
          (f64.add (f64.mul (f64.load offset=8 (local.get $a)) (f64.load (i32.add (local.get $b1) (local.get $j)))))
          (f64.add (f64.mul (f64.load offset=16 (local.get $a)) (f64.load (i32.add (local.get $b2) (local.get $j)))))
          (f64.add (f64.mul (f64.load offset=24 (local.get $a)) (f64.load (i32.add (local.get $b3) (local.get $j)))))
          (f64.store)))
        (local.set $a (i32.add (local.get $a) (i32.const 32)))
        (local.set $b0 (i32.add (local.get $b3) (local.get $row)))
        (local.set $left (i32.sub (local.get $left) (i32.const 4)))
        (br $fours))))

      ;; The rest, one at a time.
      (loop $ones (if (local.get $left) (then
        (local.set $a0 (v128.load64_splat (local.get $a)))
        (local.set $j (i32.const 0))
        (if (local.get $even) (then (loop $pairs
          (i32.add (local.get $out) (local.get $j))
          (v128.load (i32.add (local.get $out) (local.get $j)))
          (f64x2.add (f64x2.mul (local.get $a0) (v128.load (i32.add (local.get $b0) (local.get $j)))))
          (v128.store)
          (br_if $pairs (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (local.get $even))))))
        (if (i32.lt_u (local.get $j) (local.get $row)) (then
          (i32.add (local.get $out) (local.get $j))
          (f64.load (i32.add (local.get $out) (local.get $j)))
          (f64.add (f64.mul (f64.load (local.get $a)) (f64.load (i32.add (local.get $b0) (local.get $j)))))
          (f64.store)))
        (local.set $a (i32.add (local.get $a) (i32.const 8)))
        (local.set $b0 (i32.add (local.get $b0) (local.get $row)))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $ones))))

      (local.set $out (i32.add (local.get $out) (local.get $row)))
      (local.set $m (i32.sub (local.get $m) (i32.const 1)))
      (br $rows)))))

  (func (export "addDots")
    (param $out i32) (param $a i32) (param $x i32) (param $m i32) (param $n i32) (param $stride i32)
    (local $row i32) (local $fours i32) (local $j i32)
    (local $low v128) (local $high v128) (local $sum f64)
    (local.set $out (i32.shl (local.get $out) (i32.const 3)))
    (local.set $a (i32.shl (local.get $a) (i32.const 3)))
    (local.set $x (i32.shl (local.get $x) (i32.const 3)))
    (local.set $row (i32.shl (local.get $n) (i32.const 3)))
    (local.set $fours (i32.and (local.get $row) (i32.const -32)))
    (loop $rows (if (local.get $m) (then
      (local.set $low (local.tee $high (v128.const f64x2 0 0)))
      (local.set $j (i32.const 0))
      (if (local.get $fours) (then (loop $wide
        (local.set $low (f64x2.add (local.get $low) (f64x2.mul
          (v128.load (i32.add (local.get $a) (local.get $j)))
          (v128.load (i32.add (local.get $x) (local.get $j))))))
        (local.set $high (f64x2.add (local.get $high) (f64x2.mul
          (v128.load offset=16 (i32.add (local.get $a) (local.get $j)))
          (v128.load offset=16 (i32.add (local.get $x) (local.get $j))))))
        (br_if $wide (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 32))) (local.get $fours))))))
      (local.set $low (f64x2.add (local.get $low) (local.get $high)))
      (local.set $sum (f64.add (f64x2.extract_lane 0 (local.get $low)) (f64x2.extract_lane 1 (local.get $low))))
      (loop $rest (if (i32.lt_u (local.get $j) (local.get $row)) (then
        (local.set $sum (f64.add (local.get $sum) (f64.mul
          (f64.load (i32.add (local.get $a) (local.get $j)))
          (f64.load (i32.add (local.get $x) (local.get $j))))))
        (local.set $j (i32.add (local.get $j) (i32.const 8)))
        (br $rest))))
      (f64.store (local.get $out) (f64.add (f64.load (local.get $out)) (local.get $sum)))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (local.set $a (i32.add (local.get $a) (i32.shl (local.get $stride) (i32.const 3))))
      (local.set $m (i32.sub (local.get $m) (i32.const 1)))
      (br $rows)))))

  (func (export "mix")
    (param $out i32) (param $a i32) (param $x i32) (param $b i32) (param $y i32) (param $n i32)
    (local $even i32) (local $j i32)
    (local.set $out (i32.shl (local.get $out) (i32.const 3)))
    (local.set $a (i32.shl (local.get $a) (i32.const 3)))
    (local.set $x (i32.shl (local.get $x) (i32.const 3)))
    (local.set $b (i32.shl (local.get $b) (i32.const 3)))
    (local.set $y (i32.shl (local.get $y) (i32.const 3)))
    (local.set $even (i32.and (i32.shl (local.get $n) (i32.const 3)) (i32.const -16)))
    (if (local.get $even) (then (loop $pairs
      (v128.store (i32.add (local.get $out) (local.get $j)) (f64x2.add
        (f64x2.mul
          (v128.load (i32.add (local.get $a) (local.get $j)))
          (v128.load (i32.add (local.get $x) (local.get $j))))
        (f64x2.mul
          (v128.load (i32.add (local.get $b) (local.get $j)))
          (v128.load (i32.add (local.get $y) (local.get $j))))))
      (br_if $pairs (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (local.get $even))))))
    (if (i32.and (local.get $n) (i32.const 1)) (then
      (f64.store (i32.add (local.get $out) (local.get $j)) (f64.add
        (f64.mul
          (f64.load (i32.add (local.get $a) (local.get $j)))
          (f64.load (i32.add (local.get $x) (local.get $j))))
        (f64.mul
          (f64.load (i32.add (local.get $b) (local.get $j)))
          (f64.load (i32.add (local.get $y) (local.get $j))))))))))
