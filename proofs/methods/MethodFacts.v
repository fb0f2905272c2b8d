(** Each method ends without a fault, and a loop over matches finds them in order. *)

From Regexact.methods Require Export Methods.
From Regexact.safety Require Export Safety.
Local Open Scope Z_scope.

Definition succeeds {A} (result : outcome A) : Prop := exists answer, result = Ok answer.

(** The matches lie between [first] and [last]. Each starts where the one before has ended or later, and after the place
    where that one has started. *)
Fixpoint are_in_order (first last : Z) (results : list found) : Prop :=
  match results with
  | [] => True
  | (index, r) :: later => first <= index <= end_index r /\ end_index r <= last /\
    are_in_order (Z.max (end_index r) (index + 1)) last later
  end.

(** The pieces follow each other from [first] to [last], with no gap and no overlap. *)
Fixpoint tile (first last : Z) (all : list piece) : Prop :=
  match all with
  | [] => first = last
  | it :: later =>
    let part := match it with Kept text => text | Replaced result => range_of result end in
    range_start part = first /\ first <= range_end part /\ tile (range_end part) last later
  end.

Lemma succeeds_after {A B} (first : outcome A) (rest : A -> B) :
  succeeds first -> succeeds (let! it := first in Ok (rest it)).
Proof. intros [answer ->]. now eexists. Qed.

Section Calls.
Variable it : call.
Notation size := (subject_length it).

Hypothesis size_is_natural : 0 <= size.
Hypothesis search_is_safe : forall sticky from, 0 <= from -> exists result, search_with it sticky from = Ok result /\
  match result with Some (index, r) => from <= index <= end_index r /\ end_index r <= size | None => True end.

Lemma exec_method_succeeds last_index : 0 <= last_index ->
  exists result next, exec_method it last_index = Ok (result, next) /\
  match result with
  | Some (index, r) => 0 <= index <= end_index r /\ end_index r <= size /\
    (is_global it = true -> last_index <= index /\ next = end_index r)
  | None => True
  end.
Proof.
  intros natural. unfold exec_method. set (from := if _ || _ then last_index else 0).
  assert (from_natural : 0 <= from) by (subst from; destruct (_ || _); lia).
  destruct (search_is_safe (is_sticky it) from from_natural) as ([[index r]|] & -> & within); do 2 eexists;
    (split; [reflexivity|]); [|easy].
  subst from. destruct (is_global it); cbn in *; intuition (lia || easy).
Qed.

Lemma gather_succeeds fuel : is_global it = true -> forall last_index, 0 <= last_index ->
  Z.max 0 (size + 1 - last_index) < Z.of_nat fuel ->
  exists results next, gather it fuel last_index = Ok (results, next) /\ are_in_order last_index size results.
Proof.
  intros global. induction fuel as [|fuel IH]; intros last_index natural enough; [lia|]. cbn [gather].
  destruct (exec_method_succeeds last_index natural) as ([[index r]|] & next & -> & within); [|now exists [], next].
  destruct within as (ordered & inside & [later ->]%(fun known => known global)). cbn [bind].
  replace (if index =? _ then _ else _) with (Z.max (end_index r) (index + 1))
    by (destruct (Z.eqb_spec index (end_index r)); lia).
  destruct (IH (Z.max (end_index r) (index + 1))) as (results & next & -> & in_order); try lia.
  exists ((index, r) :: results), next. cbn. intuition.
Qed.

Lemma matches_succeeds last_index : 0 <= last_index ->
  exists results next, matches it last_index = Ok (results, next) /\
    are_in_order (if is_global it then last_index else 0) size results.
Proof.
  intros natural. unfold matches. destruct (is_global it) eqn:global; [apply gather_succeeds; auto; lia|].
  destruct (exec_method_succeeds last_index natural) as ([[index r]|] & next & -> & within); do 2 eexists;
    (split; [reflexivity|]); cbn; tauto.
Qed.

Lemma pieces_tile results : forall first from, from <= first -> from <= size -> are_in_order first size results ->
  tile from size (pieces it from results).
