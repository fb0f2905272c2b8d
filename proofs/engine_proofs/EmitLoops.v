(** The code of a loop tries the loop's routes, if the code of its body does. *)

From Regexact.engine_proofs Require Export Leads.

Section Pieces.
Context `{Unicode}.
Variables (code : program) (text : input).

Notation leads := (leads code text).
Notation lies_at := (lies_at code).

Lemma fork_leads greedy pc exit x counts has_moved stands_for further rest :
  nth_error code pc = Some (loop_fork greedy exit) ->
  leads (thread_at (S pc) x counts has_moved) stands_for further ->
  leads (thread_at (S pc + exit) x counts has_moved) stands_for [rest] ->
  leads (thread_at pc x counts has_moved) stands_for (if greedy then further ++ [rest] else rest :: further).
Proof.
  intros found iterates leaves. destruct greedy; [|change (rest :: further) with ([rest] ++ further)];
    (eapply leads_by_forking; [cbn; rewrite found; cbn; rewrite Nat.add_0_r; reflexivity | assumption ..]).
Qed.

Lemma mark_leads checks pc x counts has_moved stands_for cursors : lies_at pc (when checks Mark) ->
  leads (thread_at (pc + length (when checks Mark)) x counts (negb checks && has_moved)) stands_for cursors ->
  leads (thread_at pc x counts has_moved) stands_for cursors.
Proof.
  destruct checks; cbn; [intros [found _]; rewrite Nat.add_1_r | now rewrite Nat.add_0_r].
  apply leads_by_going. cbn. now rewrite found.
Qed.

(** A body and the check after it. An optional iteration has passed [Mark], or has a body that always moves. *)
Lemma pass_leads towards must_move body bounds start finish checks counted is_optional x counts has_moved :
  goes text towards must_move body -> implements code text bounds start finish body ->
  lies_at finish (when checks (Progress counted)) -> is_position text (fst x) ->
  (checks = true -> forall later, count_alike bounds counts later -> is_mandatory counted later = negb is_optional) ->
  (is_optional = true -> if checks then has_moved = false else must_move = true) ->
  leads (thread_at start x counts has_moved)
    (arrives bounds (finish + length (when checks (Progress counted))) x counts has_moved) (pass is_optional body x).
Proof.
  intros body_goes implemented lies inside mandatory optional. specialize (implemented x counts has_moved inside).
  destruct checks; cbn in *.
  - replace (pass is_optional body x) with (flat_map (fun y => if is_optional && (fst y =? fst x)%Z then [] else
      [y]) (body x))
      by (unfold pass; clear; induction (body x) as [|y rest IH]; cbn; [|destruct (_ && _); cbn]; congruence).
    apply (leads_on _ _ _ _ _ _ _ implemented). intros y it _ (later & -> & alike).
    eapply leads_by_trying; [cbn; rewrite (proj1 lies), (mandatory eq_refl _ alike); reflexivity|].
    rewrite Nat.add_0_r, Nat.add_1_r.
    destruct is_optional; [rewrite optional by reflexivity; destruct (fst y =? fst x)%Z eqn:stays|]; cbn;
      repeat constructor;
      exists later; now rewrite ?stays.
  - rewrite Nat.add_0_r. destruct is_optional; [erewrite pass_of_moving_body by eauto | rewrite mandatory_pass];
      assumption.
Qed.

Lemma has_moved_after_optional_pass before after body x y :
  In y (pass true body x) -> before || negb (fst y =? fst x)%Z = after || negb (fst y =? fst x)%Z.
Proof. intros [_ moves]%in_pass. now rewrite (proj2 (Z.eqb_neq _ _) (moves eq_refl)), !orb_true_r. Qed.

End Pieces.

Section Loop.
Context `{Unicode}.
Variables (code : program) (text : input) (towards : direction).
Variables (min : nat) (max : maximum) (greedy must_move : bool) (bounds : list nat).
Variables (body : route) (body_code : program) (start : nat).

Notation leads := (leads code text).
Notation lies_at := (lies_at code).
Notation checks := (checks_progress min max must_move).
Notation has_counter := (has_counter min max must_move).
Notation inner := (inner_bounds min max must_move bounds).
Notation depth := (length bounds).

(** The places of [loop_code]. *)
Definition checked_count := if has_counter && (0 <? min) then Some (depth, min) else None.
Definition head_pc := start + Nat.b2n has_counter + Nat.b2n (is_plus min max).
Definition fork_pc := S head_pc + Nat.b2n (is_counted min max).
Definition body_pc := S fork_pc + length (when checks Mark).
Definition increment_pc := body_pc + length body_code + length (when checks (Progress checked_count)).
Definition back_pc := increment_pc + Nat.b2n has_counter.

Local Ltac unfold_places := unfold back_pc, increment_pc, body_pc, fork_pc, head_pc in *.

Hypothesis lies : lies_at start (loop_code min max greedy must_move bounds body_code).
Hypothesis body_goes : goes text towards must_move body.
Hypothesis body_is_implemented :
  forall pc, lies_at pc body_code -> implements code text inner pc (pc + length body_code) body.

Lemma length_when condition it : length (when condition it) = Nat.b2n condition.
Proof. now destruct condition. Qed.

Lemma layout :
  lies_at start (when has_counter (Enter depth)) /\
  lies_at (start + Nat.b2n has_counter) (when (is_plus min max) (Jump (body_pc - head_pc))) /\
  nth_error code head_pc = Some (Memo inner) /\
  lies_at (S head_pc) (when (is_counted min max) (Count depth min max (body_pc - fork_pc) (S back_pc - fork_pc))) /\
  nth_error code fork_pc = Some (loop_fork greedy (back_pc - fork_pc)) /\
  lies_at (S fork_pc) (when checks Mark) /\
  lies_at body_pc body_code /\
  lies_at (body_pc + length body_code) (when checks (Progress checked_count)) /\
  lies_at increment_pc (when has_counter (Increment depth)) /\
  nth_error code back_pc = Some (JumpBack (back_pc - head_pc)).
Proof.
  revert lies. unfold loop_code. fold checked_count. unfold_places.
  repeat (rewrite ?lies_at_append, ?app_length, ?length_when; cbn [Leads.lies_at length]).
  intros placed. decompose [and] placed.
  repeat split; match goal with fact : _ |- _ => refine (eq_ind _ (fun P : Prop => P) fact _ _);
    solve [repeat (lia || f_equal)] end.
Qed.

Lemma loop_code_ends : start + length (loop_code min max greedy must_move bounds body_code) = S back_pc.
Proof.
  unfold_places. unfold loop_code.
  repeat (rewrite ?app_length, ?length_when; cbn [length]). lia.
Qed.

(** The loop's counter, if it has one, shows that [done] iterations have ended. *)
Definition shows (done : nat) (counts : list nat) : Prop :=
  has_counter = true -> Nat.min (bound min max) (count_at depth counts) = Nat.min (bound min max) done.

Lemma inner_counts_alike done a b : count_alike inner a b -> shows done a -> count_alike bounds a b /\ shows done b.
Proof.
  unfold inner_bounds, shows. destruct has_counter; [|easy]. intros alike shown. split.
  - intros outer within. specialize (alike outer). rewrite app_length, app_nth1 in alike by exact within. apply alike.
    lia.
  - specialize (alike depth). rewrite app_length, nth_middle in alike. rewrite alike by (cbn; lia). exact shown.
Qed.

Definition left_after (done : nat) : route :=
  looping text towards body (min - done) (option_map (fun most => most - done) max) greedy.

Definition is_at_head (done : nat) (x : cursor) (counts : list nat) (has_moved : bool) (y : cursor) (it : thread)
    : Prop :=
  exists later, it = thread_at head_pc y later (has_moved || negb (fst y =? fst x)%Z) /\
    count_alike bounds counts later /\ shows done later.

Lemma progress_knows_mandatory done counts : checks = true -> shows done counts ->
  is_mandatory checked_count counts = negb (min - done =? 0).
Proof.
  unfold shows, checked_count. intros checking shown. destruct (Nat.ltb_spec 0 min) as [positive|zero].
  - assert (counts_them : has_counter = true).
    { unfold Emit.has_counter, is_plus, is_counted. rewrite checking.
      destruct (is_some max), (Nat.ltb_spec 1 min), (Nat.eqb_spec min 1); auto; lia. }
    assert (min <= bound min max).
    { apply andb_prop in checking as [_ below]. unfold is_below, bound in *.
      destruct max; [apply Nat.ltb_lt in below|]; lia. }
    specialize (shown counts_them). rewrite counts_them. cbn [andb is_mandatory].
    destruct (Nat.ltb_spec (count_at depth counts) min), (Nat.eqb_spec (min - done) 0); auto; lia.
  - rewrite andb_false_r. now replace (min - done) with 0 by lia.
Qed.

Lemma iteration_leads done x counts has_moved : is_position text (fst x) -> shows done counts ->
  (min <= done -> if checks then has_moved = false else must_move = true) ->
  leads (thread_at body_pc x counts has_moved) (is_at_head (S done) x counts has_moved) (pass (min - done =? 0) body x).
Proof.
  intros inside shown optional. destruct layout
    as (_ & _ & at_head & _ & _ & _ & at_body & at_progress & at_increment & at_back).
  eapply leads_each; [eapply (pass_leads code text towards must_move body inner); eauto|].
  - intros checking later alike. apply progress_knows_mandatory;
      [exact checking | now apply (inner_counts_alike _ counts)].
  - intros none_left%Nat.eqb_eq. apply optional. lia.
  - fold increment_pc. intros y it _ (later & -> & [alike later_shown]%(inner_counts_alike done)); [|exact shown].
    assert (returns : forall last, count_alike bounds counts last -> shows (S done) last ->
      leads (thread_at back_pc y last (has_moved || negb (fst y =? fst x)%Z))
        (is_at_head (S done) x counts has_moved) [y]).
    { intros last last_alike last_shown. eapply leads_by_going; [|apply leads_here; exists last; now split].
      cbn [action_at control_at]. rewrite at_back.
      replace (back_pc - (back_pc - head_pc)) with head_pc by (unfold_places; lia). now rewrite at_head. }
    unfold shows, back_pc in returns, later_shown. destruct has_counter; cbn [Nat.b2n] in returns.
    + eapply leads_by_going; [cbn [action_at control_at]; now rewrite (proj1 at_increment)|].
      rewrite <- (Nat.add_1_r increment_pc). apply returns; [eauto using count_alike_trans, with_count_counts_alike|].
      rewrite count_at_with_count, Nat.eqb_refl by reflexivity. specialize (later_shown eq_refl). lia.
    + rewrite Nat.add_0_r in returns. now apply returns.
Qed.

Definition finishes_from_head (done : nat) (x : cursor) : Prop :=
  forall counts has_moved, shows done counts ->
  leads (thread_at head_pc x counts has_moved) (arrives bounds (S back_pc) x counts has_moved) (left_after done x).

(** An iteration and the rest of the loop. [was_moved] is the flag before [Mark]. *)
Lemma further_leads done x counts has_moved was_moved : is_position text (fst x) -> shows done counts ->
  (forall y, In y (pass (min - done =? 0) body x) -> finishes_from_head (S done) y) ->
  (min <= done -> if checks then has_moved = false else must_move = true) -> (done < min -> has_moved = was_moved) ->
  leads (thread_at body_pc x counts has_moved) (arrives bounds (S back_pc) x counts was_moved)
    (chain (pass (min - done =? 0) body) (left_after (S done)) x).
Proof.
  intros inside shown finishes optional unmarked. eapply leads_on; [now apply iteration_leads|].
  intros y it passed (later & -> & alike & later_shown).
  replace (has_moved || _) with (was_moved || negb (fst y =? fst x)%Z).
  - eapply arrives_from_earlier; [apply body_goes, (proj1 (proj1 (in_pass _ _ _ _) passed));
      exact inside | | exact alike|].
    + now apply looping_goes, body_goes.
    + now apply finishes.
  - destruct (Nat.eqb_spec (min - done) 0);
      [now apply (has_moved_after_optional_pass _ _ body) | now rewrite unmarked by lia].
Qed.

Lemma left_after_unfold done x : is_position text (fst x) -> left_after done x =
  loop_level body (left_after (S done)) (min - done) (option_map (fun most => most - done) max) greedy x.
Proof.
  intros inside. unfold left_after. rewrite (looping_unfold _ _ _ _ body_goes) by exact inside.
  destruct max; cbn [option_map]; now rewrite <- ?Nat.sub_succ_r.
Qed.

Lemma fork_finishes done x counts has_moved : is_position text (fst x) -> shows done counts ->
  min <= done -> is_below done max = true ->
  (forall y, In y (pass (min - done =? 0) body x) -> finishes_from_head (S done) y) ->
  leads (thread_at fork_pc x counts has_moved) (arrives bounds (S back_pc) x counts has_moved)
    (let further := chain (pass (min - done =? 0) body) (left_after (S done)) x in if greedy then further ++ [x] else
      x :: further).
Proof.
  intros inside shown past_min below finishes. destruct layout as (_ & _ & _ & _ & at_fork & at_mark & _).
  eapply fork_leads; [exact at_fork | eapply mark_leads; [exact at_mark|] |].
  - apply further_leads; auto; [|lia]. intros _. unfold checks_progress.
    replace (is_below min max) with true; [now case must_move|].
    destruct max; [apply Nat.ltb_lt in below; symmetry; apply Nat.ltb_lt; lia | reflexivity].
  - replace (S fork_pc + _) with (S back_pc) by (unfold_places; lia). now apply arrives_at_once.
Qed.

Lemma head_finishes left x : is_position text (fst x) ->
  forall done, left = min - done -> (is_counted min max = false -> min <= done) -> finishes_from_head done x.
Proof.
  revert left x. refine (looping_induction text towards must_move body body_goes _ _).
  intros left x inside IH done -> uncounted early has_moved early_shown.
  assert (finishes : forall y, In y (pass (min - done =? 0) body x) -> finishes_from_head (S done) y).
  { intros y passed. apply (IH y passed); [lia | intros no_count%uncounted; lia]. }
  destruct layout as (_ & _ & at_head & at_count & _).
  eapply leads_by_consulting; [cbn [action_at control_at]; now rewrite at_head|].
  destruct (inner_counts_alike done _ _ (clamp_counts_alike inner early) early_shown) as [alike shown].
  set (counts := clamp inner early) in *.
  apply leads_each with (arrives bounds (S back_pc) x counts has_moved);
    [|intros y it _ (later & -> & later_alike); apply leads_here; exists later; eauto using count_alike_trans].
  rewrite left_after_unfold by exact inside. unfold loop_level.
  pose proof (fork_finishes done x counts has_moved inside shown) as by_fork.
  pose proof (further_leads done x counts has_moved has_moved inside shown finishes) as by_body.
  unfold shows, Emit.has_counter in shown. unfold fork_pc in by_fork, at_count.
  destruct (is_counted min max) eqn:counting; cbn [Nat.b2n] in by_fork, at_count.
  - eapply leads_by_going; [cbn [action_at control_at]; now rewrite (proj1 at_count)|]. specialize (shown eq_refl).
    assert (same_tests : is_zero (option_map (fun most => most - count_at depth counts) max) =
      negb (is_below done max) /\
      is_zero (option_map (fun most => most - done) max) = negb (is_below done max) /\
      (is_below done max = true -> (count_at depth counts <? min) = negb (min - done =? 0))).
    { clear - shown. unfold bound, is_below in *.
      destruct (Nat.ltb_spec (count_at depth counts) min), (Nat.eqb_spec (min - done) 0),
        max as [most|]; cbn [option_map is_zero];
          try destruct (Nat.ltb_spec done most), (most - count_at _ _) eqn:?, (most - done) eqn:?;
        repeat split; (easy || lia). }
    destruct same_tests as (-> & -> & same_min). destruct (is_below done max); cbn [negb].
    + rewrite same_min by reflexivity. destruct (Nat.eqb_spec (min - done) 0); cbn [negb].
      * replace (S (S head_pc) + 0) with (S head_pc + 1) by lia. apply by_fork; auto. lia.
      * replace (S (S head_pc) + _) with body_pc by (unfold_places; rewrite counting; cbn [Nat.b2n]; lia).
        apply by_body; auto. lia.
    + replace (S (S head_pc) + _) with (S back_pc) by (unfold_places; rewrite counting; cbn [Nat.b2n]; lia).
      now apply arrives_at_once.
  - specialize (uncounted eq_refl). apply orb_false_elim in counting as [unbounded _]. rewrite Nat.add_0_r in by_fork.
    replace (is_zero _) with false by now destruct max.
    replace (negb (min - done =? 0)) with false by now replace (min - done) with 0 by lia.
    apply by_fork; auto. now destruct max.
Qed.

Theorem loop_is_implemented :
  implements code text bounds start (start + length (loop_code min max greedy must_move bounds body_code))
    (looping text towards body min max greedy).
Proof.
  rewrite loop_code_ends. intros x early has_moved inside. destruct layout as (at_enter & at_jump & _).
  replace (looping text towards body min max greedy x) with (left_after 0 x)
    by (unfold left_after; destruct max; cbn; now rewrite ?Nat.sub_0_r).
  assert (entered : forall counts, shows 0 counts -> count_alike bounds early counts ->
    leads (thread_at (start + Nat.b2n has_counter) x counts has_moved) (arrives bounds (S back_pc) x early has_moved)
      (left_after 0 x)).
  { intros counts shown alike. apply leads_each with (arrives bounds (S back_pc) x counts has_moved);
      [|intros y it _ (later & -> & later_alike); apply leads_here; exists later; eauto using count_alike_trans].
    assert (head_place : head_pc = start + Nat.b2n has_counter + Nat.b2n (is_plus min max)) by reflexivity.
    destruct (is_plus min max) eqn:plus; cbn [Nat.b2n] in head_place.
    - apply andb_prop in plus as [[unbounded _]%negb_true_iff%orb_false_elim once%Nat.eqb_eq].
      eapply leads_by_going; [cbn [action_at control_at]; now rewrite (proj1 at_jump)|].
      replace (S _ + _) with body_pc by (unfold_places; lia).
      rewrite left_after_unfold by exact inside. unfold loop_level.
      replace (is_zero _) with false by now destruct max. replace (negb (min - 0 =? 0)) with true by now rewrite once.
      apply further_leads; auto; [|lia]. intros y [(y_inside & _)%body_goes _]%in_pass; [|exact inside].
      apply (head_finishes (min - 1)); auto. lia.
    - rewrite Nat.add_0_r in head_place. rewrite <- head_place. apply (head_finishes (min - 0)); auto.
      intros uncounted. unfold is_plus in plus. rewrite uncounted in plus.
      apply orb_false_elim in uncounted as [_ small%Nat.ltb_ge].
      apply Nat.eqb_neq in plus. lia. }
  unfold shows in entered. destruct has_counter; cbn [Nat.b2n] in entered.
  - eapply leads_by_going; [cbn [action_at control_at]; now rewrite (proj1 at_enter)|]. rewrite <- (Nat.add_1_r start).
    apply entered; [now rewrite count_at_with_count, Nat.eqb_refl | apply with_count_counts_alike].
  - rewrite Nat.add_0_r in entered. now apply entered.
Qed.

End Loop.
