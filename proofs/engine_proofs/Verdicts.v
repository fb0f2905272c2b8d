(** What a control leads to, said by recursion, with no stack and no table. The compiler's proof and the machine's meet
    here. *)

From Regexact.engine Require Export Machine.
From Regexact.engine_proofs Require Export ProbeFacts.

(** [None] stands for a recursion that is too deep. *)
Fixpoint first_verdict (judge : control -> option verdict) (ways : list control) : option verdict :=
  match ways with
  | [] => Some None
  | first :: later => match judge first with Some None => first_verdict judge later | other => other end
  end.

Lemma first_verdict_respects (judge judge' : control -> option verdict) ways result :
  (forall way result, judge way = Some result -> judge' way = Some result) ->
  first_verdict judge ways = Some result -> first_verdict judge' ways = Some result.
Proof.
  intros same. induction ways as [|way later IH]; cbn; [auto|].
  destruct (judge way) as [[written|]|] eqn:judged; [rewrite (same _ _ judged); auto ..|discriminate].
Qed.

Section Verdicts.
Context `{Unicode}.
Variables (code : program) (text : input).

Definition judge_action (judge : control -> registers -> option verdict) (it : action) (held : registers) :
  option verdict :=
  let go_on written next := option_map (preceded_by written) (judge next (overlay written held)) in
  match it with
  | Try ways => first_verdict (fun way => judge way held) ways
  | Store written next => go_on written next
  | Consult next => judge next held
  | LookAt negated body rest =>
    match judge body held, negated with
    | None, _ => None
    | Some (Some written), false => go_on written rest
    | Some None, true => judge rest held
    | Some _, _ => Some None
    end
  | Succeed written => Some (Some written)
  end.

Fixpoint judge (depth : nat) (here : control) (held : registers) : option verdict :=
  match depth with 0 => None | S less => judge_action (judge less) (action_at code text here held) held end.

(** One argument serves for a deeper recursion, and for other registers. *)
Lemma judge_action_respects (alike : registers -> registers -> Prop) judge1 judge2 it held1 held2 result :
  (forall written a b, alike a b -> alike (overlay written a) (overlay written b)) ->
  (forall here a b result, alike a b -> judge1 here a = Some result -> judge2 here b = Some result) ->
  alike held1 held2 -> judge_action judge1 it held1 = Some result -> judge_action judge2 it held2 = Some result.
Proof.
  intros kept same are_alike.
  assert (goes_on : forall written next,
    option_map (preceded_by written) (judge1 next (overlay written held1)) = Some result ->
    option_map (preceded_by written) (judge2 next (overlay written held2)) = Some result).
  { intros written next. destruct (judge1 next _) eqn:judged; [|discriminate].
    now rewrite (same _ _ _ _ (kept written _ _ are_alike) judged). }
  destruct it as [ways|written next|next|negated body rest|written]; cbn; eauto.
  - apply first_verdict_respects. eauto.
  - destruct (judge1 body held1) as [found|] eqn:judged; [|discriminate].
    rewrite (same _ _ _ _ are_alike judged). destruct found, negated; eauto.
Qed.

Definition agree (a b : registers) : Prop := forall it, In it (referred_registers code) -> value a it = value b it.

Lemma action_reads_referred_groups here a b : agree a b -> action_at code text here a = action_at code text here b.
Proof.
  intros same. destruct here as [pc position counts has_moved]. cbn [action_at].
  destruct (nth_error code pc) as [[towards [| | | | |rer groups]| | | | | | | | | | | | |]|] eqn:found;
    try reflexivity.
  do 2 f_equal. apply reference_reads_its_groups. intros group listed.
  assert (is_referred : In group (referred_in code)).
  { apply nodup_In, in_flat_map. eauto using nth_error_In. }
  unfold capture_of. rewrite !same; [reflexivity | apply in_flat_map; exists group; cbn; auto ..].
Qed.

(** This is why the key is enough: the verdict is the same, and so is what the path writes. *)
Theorem key_decides_verdict depth : forall deeper here a b result,
  depth <= deeper -> agree a b -> judge depth here a = Some result -> judge deeper here b = Some result.
Proof.
  induction depth as [|depth IH]; intros [|deeper] here a b result enough same; try (discriminate || lia).
  cbn [judge]. rewrite <- (action_reads_referred_groups here a b same). apply (judge_action_respects agree); auto.
  - intros written a' b' same' it listed. now rewrite !value_overlay, (same' it listed).
  - intros here' a' b' result'. apply IH. lia.
Qed.

Corollary judge_deeper depth deeper here held result :
  judge depth here held = Some result -> depth <= deeper -> judge deeper here held = Some result.
Proof. intros judged enough. now apply (key_decides_verdict depth deeper here held). Qed.

Lemma same_keys_agree next a b : key_of code next a = key_of code next b -> agree a b.
Proof. intros [= same] it. now apply ext_in_map. Qed.

(** * Positions and registers stay within the subject *)

Definition holds_positions (held : registers) : Prop :=
  forall it found, value held it = Some found -> is_position text found.

Lemma overlay_holds_positions a b : holds_positions a -> holds_positions b -> holds_positions (overlay a b).
Proof. intros first second it found. rewrite value_overlay. destruct (has_entry a it); eauto. Qed.

Lemma nothing_holds_positions : holds_positions [].
Proof. easy. Qed.

Lemma note_holds_positions note position : is_position text position -> holds_positions (written_by note position).
Proof.
  intros inside it found. rewrite <- (overlay_on_nothing (written_by _ _)), value_after_note.
  destruct note, it; cbn; try destruct (_ =? _); try destruct (_ && _); congruence.
Qed.

Definition is_inside_action (it : action) : Prop :=
  let inside here := is_position text (position here) in
  match it with
  | Try ways => Forall inside ways
  | Store written next => holds_positions written /\ inside next
  | Consult next => inside next
  | LookAt _ body rest => inside body /\ inside rest
  | Succeed written => holds_positions written
  end.

Lemma action_stays_inside here held : is_position text (position here) ->
  is_inside_action (action_at code text here held).
Proof.
  destruct here as [pc position counts has_moved]. cbn [action_at Machine.position]. intros inside.
  destruct (nth_error code pc) as [[]|]; cbn [is_inside_action];
    auto using note_holds_positions, nothing_holds_positions.
  - apply Forall_map, Forall_forall. intros to reached. now apply probe_moves in reached as [to_inside _].
  - destruct (nth_error code _) as [[]|]; cbn; auto.
  - destruct (_ || _); auto.
Qed.

Lemma verdict_holds_positions depth : forall here held written,
  is_position text (position here) -> judge depth here held = Some (Some written) -> holds_positions written.
Proof.
  induction depth as [|depth IH]; intros here held written inside%(action_stays_inside _ held); [discriminate|].
  assert (goes_on : forall first next, holds_positions first -> is_position text (position next) ->
    option_map (preceded_by first) (judge depth next (overlay first held)) = Some (Some written) ->
      holds_positions written).
  { intros first next first_inside next_inside. destruct (judge _ _ _) as [[later|]|] eqn:judged; try discriminate.
    intros [= <-]. eauto using overlay_holds_positions. }
  cbn [judge]. destruct (action_at _ _ _ _) as [ways|first next|next|negated body rest|last]; cbn in *.
  - induction inside as [|way later way_inside _ IH_later]; cbn; [discriminate|].
    destruct (judge depth way held) as [[found|]|] eqn:judged; [intros [= <-]; eauto | exact IH_later | discriminate].
  - now apply goes_on.
  - eauto.
  - destruct inside as [body_inside rest_inside], (judge depth body held) as [[found|]|] eqn:judged, negated;
      try discriminate; eauto.
  - now intros [= <-].
Qed.

End Verdicts.
