(** There are few keys, and few steps between one site and the next. *)

From Regexact.engine Require Export Bound.
From Regexact.engine_proofs Require Export Verdicts.

(** Every way to pick one item of each list. *)
Fixpoint picks {A} (lists : list (list A)) : list (list A) :=
  match lists with
  | [] => [[]]
  | first :: rest => map (fun pair => fst pair :: snd pair) (list_prod first (picks rest))
  end.

Lemma in_picks {A} (it : A) items first rest :
  In it first -> In items (picks rest) -> In (it :: items) (picks (first :: rest)).
Proof. intros. apply in_map_iff. exists (it, items). auto using in_prod. Qed.

Lemma length_picks {A} (first : list A) rest : length (picks (first :: rest)) = length first * length (picks rest).
Proof. cbn. now rewrite map_length, prod_length. Qed.

Definition all_counts (bounds : list nat) : list (list nat) := picks (map (fun bound => seq 0 (S bound)) bounds).

Lemma clamp_is_listed bounds : forall counts, In (clamp bounds counts) (all_counts bounds).
Proof. induction bounds; intros counts; [now left|]. apply in_picks; [apply in_seq; lia | apply IHbounds]. Qed.

Section States.
Context `{Unicode}.
Variable text : input.

Definition position_count : nat := length_of text + 1.
Definition all_positions : list Z := map Z.of_nat (seq 0 position_count).

Lemma position_is_listed position : is_position text position -> In position all_positions.
Proof.
  unfold is_position, input_length. intros inside. apply in_map_iff. exists (Z.to_nat position).
  rewrite in_seq. unfold position_count, length_of. lia.
Qed.

Definition controls_after (pc : nat) (it : instruction) : list control :=
  match it with
  | Memo bounds =>
    map (fun '(position, (has_moved, counts)) => control_at (S pc) position counts has_moved)
      (list_prod all_positions (list_prod [true; false] (all_counts bounds)))
  | _ => []
  end.

Fixpoint controls_from (pc : nat) (code : program) : list control :=
  match code with [] => [] | it :: rest => controls_after pc it ++ controls_from (S pc) rest end.

Lemma length_controls code : forall pc, length (controls_from pc code) = states_per_position code * position_count.
Proof.
  unfold states_per_position. induction code as [|it rest IH]; intros pc; [reflexivity|].
  cbn [controls_from map list_sum fold_right]. rewrite app_length, IH, Nat.mul_add_distr_r. f_equal.
  destruct it; try reflexivity. unfold controls_after, states_of, all_positions.
  rewrite map_length, !prod_length, map_length, seq_length, Nat.mul_comm. do 2 f_equal.
  unfold all_counts. induction bounds as [|bound inner IH_inner]; [reflexivity|].
  cbn [map fold_right]. now rewrite length_picks, seq_length, IH_inner.
Qed.

Lemma in_controls_from here code : forall index pc it,
  nth_error code index = Some it -> In here (controls_after (pc + index) it) -> In here (controls_from pc code).
Proof.
  induction code as [|first rest IH]; intros [|index] pc it; cbn; rewrite ?in_app_iff; try discriminate.
  - rewrite Nat.add_0_r. intros [= ->]. auto.
  - rewrite Nat.add_succ_r. eauto.
Qed.

Variable code : program.

Definition all_keys : list key :=
  list_prod (controls_from 0 code) (picks (map (fun _ => None :: map Some all_positions) (referred_registers code))).

Lemma length_all_keys :
  length all_keys = states_per_position code * position_count * (position_count + 1) ^ (2 * length (referred_in code)).
Proof.
  unfold all_keys, key. rewrite prod_length, length_controls. f_equal.
  replace (2 * _) with (length (referred_registers code)).
  - induction (referred_registers code) as [|it rest IH]; [reflexivity|]. cbn [map]. rewrite length_picks, IH.
    unfold all_positions. cbn [length Nat.pow]. rewrite !map_length, seq_length. lia.
  - unfold referred_registers. induction (referred_in code); cbn in *; lia.
Qed.

Lemma key_is_listed here held next : is_position text (position here) -> holds_positions text held ->
  action_at code text here held = Consult next -> In (key_of code next held) all_keys.
Proof.
  destruct here as [pc position counts has_moved]. cbn [action_at Machine.position]. intros inside held_inside.
  destruct (nth_error code pc) as [[]|] eqn:found; try discriminate; [now destruct (nth_error code (_ - _)) as [[]|]|].
  intros [= <-]. apply in_prod.
  - apply (in_controls_from _ _ _ 0 _ found), in_map_iff. exists (position, (has_moved, clamp bounds counts)).
    split; [reflexivity|]. repeat apply in_prod; auto using position_is_listed, clamp_is_listed.
    destruct has_moved; cbn; auto.
  - induction (referred_registers code) as [|it rest IH]; [now left|]. apply in_picks; [|exact IH].
    destruct (value held it) eqn:present; [right | now left]. eauto using in_map, position_is_listed.
Qed.

(** * The steps between sites *)

Definition cost (pc : nat) : nat := nth pc (costs code) 1.

Lemma cost_is_small pc : S (cost pc) <= steps_per_state code.
Proof.
  apply le_n_S. pose proof (proj1 (list_max_le (1 :: costs code) _) (le_n _)) as small. rewrite Forall_forall in small.
  apply small. unfold cost. destruct (nth_in_or_default pc (costs code) 1); cbn; auto.
Qed.

Lemma cost_at pc :
  match nth_error code pc with
  | Some it => exists later, cost pc = cost_of it later /\ forall skipped, nth skipped later 1 = cost (S pc + skipped)
  | None => cost pc = 1
  end.
Proof.
  unfold cost. revert pc. induction code as [|first rest IH]; intros [|pc]; try reflexivity; [|apply IH].
  now exists (costs rest).
Qed.

Definition cost_of_ways (ways : list control) : nat := list_sum (map (fun way => S (cost (pc way))) ways).

Definition cost_of_action (it : action) : nat :=
  match it with
  | Try ways => cost_of_ways ways
  | Store _ next => cost_of_ways [next]
  | LookAt _ body rest => cost_of_ways [body; rest]
  | Consult _ | Succeed _ => 0
  end.

Lemma action_is_paid_for here held : S (cost_of_action (action_at code text here held)) <= cost (pc here).
Proof.
  destruct here as [pc position counts has_moved]. cbn [action_at Machine.pc]. pose proof (cost_at pc) as known.
  destruct (nth_error code pc) as [it|]; [destruct known as (later & -> & later_costs) | now rewrite known].
  destruct it; cbv [cost_of]; rewrite ?later_costs; try (cbn; rewrite ?Nat.add_0_r; lia).
  - apply le_n_S. rewrite <- Nat.le_add_r.
    etransitivity; [|apply Nat.mul_le_mono_r, (probe_has_its_width text towards it held position)].
    unfold cost_of_action, cost_of_ways, list_sum. induction (ends _ _ _ _ _); cbn in *; rewrite ?Nat.add_0_r in *; lia.
  - pose proof (cost_at (pc - distance)) as target. destruct (nth_error code _) as [[]|]; try (cbn; lia).
    destruct target as (? & target & _). cbn. now rewrite target.
  - destruct (is_zero _); [|destruct (_ <? _)]; cbn -[Nat.max]; lia.
  - destruct (_ || _); cbn; lia.
Qed.

End States.
