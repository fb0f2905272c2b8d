(** The model as OCaml. Numbers become machine integers, which have 32 bits in JavaScript: tree.ml keeps them small enough. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlZInt.
From Regexact.semantics Require Import Exec EarlyErrors.
From Regexact.engine Require Import Bound.
From Regexact.methods Require Import Methods.

(** The library would compute these bit by bit, or by counting. *)
Extract Inlined Constant Nat.eqb => "(fun (a : int) b -> a = b)".
Extract Inlined Constant Nat.leb => "(fun (a : int) b -> a <= b)".
Extract Inlined Constant Nat.ltb => "(fun (a : int) b -> a < b)".
Extract Inlined Constant N.eqb => "(fun (a : int) b -> a = b)".
Extract Inlined Constant N.leb => "(fun (a : int) b -> a <= b)".
Extract Inlined Constant N.ltb => "(fun (a : int) b -> a < b)".
Extract Inlined Constant Z.eqb => "(fun (a : int) b -> a = b)".
Extract Inlined Constant Z.leb => "(fun (a : int) b -> a <= b)".
Extract Inlined Constant Z.ltb => "(fun (a : int) b -> a < b)".
Extract Inlined Constant Z.of_N => "(fun (a : int) -> a)".
Extract Inlined Constant Z.to_N => "(fun a -> if a < 0 then 0 else a)".
Extract Inlined Constant Z.to_nat => "(fun a -> if a < 0 then 0 else a)".

Extract Inlined Constant Nat.eq_dec => "(fun (a : int) b -> a = b)".
Extract Inlined Constant Z.eq_dec => "(fun (a : int) b -> a = b)".
Extract Inlined Constant N.to_nat => "(fun (a : int) -> a)".

(** The constant of the bound can outgrow 32 bits, and must not wrap around unnoticed. *)
Extract Constant Init.Nat.add => "(fun a b -> if a > Stdlib.max_int - b then failwith ""overflow"" else a + b)".
Extract Constant Init.Nat.mul => "(fun a b -> if b > 0 && a > Stdlib.max_int / b then failwith ""overflow"" else a * b)".
Extract Inlined Constant Nat.add => "add".
Extract Inlined Constant Nat.mul => "mul".

(** The library's versions of these compare values of any type, which is slow. *)
Extract Inlined Constant Z.min => "(fun (a : int) b -> if a < b then a else b)".
Extract Inlined Constant Nat.min => "(fun (a : int) b -> if a < b then a else b)".
Extract Inlined Constant Init.Nat.pred => "(fun a -> if a = 0 then 0 else a - 1)".

(** JavaScript has no tail calls, so each of these would cost frames for every character matched. *)
Extraction Inline bind.

Extraction "semantics.ml" exec compile_pattern search has_no_early_errors
  bytecode step start_search steps_per_state steps_per_character
  call_of exec_method test_method search_method match_method match_all_method replace_method split_method.
