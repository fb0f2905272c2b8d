(** Patterns that meet the hypotheses of the engine's theorems, and a search that breaks the bound without the table. *)

From Regexact.examples Require Import Latin Compilation.
From Regexact.engine Require Import Bound.
From Regexact.memo Require Import Referred.

(** Searches for as many steps as the linear bound allows. *)
Definition within_the_bound (memoize : bool) (pattern : regex) (flags subject : String.string) : mode :=
  let rer := record_for pattern flags in
  searching memoize (steps_per_character pattern rer * (length_of (text_of subject) + 1)) pattern rer false
    (text_of subject) 0.

Definition has_finished (it : mode) : bool := match it with Finished _ => true | _ => false end.

(** [(a+)+b] *)
Definition trap : regex := Sequence (Quantified (Capture None (Quantified (literal "a") Plus true)) Plus true)
  (literal "b").

Example the_bound_needs_the_table :
  has_no_early_errors trap (record_for trap "") = true /\ has_backreferences trap = false /\
  within_the_bound true trap "" "aaaaaaaaaaaaaaaa" = Finished None /\
  has_finished (within_the_bound false trap "" "aaaaaaaaaaaaaaaa") = false.
Proof. now vm_compute. Qed.

(** [(?:(?=(a+))a){2,3}b]. All but the first lookahead end in a recorded success, which must bring its capture. *)
Definition looking_again : regex :=
  let ahead := Look Forward false (Capture None (Quantified (literal "a") Plus true)) in
  Sequence (Quantified (non_capturing (Sequence ahead (literal "a"))) (Between 2 3) true) (literal "b").

Example recalled_successes_keep_captures :
  has_no_early_errors looking_again (record_for looking_again "") = true /\
  within_the_bound true looking_again "" "aaaaab" = Finished (Some (2%Z, {| end_index := 6; captures := [span 4 5] |})).
Proof. now vm_compute. Qed.

Example the_machine_runs_the_whole_language memoize :
  exists result, run varied "v" "zABc22" = Ok (Some result) /\
    within_the_bound memoize varied "v" "zABc22" = Finished (Some result).
Proof. eexists. split; [apply varied_matches | now destruct memoize; vm_compute]. Qed.
