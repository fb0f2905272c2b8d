(** A whole search by the machine gives the standard's result, and with the table does so within the bound. *)

From Regexact.engine_proofs Require Export MachineFacts EmitFacts LowerFacts.
From Regexact.safety Require Export AgreementOfSearch.

Section Searches.
Context {data : Unicode}.
Variables (pattern : regex) (rer : regexp_record) (text : input) (memoize : bool).
Hypothesis no_errors : has_no_early_errors pattern rer = true.

Notation code := (bytecode pattern rer).
Notation total := (capturing_groups_count rer).
Notation gets := (gets code text total memoize).
Notation first_path := (fun index => hd_error (paths_from pattern rer text index)).

Lemma attempt_gives_first_path start : is_position text start -> exists depth result,
  judge code text depth (control_at 0 start [] false) [] = Some result /\
    option_map (match_state_of total) result = first_path start.
Proof.
  intros inside. destruct (attempt_gives_first_route text (lower_pattern pattern rer) start inside) as [depth judged].
  eexists depth, _. split; [exact judged|]. unfold paths_from.
  replace (initial_state rer start) with (decode total (start, [])).
  - rewrite <- (every_node_is_lowered text total (names_in pattern)
      (references (names_in pattern) pattern 0 []) pattern false 0 [] rer).
    + change (lower_node _ _ _ _ _ _ _ _) with (lower_pattern pattern rer).
      destruct (routes _ _ _ _) as [|y rest]; [reflexivity|].
      cbn [hd_error option_map map]. unfold match_state_of, decode, captures_of. rewrite value_after_note. do 2 f_equal.
      apply map_ext_in. intros [|index] range%in_seq; [lia|]. unfold capture_of. now rewrite !value_after_note.
    + reflexivity.
    + apply andb_prop in no_errors as [[_ counted%Nat.eqb_eq]%andb_prop _]. split; [exact inside|]. now rewrite counted.
  - unfold decode, initial_state, captures_of. f_equal. generalize 1.
    induction total; intros first; [reflexivity | cbn [seq map repeat]; now f_equal].
Qed.

Lemma attempts_finish count : forall start last_start, (0 <= start)%Z -> (last_start <= input_length text)%Z ->
  count = Z.to_nat (last_start + 1 - start) -> exists depth,
  gets depth (count * steps_per_state code) (attempt start last_start)
    (Build_machine (Finished (first_match first_path (indices_from start count))) []).
Proof.
  induction count as [|count IH]; intros start last_start low high counted; unfold attempt at 1;
    destruct (Z.leb_spec start last_start); try lia; [exists 0; apply gets_at_once|].
  assert (inside : is_position text start) by (unfold is_position; lia).
  destruct (attempt_gives_first_path start inside) as (depth & result & judged & same).
  destruct (IH (start + 1)%Z last_start) as [other later]; try lia. exists (depth + other).
  pose proof (cost_is_small code 0). apply gets_weaker
    with (depth + other) (cost code 0 + S (count * steps_per_state code)); try lia.
  eapply gets_twice.
  - apply (machine_computes _ _ _ _ _ (control_at 0 start [] false) [] result); auto using nothing_holds_positions.
    apply (judge_deeper _ _ _ _ _ _ _ judged). lia.
  - cbn [indices_from first_match]. rewrite <- same. destruct result; (eapply gets_by_step; [reflexivity|]);
      [apply gets_at_once | eapply gets_weaker; [exact later | lia ..]].
Qed.

Lemma finished_stays steps result frames known :
  after code text total memoize steps (Build_machine (Finished result) frames known) =
    Build_machine (Finished result) frames known.
Proof. now induction steps. Qed.

(** The bound, by the groups that the code refers to. *)
Definition most_steps (referred_count : nat) : nat :=
  steps_per_character pattern rer * (length_of text + 1) * (length_of text + 2) ^ (2 * referred_count).

Theorem search_finishes sticky last_index : UnicodeLaws data -> is_input_for rer text -> (0 <= last_index)%Z ->
  exists steps result, exec pattern rer sticky text last_index = Ok result /\
  (forall later, steps <= later -> searching memoize later pattern rer sticky text last_index = Finished result) /\
  (memoize = true -> steps <= most_steps (length (referred_in code))).
Proof.
  intros laws fits low. rewrite exec_agrees by assumption. unfold searching, start_search.
  set (last_start := if sticky then _ else _). set (count := Z.to_nat (last_start + 1 - last_index)).
  assert (high : (last_start <= input_length text)%Z) by (subst last_start; destruct sticky; lia).
  replace (start_positions sticky text last_index) with (indices_from last_index count).
  2: { subst count last_start. unfold start_positions. destruct sticky; [|reflexivity].
       destruct (Z.to_nat (input_length text + 1 - _)) eqn:left;
         [replace (Z.to_nat _) with 0 | replace (Z.to_nat _) with 1]; auto; lia. }
  destruct (attempts_finish count last_index last_start low high eq_refl) as [depth got].
  destruct (got []) as (steps & added & reached & small%sound_table_is_small & _ & paid);
    [split; [constructor | easy]|].
  eexists steps, _. split; [reflexivity|]. split.
  - intros later enough. replace later with (steps + (later - steps)) by lia.
    now rewrite after_add, reached, finished_stays.
  - intros on%paid. rewrite app_nil_r, length_all_keys in small.
    unfold most_steps, steps_per_character, position_count in *.
    rewrite <- Nat.add_assoc in small. cbn [Nat.add] in small.
    assert (few : count <= length_of text + 1) by (unfold length_of, input_length in *; lia).
    pose proof (Nat.pow_nonzero (length_of text + 2) (2 * length (referred_in code)) ltac:(lia)) as positive.
    set (spans := _ ^ _) in *. set (work := steps_per_state code) in *. set (positions := length_of text + 1) in *.
    assert (count <= positions * spans) by nia.
    transitivity (work * (positions * spans) + work * (states_per_position code * positions * spans)); [nia | lia].
Qed.

End Searches.

Section Theorems.
Context {data : Unicode} {laws : UnicodeLaws data}.

Theorem machine_gives_the_standard_result memoize pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  exists result steps, exec pattern rer sticky text last_index = Ok result /\
    searching memoize steps pattern rer sticky text last_index = Finished result.
Proof.
  intros no_errors fits low.
  destruct (search_finishes pattern rer text memoize no_errors sticky last_index laws fits low)
    as (steps & result & same & ends & _). eauto.
Qed.

Theorem search_is_polynomial pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> is_input_for rer text -> (0 <= last_index)%Z ->
  let n := length_of text in
  let k := length (nodup Nat.eq_dec (referred (names_in pattern) pattern)) in
  exists result, exec pattern rer sticky text last_index = Ok result /\
    searching true (steps_per_character pattern rer * (n + 1) * (n + 2) ^ (2 * k)) pattern rer sticky text last_index =
      Finished result.
Proof.
  intros no_errors fits low n k.
  destruct (search_finishes pattern rer text true no_errors sticky last_index laws fits low)
    as (steps & result & same & ends & few).
  exists result. split; [exact same|]. apply ends. rewrite (few eq_refl).
  apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; [lia|].
  apply Nat.mul_le_mono_l, NoDup_incl_length; [apply NoDup_nodup|]. intros group listed.
  eapply nodup_In, bytecode_reads_referred_groups, listed.
Qed.

Theorem search_is_linear pattern rer sticky text last_index :
  has_no_early_errors pattern rer = true -> has_backreferences pattern = false -> is_input_for rer text ->
    (0 <= last_index)%Z ->
  exists result, exec pattern rer sticky text last_index = Ok result /\
    searching true (steps_per_character pattern rer * (length_of text + 1)) pattern rer sticky text last_index =
      Finished result.
Proof.
  intros no_errors plain fits low. pose proof
    (search_is_polynomial pattern rer sticky text last_index no_errors fits low) as bounded.
  rewrite nothing_is_referred in bounded by exact plain. cbn [nodup length Nat.mul Nat.pow] in bounded.
  now rewrite Nat.mul_1_r in bounded.
Qed.

End Theorems.
