(** The routes of a lowered pattern are the pattern's paths. *)

From Regexact.engine_proofs Require Export Decoding.

Section LowerFacts.
Context `{Unicode}.
Variables (text : input) (total : nat) (named : name -> list nat) (all_referred : list nat).

Notation lowered := (lower_node named all_referred).
Notation mirrors := (mirrors total).
Notation within := count_left_capturing_parens_within.

(** A node is entered with its own groups unmatched, and those around it too. *)
Definition may_start (before count : nat) (open : list nat) (x : cursor) : Prop :=
  is_position text (fst x) /\ before + count <= total /\
  (forall group, In group open -> 0 < group <= before /\ is_unmatched x group) /\
  (forall group, before < group <= before + count -> is_unmatched x group).

Definition is_lowered (r : regex) : Prop :=
  forall is_last before open rer towards x, capturing_groups_count rer = total -> may_start before (within r) open x ->
  mirrors (routes text (lowered r is_last before open rer towards) towards) (paths text named r before rer towards) x.

Lemma part_may_start before count inner inner_count open x :
  may_start before count open x -> before <= inner -> inner + inner_count <= before + count ->
    may_start inner inner_count open x.
Proof.
  intros (inside & fits & around & own) low high. split; [exact inside|]. split; [lia|].
  split; [intros group [range none]%around; split; [lia | exact none] | intros group range; apply own; lia].
Qed.

Lemma lowered_keeps_other_groups r is_last before open rer towards x y it :
  In y (routes text (lowered r is_last before open rer towards) towards x) ->
  ~ before < group_of it <= before + within r -> value (snd y) it = value (snd x) it.
Proof. intros reached outside. revert reached. apply routes_keep_other_registers. now intros own%lowered_mentions. Qed.

(** After one node, another may start whose groups are apart from it. *)
Lemma sibling_may_start r is_last before open rer towards other count x y :
  In y (routes text (lowered r is_last before open rer towards) towards x) ->
  may_start other count open x -> (forall group, In group open -> group <= before) ->
  other + count <= before \/ before + within r <= other \/ count = 0 -> may_start other count open y.
Proof.
  intros reached (inside & fits & around & own) below apart. split; [now apply routes_go in reached as []|].
  split; [exact fits|].
  unfold is_unmatched. split; intros group listed; rewrite (lowered_keeps_other_groups _ _ _ _ _ _ _ _ _ reached).
  - now apply around.
  - apply below in listed. cbn. lia.
  - now apply own.
  - cbn. lia.
Qed.

Lemma sequence_is_lowered r1 r2 : is_lowered r1 -> is_lowered r2 -> is_lowered (Sequence r1 r2).
Proof.
  intros one other is_last before open rer towards x counted starts.
  replace (within (Sequence r1 r2)) with (within r1 + within r2) in starts by (symmetry; apply app_length).
  assert (first_starts : may_start before (within r1) open x) by (eapply part_may_start; eauto; lia).
  assert (second_starts : may_start (before + within r1) (within r2) open x)
    by (apply (part_may_start _ _ _ _ _ _ starts); lia).
  assert (below : forall group, In group open -> group <= before) by now intros group [[_ low] _]%starts.
  set (first := lowered r1 false before open rer towards).
  set (second := lowered r2 false (before + within r1) open rer towards).
  assert (plain : mirrors (routes text match towards with Forward => Then first second | Backward =>
    Then second first end towards)
    (paths text named (Sequence r1 r2) before rer towards) x).
  { destruct towards; apply chain_mirrors; try (now apply one); try (now apply other); intros y reached;
      [apply other | apply one];
      auto; eapply sibling_may_start; eauto. intros group low%below. lia. }
  destruct r1; try exact plain. unfold Decoding.mirrors in *. rewrite <- plain. f_equal.
  destruct towards; symmetry; [apply app_nil_r | apply flat_map_single].
Qed.

Lemma capture_is_lowered label body : is_lowered body -> is_lowered (Capture label body).
Proof.
  intros IH is_last before open rer towards x counted (inside & fits & around & own).
  change (within (Capture _ _)) with (S (within body)) in *.
  assert (same_marks : forall group, is_unmatched x group -> is_unmatched (noted (Open (S before)) x) group)
    by (intros group; unfold is_unmatched, noted; cbn [snd]; now rewrite value_after_note).
  specialize (IH false (before + 1) (S before :: open) rer towards (noted (Open (S before)) x) counted).
  unfold Decoding.mirrors in *. rewrite decode_open in IH by (apply own; lia). cbn [paths]. unfold capturing.
  rewrite <- IH.
  - cbn [lower_node routes chain flat_map]. rewrite app_nil_r. unfold chain.
    rewrite map_of_flat_map, map_map, <- (flat_map_single (map _ _)), flat_map_of_map.
    apply flat_map_ext_in. intros y reached. cbn [map]. f_equal.
    apply decode_close; [|now apply routes_go in reached as (_ & ahead & _)].
    rewrite (lowered_keeps_other_groups _ _ _ _ _ _ _ _ _ reached) by (cbn; lia). cbn [noted snd].
    now rewrite value_after_note, Nat.eqb_refl.
  - split; [exact inside|]. split; [lia|]. split; [|intros group range; apply same_marks, own; lia].
    intros group [<-|[range none]%around]; (split; [lia | apply same_marks]); [apply own; lia | exact none].
Qed.

Lemma quantified_is_lowered body prefix greedy : is_lowered body -> is_lowered (Quantified body prefix greedy).
Proof.
  intros IH is_last before open rer towards x counted starts.
  change (within (Quantified _ _ _)) with (within body) in starts.
  unfold Decoding.mirrors. cbn [lower_node paths]. rewrite loop_node_is_a_loop by apply starts.
  set (max := most _). set (count := within body) in *.
  assert (below : forall group, In group open -> group <= before) by now intros group [[_ low] _]%starts.
  destruct (repeats max && (0 <? count)) eqn:clears.
  - apply looping_mirrors with (holds := fun _ => may_start before 0 open); [|eapply part_may_start; eauto; lia].
    intros _ y (inside & _ & around & _) _. set (fresh := noted (Clear (S before) count) y).
    assert (fresh_starts : may_start before count open fresh).
    { split; [exact inside|]. split; [apply starts|]. split; [intros group [range none]%around | intros group range];
        unfold fresh; auto using clearing_unmatches. }
    unfold cleared_node. cbn [routes]. unfold chain. rewrite meeting_if_keeps_routes. cbn [routes flat_map].
    rewrite app_nil_r, <- decode_clear.
    split; [now apply IH|]. intros z reached. eapply sibling_may_start; eauto. eapply part_may_start; eauto; lia.
  - apply looping_mirrors with (holds := fun max y => is_zero max = false ->
      may_start before count open y /\ repeats max && (0 <? count) = false);
      [|auto]. clear x starts clears. intros left y known [starts unrepeated]%known.
    rewrite <- (decodes_without total before count y y) by (reflexivity || apply starts). split; [now apply IH|].
    intros z reached again. assert (no_groups : count = 0) by now destruct count, left as [[|[|]]|].
    split; [eapply sibling_may_start; eauto | now rewrite no_groups, andb_false_r].
Qed.

Theorem every_node_is_lowered r : is_lowered r.
Proof.
  induction r as [|r1 IH1 r2 IH2|r1 IH1 r2 IH2| |inner negated body IH|body IH prefix greedy|label body IH
    |add remove body IH|n|label| |ch|class negated|negated contents];
    auto using sequence_is_lowered, capture_is_lowered, quantified_is_lowered;
    intros is_last before open rer towards x counted starts; cbn [lower_node paths].
  all: try (apply reference_mirrors; [exact counted | apply starts|]; destruct starts as (_ & fits & around & _);
    intros group [range none]%around; split; [lia | exact none]).
  all: unfold Decoding.mirrors.
  - reflexivity.
  - replace (within (Disjunction r1 r2)) with (within r1 + within r2) in starts by (symmetry; apply app_length).
    rewrite meeting_if_keeps_routes. cbn [routes]. rewrite map_app. unfold either.
    f_equal; [apply IH1 | apply IH2]; auto; eapply part_may_start; eauto; lia.
  - apply assertion_mirrors.
  - rewrite look_node_is_a_lookaround. unfold looking. rewrite <- (IH false before open rer inner x counted starts).
    cbn [routes].
    now destruct (routes text _ inner x), negated.
  - unfold update_modifiers. destruct (are_disjoint add remove); [now apply IH | reflexivity].
  - apply consume_mirrors.
  - rewrite <- consume_mirrors. unfold character_node.
    destruct (_ && _); [f_equal; apply flat_map_single | reflexivity].
  - destruct (character_class_escape _ _ _); [apply set_mirrors | reflexivity].
  - destruct (compile_character_class _ _ _); [apply set_mirrors | reflexivity].
Qed.

End LowerFacts.
