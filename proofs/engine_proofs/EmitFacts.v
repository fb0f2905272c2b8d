(** The code of a node tries the node's routes, in order. *)

From Regexact.engine_proofs Require Export EmitLoops.

Section EmitFacts.
Context `{Unicode}.
Variables (code : program) (text : input).

Definition is_emitted (it : node) : Prop :=
  forall towards bounds pc, lies_at code pc (emit it towards bounds) ->
  implements code text bounds pc (pc + length (emit it towards bounds)) (routes text it towards).

Lemma probing_is_emitted probe : is_emitted (Probing probe).
Proof.
  intros towards bounds pc [found _] x counts has_moved inside. eapply leads_by_trying; [cbn; now rewrite found|].
  cbn. rewrite Nat.add_1_r. induction (ends _ _ _ _ _); constructor; [now exists counts | assumption].
Qed.

Lemma noting_is_emitted note : is_emitted (Noting note).
Proof.
  intros towards bounds pc [found _] x counts has_moved inside. eapply leads_by_storing; [cbn; now rewrite found|].
  cbn. rewrite Nat.add_0_r, Nat.add_1_r. now apply (arrives_at_once _ _ _ _ x (_, _)).
Qed.

Lemma meeting_is_emitted : is_emitted Meeting.
Proof.
  intros towards bounds pc [found _] x counts has_moved inside. eapply leads_by_consulting; [cbn; now rewrite found|].
  cbn. rewrite Nat.add_1_r. apply arrives_at_once; auto using clamp_counts_alike.
Qed.

Lemma then_is_emitted first second : is_emitted first -> is_emitted second -> is_emitted (Then first second).
Proof.
  intros one other towards bounds pc [at_first%one at_second%other]%lies_at_append. cbn.
  rewrite app_length, Nat.add_assoc.
  eapply implements_chain; eauto using routes_go.
Qed.

Lemma either_is_emitted first second : is_emitted first -> is_emitted second -> is_emitted (Either first second).
Proof.
  intros one other towards bounds pc [at_fork [at_first%one [at_jump at_second%other]]%lies_at_append] x counts
    has_moved inside.
  replace (pc + length _) with (S (S pc + length (emit first towards bounds)) + length (emit second towards bounds))
    by (cbn; rewrite app_length; cbn; lia).
  eapply leads_by_forking; [cbn [action_at control_at]; now rewrite at_fork | |].
  - rewrite Nat.add_0_r. apply (leads_each _ _ _ _ _ _ (at_first x counts has_moved inside)).
    intros y it _ (later & -> & alike).
    eapply leads_by_going; [cbn [action_at control_at]; now rewrite at_jump|]. apply leads_here. now exists later.
  - rewrite Nat.add_succ_r. now apply at_second.
Qed.

Lemma looking_is_emitted inner negated body : is_emitted body -> is_emitted (Looking inner negated body).
Proof.
  intros emitted towards bounds pc [at_start [at_body%emitted [at_end _]]%lies_at_append] x counts has_moved inside.
  replace (pc + length _) with (S pc + S (length (emit body inner []))) by (cbn; rewrite app_length; cbn; lia).
  eapply leads_by_looking; [cbn [action_at control_at]; now rewrite at_start | |].
  - apply (leads_to_success _ _ _ _ snd _ (at_body x [] false inside)). intros y it (later & -> & _).
    rewrite <- (overlay_nothing (snd y)) at 1. apply (gives_by_action _ _ _ _ 0 (Some [])). cbn [action_at control_at].
    now rewrite at_end.
  - cbn [routes]. destruct (routes text body inner x) as [|y rest], negated; cbn [hd_error option_map]; try reflexivity.
    + now apply arrives_at_once.
    + now apply (arrives_at_once _ _ _ _ x (_, _)).
Qed.

Lemma maybe_is_emitted greedy body : is_emitted body -> is_emitted (Maybe greedy body).
Proof.
  intros emitted towards bounds pc [at_fork [at_mark [at_body%emitted at_progress]%lies_at_append]%lies_at_append].
  intros x counts has_moved inside. cbn [emit length routes]. rewrite Nat.add_succ_r.
  eapply fork_leads; [exact at_fork | eapply mark_leads; [exact at_mark|] | now apply arrives_at_once].
  eapply leads_each; [eapply pass_leads; eauto using routes_go; now destruct (consumes body)|].
  intros y it passed (later & -> & alike). apply leads_here. exists later. split; [|exact alike].
  rewrite !app_length. f_equal; [lia | eapply has_moved_after_optional_pass, passed].
Qed.

Theorem every_node_is_emitted it : is_emitted it.
Proof.
  induction it as [| | | | | | | |min max greedy body IH];
    auto using probing_is_emitted, noting_is_emitted, meeting_is_emitted, then_is_emitted, either_is_emitted,
      looking_is_emitted, maybe_is_emitted.
  - intros towards bounds pc _ x counts has_moved _. cbn. rewrite Nat.add_0_r. now apply arrives_at_once.
  - intros towards bounds pc lies. apply (loop_is_implemented _ _ _ _ _ _ _ _ (routes text body towards) _ _ lies);
      auto using routes_go.
Qed.

End EmitFacts.

Lemma program_lies_at_its_start code : forall before, lies_at (before ++ code) (length before) code.
Proof.
  induction code as [|it rest IH]; intros before; [easy|]. split; [now rewrite nth_error_app2, Nat.sub_diag|].
  specialize (IH (before ++ [it])). now rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
Qed.

(** An attempt succeeds with the first route, and notes where that ends. *)
Theorem attempt_gives_first_route `{Unicode} text it start : is_position text start ->
  exists depth, judge (emit it Forward [] ++ [Match]) text depth (control_at 0 start [] false) [] =
  Some (option_map (fun y => overlay (written_by (Close 0) (fst y)) (snd y))
    (hd_error (routes text it Forward (start, [])))).
Proof.
  intros inside. pose proof (program_lies_at_its_start (emit it Forward [] ++ [Match]) [])
    as [lies [at_match _]]%lies_at_append.
  edestruct leads_to_success with (final_of := fun y : cursor => overlay (written_by (Close 0) (fst y)) (snd y))
    as (depth & result & judged & same);
      [apply (every_node_is_emitted _ text it _ _ _ lies (start, []) [] false inside) | |].
  - intros y thread (later & -> & _). apply (gives_by_action _ _ _ _ 0 (Some _)). cbn [action_at control_at].
    now rewrite at_match.
  - exists depth. unfold cursor in *. rewrite same.
    destruct result; cbn [preceded_by option_map snd thread_at]; now rewrite ?overlay_on_nothing.
Qed.
