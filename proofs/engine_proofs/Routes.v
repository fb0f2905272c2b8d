(** A node of the compiler as the list of its routes, in order. This is [paths] of safety/Paths.v, with registers in the
    place of captures. *)

From Regexact.engine Require Export Emit.
From Regexact.engine_proofs Require Export ProbeFacts.

Definition cursor := (Z * registers)%type.
Definition route := cursor -> list cursor.

Definition chain (first second : route) : route := fun x => flat_map second (first x).

Definition pass (is_optional : bool) (body : route) : route :=
  fun x => filter (fun y => negb (is_optional && (fst y =? fst x)%Z)) (body x).

(** One level of RepeatMatcher. [rest] is the loop after an iteration. *)
Definition loop_level (body rest : route) (min : nat) (max : maximum) (greedy : bool) : route := fun x =>
  if is_zero max then [x] else
  let further := chain (pass (min =? 0) body) rest x in
  if negb (min =? 0) then further else if greedy then further ++ [x] else x :: further.

Fixpoint looping_within (fuel : nat) (body : route) (min : nat) (max : maximum) (greedy : bool) : route :=
  match fuel with
  | 0 => fun _ => []
  | S fuel => loop_level body (looping_within fuel body (pred min) (option_map pred max) greedy) min max greedy
  end.

Lemma flat_map_single {A} (items : list A) : flat_map (fun it => [it]) items = items.
Proof. induction items; cbn; congruence. Qed.

Lemma flat_map_of_map {A B C} (f : A -> B) (g : B -> list C) items :
  flat_map g (map f items) = flat_map (fun it => g (f it)) items.
Proof. induction items; cbn; congruence. Qed.

Lemma map_of_flat_map {A B C} (f : B -> C) (g : A -> list B) items :
  map f (flat_map g items) = flat_map (fun it => map f (g it)) items.
Proof. induction items; cbn; rewrite ?map_app; congruence. Qed.

Lemma filter_keeps_all {A} (keeps : A -> bool) items :
  (forall it, In it items -> keeps it = true) -> filter keeps items = items.
Proof. induction items as [|it rest IH]; cbn; intros all; [|rewrite all, IH]; auto. Qed.

Lemma mandatory_pass body x : pass false body x = body x.
Proof. now apply filter_keeps_all. Qed.

Lemma in_pass is_optional body x y : In y (pass is_optional body x) <->
  In y (body x) /\ (is_optional = true -> fst y <> fst x).
Proof.
  unfold pass. rewrite filter_In. destruct is_optional, (Z.eqb_spec (fst y) (fst x)); cbn; intuition congruence.
Qed.

Lemma in_loop_level body rest min max greedy x z : In z (loop_level body rest min max greedy x) ->
  z = x /\ (0 <? min) && negb (is_zero max) = false \/ exists y, In y (pass (min =? 0) body x) /\ In z (rest y).
Proof.
  unfold loop_level, chain. rewrite <- in_flat_map.
  destruct (is_zero max), min, greedy; cbn; rewrite ?in_app_iff; cbn; intuition.
Qed.