Proof.
  induction results as [|[index r] later IH]; intros first from early inside; cbn; [auto|].
  intros (ordered & ends & rest).
  destruct (Z.leb_spec from index); [|lia]. cbn. repeat split; try lia. apply IH with (3 := rest); lia.
Qed.

Lemma split_from_succeeds fuel : forall p q, 0 <= p <= q -> q <= size ->
  2 * (size - q) + Z.min 1 (q - p) < Z.of_nat fuel ->
  succeeds (split_from it fuel p q).
Proof.
  induction fuel as [|fuel IH]; intros p q ordered inside enough; [lia|]. cbn [split_from].
  destruct (Z.leb_spec size q); [now eexists|].
  destruct (search_is_safe true q ltac:(lia)) as ([[index r]|] & -> & within); cbn [bind]; [|apply IH; lia].
  destruct (Z.eqb_spec (Z.min (end_index r) size) p); [|apply succeeds_after]; apply IH; lia.
Qed.

Lemma every_method_succeeds limit last_index : 0 <= last_index ->
  succeeds (exec_method it last_index) /\ succeeds (test_method it last_index) /\
  succeeds (search_method it last_index) /\ succeeds (match_method it last_index) /\
  succeeds (match_all_method it last_index) /\ succeeds (replace_method it last_index) /\
  succeeds (split_method it limit last_index).
Proof.
  intros natural.
  assert (executes : forall from, 0 <= from -> succeeds (exec_method it from))
    by (intros from (? & ? & -> & _)%exec_method_succeeds; now eexists).
  assert (gathers : forall from, 0 <= from -> succeeds (matches it from))
    by (intros from (? & ? & -> & _)%matches_succeeds; now eexists).
  unfold match_method, replace_method. repeat split; try destruct (is_global it); cbn [negb]; try apply succeeds_after;
    auto using Z.le_refl.
  all: destruct (size =? 0); [apply succeeds_after | apply split_from_succeeds; lia].
  all: destruct (search_is_safe true 0) as (result & -> & _); [lia | now eexists].
Qed.

End Calls.

Section Theorems.
Context {data : Unicode} {laws : UnicodeLaws data}.
Variables (pattern : regex) (rer : regexp_record) (global sticky : bool) (text : input) (last_index : Z).
Hypothesis no_errors : has_no_early_errors pattern rer = true.
Hypothesis fits : is_input_for rer text.
Hypothesis natural : 0 <= last_index.

Let it := call_of pattern rer global sticky text.

Lemma size_is_natural : 0 <= subject_length it.
Proof. apply N2Z.is_nonneg. Qed.

Lemma exec_is_safe is_sticky from : 0 <= from -> exists result, search_with it is_sticky from = Ok result /\
  match result with
  | Some (index, r) => from <= index <= end_index r /\ end_index r <= subject_length it
  | None => True
  end.
Proof.
  intros low. pose proof (exec_agrees pattern rer is_sticky text from laws no_errors fits low) as same.
  eexists. split; [exact same|]. destruct (first_match _ _) as [[index r]|]; [|easy].
  apply match_lies_within_subject in same as (ordered & inside%well_formed_index & _); auto. now split.
Qed.

Definition methods_never_fault limit := every_method_succeeds it size_is_natural exec_is_safe limit last_index natural.

Theorem global_matches_are_in_order : global = true ->
  exists results, match_all_method it last_index = Ok (results, last_index) /\
    are_in_order last_index (input_length text) results.
Proof.
  intros is_set. unfold match_all_method.
  destruct (matches_succeeds it size_is_natural exec_is_safe last_index natural) as (results & next & -> & in_order).
  exists results. cbn in in_order. now rewrite is_set in in_order.
Qed.

Theorem replace_tiles_the_subject : exists all next, replace_method it last_index = Ok (all, next) /\
  tile 0 (input_length text) all.
Proof.
  unfold replace_method. edestruct (matches_succeeds it size_is_natural exec_is_safe)
    as (results & next & -> & in_order).
  - now destruct (is_global it).
  - do 2 eexists. split; [reflexivity|].
    apply (pieces_tile it) with (3 := in_order); [now destruct (is_global it) | apply size_is_natural].
Qed.

End Theorems.
