(** The methods on a pattern that can match nothing, where their loops must step over each empty match. *)

From Regexact.examples Require Import Latin.
From Regexact.methods Require Import Methods.

(** [(a)*] *)
Definition any_a : regex := Quantified (Capture None (literal "a")) Star true.

Definition on_baab : call := call_of any_a (record_for any_a "g") true false (text_of "baab").

Example methods_step_over_empty_matches :
  has_no_early_errors any_a (record_for any_a "g") = true /\
  match_method on_baab 3%Z = Ok (AllTexts [range 0 0; range 1 3; range 3 3; range 4 4], 0%Z) /\
  split_method on_baab None 3%Z = Ok ([span 0 1; span 2 3; span 3 4], 3%Z).
Proof. now vm_compute. Qed.
