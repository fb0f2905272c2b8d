(** The machine computes each verdict, with its table or without. With it, every step is paid for by a new entry, or by
    the few steps between two sites. *)

From Regexact.engine_proofs Require Export States.

Lemma recall_finds table wanted :
  match recall table wanted with Some known => In (wanted, known) table | None => ~ In wanted (map fst table) end.
Proof.
  induction table as [|[other known] rest IH]; cbn; [auto|].
  destruct (same_key wanted other) as [->|]; [auto|]. destruct (recall rest wanted); intuition.
Qed.

Section MachineFacts.
Context `{Unicode}.
Variables (code : program) (text : input) (group_count : nat) (memoize : bool).

Notation after := (after code text group_count memoize).
Notation step := (step code text group_count memoize).
Notation judge := (judge code text).
Notation cost := (cost code).

Lemma after_add first second now : after (first + second) now = after second (after first now).
Proof. revert now. induction first; cbn; auto. Qed.

Definition is_judged (depth : nat) (state : key) (result : verdict) : Prop :=
  exists held, state = key_of code (fst state) held /\ judge depth (fst state) held = Some result.

Lemma judged_once depth other next held result found :
  is_judged other (key_of code next held) found -> judge depth next held = Some result ->
  found = result /\ judge other next held = Some result.
Proof.
  intros (held' & same%eq_sym%same_keys_agree & judged') judged. cbn [fst key_of] in *.
  apply (key_decides_verdict _ _ _ other _ _ held) in judged'; auto.
  pose proof (judge_deeper _ _ _ (depth + other) _ _ _ judged ltac:(lia)).
  pose proof (judge_deeper _ _ _ (depth + other) _ _ _ judged' ltac:(lia)). split; congruence.
Qed.

(** The invariant of the table: each state is recorded once, with its true verdict. *)
Definition is_sound (table : memo_table) : Prop :=
  NoDup (map fst table) /\
  forall state result, In (state, result) table ->
    In state (all_keys text code) /\ exists depth, is_judged depth state result.

(** With any sound table, the machine gets from one mode and stack to another. Beyond what new entries pay for, that
    takes at most [price] steps. Those entries are judged at less than [depth], so none is a state that is open. *)
Definition gets (depth price : nat) (from to : memo_table -> machine) : Prop :=
  forall table, is_sound table -> exists steps added,
  after steps (from table) = to (added ++ table) /\ is_sound (added ++ table) /\
  (forall state result, In (state, result) added -> exists less, less < depth /\ is_judged less state result) /\
  (memoize = true -> steps <= price + steps_per_state code * length added).

Lemma gets_at_once depth price from : gets depth price from from.
Proof.
  intros table sound. exists 0, []. repeat split; try apply sound; try easy; try lia; eapply sound; eassumption.
Qed.

Lemma gets_weaker depth deeper price higher from to :
  gets depth price from to -> depth <= deeper -> price <= higher -> gets deeper higher from to.
Proof.
  intros got deep high table (steps & added & reached & sound & shallow & paid)%got. exists steps, added.
  do 2 (split; [assumption|]). split; [|intros on%paid; lia].
  intros state result (less & below & judged)%shallow. exists less. split; [lia | exact judged].
Qed.

Lemma gets_twice depth first second a b c :
  gets depth first a b -> gets depth second b c -> gets depth (first + second) a c.
Proof.
  intros to_b to_c table (steps1 & added1 & reached1 & sound1 & shallow1 & paid1)%to_b.
  apply to_c in sound1 as (steps2 & added2 & reached2 & sound2 & shallow2 & paid2).
  exists (steps1 + steps2), (added2 ++ added1). rewrite after_add, reached1, <- app_assoc, app_length.
  do 2 (split; [assumption|]). split; [intros state result [|]%in_app_or; auto|].
  intros on. specialize (paid1 on). specialize (paid2 on). lia.
Qed.

Lemma gets_by_step depth price a b c : (forall table, step (a table) = b table) -> gets depth price b c ->
  gets depth (S price) a c.
Proof.
  intros stepped got table (steps & added & reached & sound & shallow & paid)%got. exists (S steps), added.
  cbn [Machine.after]. rewrite stepped. do 3 (split; [assumption|]). intros on%paid. lia.
Qed.

Definition returning (result : verdict) : list stack_frame -> memo_table -> machine := Build_machine (Returning result).

Definition computes_all (depth : nat) : Prop :=
  forall here held result stack, is_position text (position here) -> holds_positions text held ->
  judge depth here held = Some result ->
  gets depth (cost (pc here)) (Build_machine (Running here held) stack) (returning result stack).

Section OneLevel.
Variables (depth : nat) (held : registers) (stack : list stack_frame).
Hypothesis computes : computes_all depth.
Hypothesis held_inside : holds_positions text held.

Lemma try_computes ways result :
  Forall (fun way => is_position text (position way)) ways ->
    first_verdict (fun way => judge depth way held) ways = Some result ->
  gets depth (cost_of_ways code ways) (try ways held stack) (returning result stack).
Proof.
  induction 1 as [|way later inside _ IH]; cbn [first_verdict try]; [intros [= <-]; apply gets_at_once|].
  destruct (judge depth way held) as [found|] eqn:judged; [|discriminate]. intros rest.
  apply gets_weaker with depth (cost (pc way) + S (cost_of_ways code later));
    [|reflexivity | unfold cost_of_ways, list_sum; cbn; lia].
  eapply gets_twice; [now apply computes; eauto|]. eapply gets_by_step; [intros; cbn; reflexivity|].
  destruct found; [injection rest as <-; apply gets_at_once | now apply IH].
Qed.

Lemma store_computes written next result : holds_positions text written -> is_position text (position next) ->
  option_map (preceded_by written) (judge depth next (overlay written held)) = Some result ->
  gets depth (cost (pc next) + 1) (store written next held stack) (returning result stack).
Proof.
  intros written_inside inside. destruct (judge _ _ _) as [found|] eqn:judged; [intros [= <-] | discriminate].
  eapply gets_twice; [apply computes; eauto using overlay_holds_positions|].
  eapply gets_by_step; [reflexivity | apply gets_at_once].
Qed.

Lemma lookaround_computes negated body rest result :
  is_position text (position body) -> is_position text (position rest) ->
  judge_action (judge depth) (LookAt negated body rest) held = Some result ->
  gets depth (cost (pc body) + S (cost (pc rest) + 1))
    (Build_machine (Running body held) (InLookaround negated rest held :: stack)) (returning result stack).
Proof.
  intros body_inside rest_inside. cbn [judge_action].
  destruct (judge depth body held) as [found|] eqn:judged; [|discriminate].
  intros later. eapply gets_twice; [apply computes; eauto|].
  destruct found, negated; (eapply gets_by_step; [reflexivity|]); try (injection later as <-; apply gets_at_once).
  - apply store_computes; eauto using verdict_holds_positions.
  - eapply gets_weaker; [apply computes; eauto | lia ..].
Qed.

(** [depth] is the least at which the state is judged. So its own exploration does not meet it again. *)
Lemma site_computes here next result : is_position text (position here) -> is_position text (position next) ->
  action_at code text here held = Consult next -> judge depth next held = Some result -> judge depth here held = None ->
  gets (S depth) 1 (Build_machine (Running here held) stack) (returning result stack).
Proof.
  intros inside next_inside consults judged is_least table sound. set (state := key_of code next held).
  pose proof (recall_finds table state) as recalled.
  destruct (if memoize then recall table state else None) as [known|] eqn:looked.
  - exists 1, []. cbn. unfold execute. rewrite consults. fold state. rewrite looked.
    destruct memoize; [rewrite looked in recalled | discriminate].
    apply sound in recalled as (_ & other & known_judged).
    destruct (judged_once _ _ _ _ _ _ known_judged judged) as [-> _]. do 2 (split; [easy|]). split; [easy | lia].
  - destruct (computes next held result (Entered state :: stack) next_inside held_inside judged table sound)
      as (steps & added & reached & [distinct true_entries] & shallow & paid).
    assert (is_true : is_judged depth state result) by now exists held.
    assert (is_new : ~ In state (map fst added)).
    { intros ([other found] & same & (less & below & early)%shallow)%in_map_iff. cbn in same. subst other.
      destruct depth as [|lower]; [lia|]. cbn in is_least. rewrite consults in is_least. cbn in is_least.
      now rewrite (judge_deeper _ _ _ lower _ _ _ (proj2 (judged_once _ _ _ _ _ _ early judged))) in is_least by lia. }
    exists (1 + steps + 1), (if memoize then (state, result) :: added else added). split; [|split; [|split]].
    + rewrite !after_add. cbn. unfold execute. rewrite consults. fold state. rewrite looked, reached.
      now destruct memoize.
    + destruct memoize; [rewrite looked in recalled | now split]. split.
      * cbn. constructor; [rewrite map_app, in_app_iff; tauto | exact distinct].
      * intros other found [[= <- <-]|listed]; [split; [now apply (key_is_listed _ _ here) | eauto] | auto].
    + intros other found listed.
      assert (cases : (state, result) = (other, found) \/ In (other, found) added) by (destruct memoize; auto).
      destruct cases as [[= <- <-]|(less & below & early)%shallow]; eauto.
    + intros on. specialize (paid on). rewrite on. pose proof (cost_is_small code (pc next)). cbn [length]. lia.
Qed.

End OneLevel.

Theorem machine_computes depth : computes_all depth.
Proof.
  induction depth as [|depth IH]; intros here held result stack inside held_inside judged; [discriminate|].
  destruct (judge depth here held) as [early|] eqn:is_least.
  { rewrite (judge_deeper _ _ _ (S depth) _ _ _ is_least) in judged by lia. injection judged as <-.
    eapply gets_weaker; [apply IH; eauto | lia ..]. }
  pose proof (action_is_paid_for text code here held) as paid.
  pose proof (action_stays_inside code text here held inside) as stays.
  assert (executes : forall price next, (forall table, execute code text memoize here held stack table = next table) ->
    gets depth price next (returning result stack) -> S price <= cost (pc here) ->
    gets (S depth) (cost (pc here)) (Build_machine (Running here held) stack) (returning result stack)).
  { intros price next stepped got enough. eapply gets_weaker; [eapply gets_by_step; eassumption | lia ..]. }
  unfold execute in executes. cbn [Verdicts.judge] in judged.
  destruct (action_at code text here held) as [ways|written next|next|negated body rest|written] eqn:acts;
    cbn in paid, stays.
  - eapply executes; [reflexivity | apply try_computes; eauto | exact paid].
  - eapply executes; [reflexivity | now apply store_computes | lia].
  - eapply gets_weaker; [eapply site_computes; eauto | lia ..].
  - eapply executes; [reflexivity | now apply lookaround_computes | lia].
  - injection judged as <-. eapply executes; [reflexivity | apply gets_at_once | exact paid].
Qed.

Lemma sound_table_is_small table : is_sound table -> length table <= length (all_keys text code).
Proof.
  intros [distinct true_entries]. rewrite <- (map_length fst). apply NoDup_incl_length; [exact distinct|].
  now intros state ([other result] & <- & [listed _]%true_entries)%in_map_iff.
Qed.

End MachineFacts.
