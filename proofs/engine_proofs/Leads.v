(** How to say that a piece of code does what a node does: from its start, the machine tries the node's routes in order,
    each at the piece's end. *)

From Regexact.engine_proofs Require Export Verdicts Routes.

Definition thread := (control * registers)%type.

(** Two lists of counts that no site within [bounds] can tell apart. *)
Definition count_alike (bounds a b : list nat) : Prop :=
  forall depth, depth < length bounds ->
  Nat.min (nth depth bounds 0) (count_at depth b) = Nat.min (nth depth bounds 0) (count_at depth a).

Lemma count_alike_trans bounds a b c : count_alike bounds a b -> count_alike bounds b c -> count_alike bounds a c.
Proof. intros first second depth within. now rewrite second, first. Qed.

Lemma clamp_counts_alike bounds : forall counts, count_alike bounds counts (clamp bounds counts).
Proof.
  unfold count_alike, count_at. induction bounds as [|bound inner IH]; intros counts [|depth] within; cbn in *; try lia.
  - destruct counts; cbn; lia.
  - rewrite (IH (tl counts) depth) by lia. now destruct counts, depth.
Qed.

Lemma count_at_with_count depth count : forall counts other, other <= depth ->
  count_at other (with_count depth count counts) = if other =? depth then count else count_at other counts.
Proof.
  unfold count_at. induction depth as [|depth IH]; intros counts [|other] within; cbn; try lia; [now destruct counts|].
  rewrite (IH (tl counts) other) by lia. now destruct counts, other.
Qed.

Lemma with_count_counts_alike bounds count counts : count_alike bounds counts (with_count (length bounds) count counts).
Proof. intros depth within. now rewrite count_at_with_count, (proj2 (Nat.eqb_neq _ _)) by lia. Qed.

Section Leads.
Context `{Unicode}.
Variables (code : program) (text : input).

(** The registers with which a thread first succeeds, if it does. *)
Definition gives (it : thread) (final : option registers) : Prop :=
  exists depth result, judge code text depth (fst it) (snd it) = Some result /\ final = preceded_by (snd it) result.

Inductive first_gives : list thread -> option registers -> Prop :=
| none_gives : first_gives [] None
| this_gives it later final : gives it (Some final) -> first_gives (it :: later) (Some final)
| later_gives it later final : gives it None -> first_gives later final -> first_gives (it :: later) final.

Lemma first_of_one it final : first_gives [it] final -> gives it final.
Proof. inversion 1 as [| |? ? ? fails rest]; subst; [|inversion rest]; assumption. Qed.

Lemma first_of_append first second final : first_gives (first ++ second) final ->
  is_some final = true /\ first_gives first final \/ first_gives first None /\ first_gives second final.
Proof.
  induction first as [|it later IH]; cbn; [auto using none_gives|].
  inversion 1 as [| |? ? ? fails rest]; subst; [|destruct (IH rest) as [[]|[]]]; auto using this_gives, later_gives.
Qed.

Lemma gives_by_action here held depth result :
  judge_action (judge code text depth) (action_at code text here held) held = Some result ->
  gives (here, held) (preceded_by held result).
Proof. now exists (S depth), result. Qed.

Lemma gives_by_trying here held ways final :
  action_at code text here held = Try ways -> first_gives (map (fun way => (way, held)) ways) final ->
    gives (here, held) final.
Proof.
  intros acts first.
  enough (exists depth result, first_verdict (fun way => judge code text depth way held) ways = Some result /\
    final = preceded_by held result) as (depth & result & judged & ->)
      by (apply (gives_by_action _ _ depth); now rewrite acts).
  clear acts. induction ways as [|way later IH]; inversion first as [|? ? ? given|? ? ? given rest]; subst.
  - now exists 0, None.
  - destruct given as (depth & [written|] & judged & same); [|discriminate]. exists depth, (Some written). cbn in *.
    now rewrite judged.
  - destruct given as (depth & [|] & judged & [=]), (IH rest) as (other & result & later_judged & ->).
    exists (depth + other), result. cbn in *. rewrite (judge_deeper _ _ _ _ _ _ _ judged) by lia. split; [|reflexivity].
    revert later_judged. apply first_verdict_respects. intros next found early.
    apply (judge_deeper _ _ _ _ _ _ _ early). lia.
Qed.

Lemma preceded_twice written held result :
  preceded_by (overlay written held) result = preceded_by held (preceded_by written result).
Proof. destruct result; cbn [preceded_by option_map]; now rewrite ?overlay_associates. Qed.

(** The thread has the outcome of the first of some others that succeeds. There is one of those for each cursor. *)
Definition leads (from : thread) (stands_for : cursor -> thread -> Prop) (cursors : list cursor) : Prop :=
  exists exits, Forall2 stands_for cursors exits /\ forall final, first_gives exits final -> gives from final.

Lemma leads_here it (stands_for : cursor -> thread -> Prop) y : stands_for y it -> leads it stands_for [y].
Proof. exists [it]. auto using first_of_one. Qed.

Lemma leads_through from next stands_for cursors :
  (forall final, gives next final -> gives from final) -> leads next stands_for cursors ->
    leads from stands_for cursors.
Proof. intros passes (exits & stand & first). exists exits. auto. Qed.

Lemma leads_by_going here held next stands_for cursors :
  action_at code text here held = Try [next] -> leads (next, held) stands_for cursors ->
    leads (here, held) stands_for cursors.
Proof.
  intros acts. apply leads_through. intros final given. apply (gives_by_trying _ _ _ _ acts).
  destruct final; cbn; auto using this_gives, later_gives, none_gives.
Qed.

Lemma leads_by_storing here held written next stands_for cursors : action_at code text here held = Store written next ->
  leads (next, overlay written held) stands_for cursors -> leads (here, held) stands_for cursors.
Proof.
  intros acts. apply leads_through. intros final (depth & result & judged & ->). cbn [fst snd] in *.
  rewrite preceded_twice. apply (gives_by_action _ _ depth). rewrite acts. cbn. now rewrite judged.
Qed.

Lemma leads_by_consulting here held next stands_for cursors : action_at code text here held = Consult next ->
  leads (next, held) stands_for cursors -> leads (here, held) stands_for cursors.
Proof.
  intros acts. apply leads_through. intros final (depth & result & judged & ->). apply (gives_by_action _ _ depth).
  now rewrite acts.
Qed.

Lemma leads_by_trying here held ways stands_for cursors : action_at code text here held = Try ways ->
  Forall2 stands_for cursors (map (fun way => (way, held)) ways) -> leads (here, held) stands_for cursors.
Proof. intros acts stand. eexists. split; [exact stand|]. intros final. now apply gives_by_trying. Qed.

Lemma all_lead {A} (stands_for : cursor -> thread -> Prop) (cursors_of : A -> list cursor) items threads :
  Forall2 (fun item it => leads it stands_for (cursors_of item)) items threads ->
  exists exits, Forall2 stands_for (flat_map cursors_of items) exits /\
    forall final, first_gives exits final -> first_gives threads final.
Proof.
  induction 1 as [|item it items later (exits & stand & first) _ (more & more_stand & rest)]; [exists []; cbn; auto|].
  exists (exits ++ more). split; [now apply Forall2_app|].
  intros final [[found given]|[fails given]]%first_of_append; [destruct final; [|easy]|];
    auto using this_gives, later_gives.
Qed.

Lemma leads_by_forking here held first second stands_for firsts seconds :
  action_at code text here held = Try [first; second] ->
  leads (first, held) stands_for firsts -> leads (second, held) stands_for seconds ->
  leads (here, held) stands_for (firsts ++ seconds).
Proof.
  intros acts one other.
  destruct (all_lead stands_for id [firsts; seconds] [(first, held); (second, held)]) as (exits & stand & given);
    [auto|].
  exists exits. cbn in stand. rewrite app_nil_r in stand. split; [exact stand|]. intros final.
  eauto using gives_by_trying.
Qed.

Lemma leads_on from (before after : cursor -> thread -> Prop) (rest : route) cursors :
  leads from before cursors -> (forall y it, In y cursors -> before y it -> leads it after (rest y)) ->
  leads from after (flat_map rest cursors).
Proof.
  intros (exits & stand & first) goes_on. destruct (all_lead after rest cursors exits) as (more & more_stand & given).
  - clear first. induction stand; constructor; cbn in *; auto.
  - exists more. auto.
Qed.

Lemma leads_each from (before after : cursor -> thread -> Prop) cursors :
  leads from before cursors -> (forall y it, In y cursors -> before y it -> leads it after [y]) ->
    leads from after cursors.
Proof. intros first each. rewrite <- flat_map_single. exact (leads_on _ _ _ _ _ first each). Qed.

(** If each exit succeeds at once, the thread gives what the first of them does. *)
Lemma leads_to_success from (stands_for : cursor -> thread -> Prop) (final_of : cursor -> registers) cursors :
  leads from stands_for cursors -> (forall y it, stands_for y it -> gives it (Some (final_of y))) ->
  gives from (option_map final_of (hd_error cursors)).
Proof.
  intros (exits & stand & first) succeeds. apply first. destruct stand; cbn; auto using none_gives, this_gives.
Qed.

Lemma leads_by_looking here held negated body rest found stands_for cursors :
  action_at code text here held = LookAt negated body rest -> gives (body, held) found ->
  match found, negated with
  | Some final, false => leads (rest, final) stands_for cursors
  | None, true => leads (rest, held) stands_for cursors
  | _, _ => cursors = []
  end -> leads (here, held) stands_for cursors.
Proof.
  intros acts (depth & result & judged & ->). cbn [fst snd] in *.
  assert (deeper : forall other, judge code text (depth + other) body held = Some result)
    by (intros; apply (judge_deeper _ _ _ _ _ _ _ judged); lia).
  destruct result as [written|], negated; cbn.
  1, 4: intros ->; exists []; split; [constructor|]; inversion 1; apply (gives_by_action _ _ depth None); rewrite acts;
    cbn;
    now rewrite judged.
  all: apply leads_through; intros final (other & later & later_judged & ->); cbn [fst snd] in *;
    rewrite ?preceded_twice;
    apply (gives_by_action _ _ (depth + other)); rewrite acts; cbn;
    now rewrite deeper, (judge_deeper _ _ _ _ _ _ _ later_judged) by lia.
Qed.

(** * Pieces of code *)

Fixpoint lies_at (pc : nat) (piece : program) : Prop :=
  match piece with [] => True | it :: rest => nth_error code pc = Some it /\ lies_at (S pc) rest end.

Lemma lies_at_append first second : forall pc, lies_at pc (first ++ second) <->
  lies_at pc first /\ lies_at (pc + length first) second.
Proof.
  induction first as [|it rest IH]; intros pc; cbn; [rewrite Nat.add_0_r | rewrite IH, Nat.add_succ_r]; tauto.
Qed.

Definition thread_at (pc : nat) (x : cursor) (counts : list nat) (has_moved : bool) : thread :=
  (control_at pc (fst x) counts has_moved, snd x).

(** The thread that a path from [x] has at [pc]. It has the path's first counts, and knows if it has moved. *)
Definition arrives (bounds : list nat) (pc : nat) (x : cursor) (counts : list nat) (has_moved : bool) (y : cursor)
  (it : thread) : Prop :=
  exists later, it = thread_at pc y later (has_moved || negb (fst y =? fst x)%Z) /\ count_alike bounds counts later.

Definition implements (bounds : list nat) (start finish : nat) (w : route) : Prop :=
  forall x counts has_moved, is_position text (fst x) ->
  leads (thread_at start x counts has_moved) (arrives bounds finish x counts has_moved) (w x).

Lemma arrives_at_once bounds pc x y counts later has_moved : fst y = fst x -> count_alike bounds counts later ->
  leads (thread_at pc y later has_moved) (arrives bounds pc x counts has_moved) [y].
Proof. intros same alike. apply leads_here. exists later. now rewrite same, Z.eqb_refl, orb_false_r. Qed.

(** What arrives from [y] arrives from an earlier [x] as well. A path cannot come back to where it was. *)
Lemma arrives_from_earlier towards first second bounds pc from x y counts later has_moved (rest : route) :
  lies_ahead text towards first (fst x) (fst y) -> goes text towards second rest -> count_alike bounds counts later ->
  leads from (arrives bounds pc y later (has_moved || negb (fst y =? fst x)%Z)) (rest y) ->
  leads from (arrives bounds pc x counts has_moved) (rest y).
Proof.
  intros (inside & ahead & _) rest_goes alike led. apply (leads_each _ _ _ _ led).
  intros z it (_ & further & _)%rest_goes (last & -> & last_alike); [|exact inside]. apply leads_here. exists last.
  split; [|eauto using count_alike_trans]. rewrite <- orb_assoc. do 2 f_equal.
  destruct (Z.eqb_spec (fst y) (fst x)), (Z.eqb_spec (fst z) (fst y)), (Z.eqb_spec (fst z) (fst x)), towards; cbn in *;
    auto; lia.
Qed.

Lemma implements_chain towards first second bounds a b c w1 w2 :
  goes text towards first w1 -> goes text towards second w2 ->
  implements bounds a b w1 -> implements bounds b c w2 -> implements bounds a c (chain w1 w2).
Proof.
  intros goes1 goes2 one other x counts has_moved inside. apply (leads_on _ _ _ _ _ (one x counts has_moved inside)).
  intros y it ahead%goes1 (later & -> & alike); [|exact inside]. eapply arrives_from_earlier; eauto. apply other, ahead.
Qed.

End Leads.