Lemma loop_level_respects body rest rest' min max greedy x :
  (forall y, In y (pass (min =? 0) body x) -> rest y = rest' y) ->
  loop_level body rest min max greedy x = loop_level body rest' min max greedy x.
Proof. intros same. unfold loop_level, chain. now rewrite (flat_map_ext_in _ _ _ same). Qed.

Section Routes.
Context `{Unicode}.
Variable text : input.

Definition fuel_at (min : nat) (towards : direction) (x : cursor) : nat :=
  fuel_for min towards text {| end_index := fst x; captures := [] |}.

Definition looping (towards : direction) (body : route) (min : nat) (max : maximum) (greedy : bool) : route :=
  fun x => looping_within (fuel_at min towards x) body min max greedy x.

Definition moved_to (x : cursor) (positions : list Z) : list cursor :=
  map (fun position => (position, snd x)) positions.

Fixpoint routes (it : node) (towards : direction) : route :=
  match it with
  | Nothing | Meeting => fun x => [x]
  | Probing probe => fun x => moved_to x (ends text towards probe (snd x) (fst x))
  | Noting note => fun x => [(fst x, overlay (written_by note (fst x)) (snd x))]
  | Then first second => chain (routes first towards) (routes second towards)
  | Either first second => fun x => routes first towards x ++ routes second towards x
  | Looking inner negated body => fun x =>
    match routes body inner x, negated with y :: _, false => [(fst x, snd y)] | [], true => [x] | _, _ => [] end
  | Maybe greedy body => fun x =>
    let further := pass true (routes body towards) x in if greedy then further ++ [x] else x :: further
  | Loop min max greedy body => looping towards (routes body towards) min max greedy
  end.

Definition goes (towards : direction) (must_move : bool) (w : route) : Prop :=
  forall x y, is_position text (fst x) -> In y (w x) -> lies_ahead text towards must_move (fst x) (fst y).

Section Loops.
Variables (towards : direction) (must_move : bool) (body : route).
Hypothesis body_goes : goes towards must_move body.

Lemma pass_lowers_fuel min x y : is_position text (fst x) -> In y (pass (min =? 0) body x) ->
  is_position text (fst y) /\ fuel_at (pred min) towards y < fuel_at min towards x.
Proof.
  intros inside [(y_inside & ahead & _)%body_goes moves]%in_pass; [split; [exact y_inside|] | exact inside].
  unfold fuel_at, fuel_for, remaining, is_position in *.
  destruct towards, min; cbn in *; try specialize (moves eq_refl); lia.
Qed.

Lemma looping_induction (P : nat -> cursor -> Prop) :
  (forall min x, is_position text (fst x) -> (forall y, In y (pass (min =? 0) body x) -> P (pred min) y) -> P min x) ->
  forall min x, is_position text (fst x) -> P min x.
Proof.
  intros level min x. remember (fuel_at min towards x) as fuel eqn:measured. revert min x measured.
  induction fuel as [fuel IH] using lt_wf_ind. intros min x -> inside. apply level; [exact inside|].
  intros y [y_inside lower]%pass_lowers_fuel; eauto.
Qed.

Lemma looping_ignores_fuel greedy fuel : forall other min max x, is_position text (fst x) ->
  fuel_at min towards x <= fuel -> fuel_at min towards x <= other ->
  looping_within fuel body min max greedy x = looping_within other body min max greedy x.
Proof.
  induction fuel as [|fuel IH]; intros [|other] min max x inside enough other_enough;
    try (unfold fuel_at, fuel_for in *; lia).
  apply loop_level_respects. intros y [y_inside lower]%pass_lowers_fuel; [apply IH|]; auto; lia.
Qed.

Lemma looping_unfold min max greedy x : is_position text (fst x) ->
  looping towards body min max greedy x =
  loop_level body (looping towards body (pred min) (option_map pred max) greedy) min max greedy x.
Proof.
  intros inside. unfold looping at 1. rewrite (looping_ignores_fuel _ _ (S (fuel_at min towards x))) by auto.
  apply loop_level_respects. intros y [y_inside lower]%pass_lowers_fuel; [apply looping_ignores_fuel|]; auto; lia.
Qed.

Lemma looping_goes min max greedy :
  goes towards ((0 <? min) && negb (is_zero max) && must_move) (looping towards body min max greedy).
Proof.
  intros x z inside. revert max. pattern min, x. revert min x inside. apply looping_induction.
  intros min x inside IH max. rewrite looping_unfold by exact inside.
  intros [[-> ->]|(y & passed & rest%(IH y passed))]%in_loop_level; [now apply lies_ahead_here|].
  apply in_pass in passed as [first%body_goes _]; [|exact inside].
  apply (lies_ahead_weaker _ _ _ _ _ _ (lies_ahead_twice _ _ _ _ _ _ _ first rest)). now intros [_ ->]%andb_prop.
Qed.

(** A body that always moves needs no check for empty iterations. *)
Lemma pass_of_moving_body is_optional x :
  must_move = true -> is_position text (fst x) -> pass is_optional body x = body x.
Proof.
  intros moves inside. apply filter_keeps_all. intros y (_ & _ & other)%body_goes; [|exact inside].
  now rewrite (proj2 (Z.eqb_neq _ _) (other moves)), andb_false_r.
Qed.

End Loops.

Theorem routes_go it : forall towards, goes towards (consumes it) (routes it towards).
Proof.
  induction it as [|probe|note| |first IH1 second IH2|first IH1 second IH2|inner negated body _|greedy body IH
    |min max greedy body IH]; intros towards x z inside; cbn [routes consumes];
    try (intros [<-|[]]; now apply lies_ahead_here).
  - intros (position & <- & reached)%in_map_iff. exact (probe_moves _ _ _ _ _ _ inside reached).
  - intros (y & to_y%IH1 & to_z%IH2)%in_flat_map; eauto using lies_ahead_twice. apply to_y.
  - intros [reached%IH1|reached%IH2]%in_app_or; auto; now apply (lies_ahead_weaker _ _ _ _ _ _ reached);
      intros []%andb_prop.
  - destruct (routes body inner x), negated; try easy; intros [<-|[]]; now apply lies_ahead_here.
  - intros reached. assert (cases : x = z \/ In z (pass true (routes body towards) x)).
    { destruct greedy; cbn in reached; rewrite ?in_app_iff in reached; cbn in reached; tauto. }
    destruct cases as [<-|[passed%IH _]%in_pass];
      [now apply lies_ahead_here | now apply (lies_ahead_weaker _ _ _ _ _ _ passed) | easy].
  - now apply looping_goes.
Qed.

End Routes.
