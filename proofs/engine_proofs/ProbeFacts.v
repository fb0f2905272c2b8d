(** A probe stays within the subject, never moves against its direction, and gives few positions. *)

From Regexact.engine Require Export Probes.
From Regexact.engine_proofs Require Export RegisterFacts.
From Regexact.safety Require Export PathFactsOnLeaves PathFacts.

Definition is_position (text : input) (position : Z) : Prop := (0 <= position <= input_length text)%Z.

Definition follows (towards : direction) (from to : Z) : Prop :=
  match towards with Forward => from <= to | Backward => to <= from end%Z.

(** [to] is a place at which a path from [from] may be. If the path [must_move], it is another. *)
Definition lies_ahead (text : input) (towards : direction) (must_move : bool) (from to : Z) : Prop :=
  is_position text to /\ follows towards from to /\ (must_move = true -> to <> from).

Lemma lies_ahead_here text towards from : is_position text from -> lies_ahead text towards false from from.
Proof. now destruct towards; repeat split; cbn; try apply H. Qed.

Lemma lies_ahead_twice text towards first second a b c :
  lies_ahead text towards first a b -> lies_ahead text towards second b c ->
    lies_ahead text towards (first || second) a c.
Proof. unfold lies_ahead. rewrite orb_true_iff. destruct towards; cbn; intuition lia. Qed.

Lemma lies_ahead_weaker text towards strong weak a b :
  lies_ahead text towards strong a b -> (weak = true -> strong = true) -> lies_ahead text towards weak a b.
Proof. unfold lies_ahead. tauto. Qed.

Lemma length_flat_map_of_one {A B} (f : A -> list B) items most :
  length items <= 1 -> (forall it, length (f it) <= most) -> length (flat_map f items) <= most.
Proof. destruct items as [|it [|]]; cbn; intros; rewrite ?app_nil_r; auto; lia. Qed.

Section ProbeFacts.
Context `{Unicode}.
Variable text : input.

Lemma end_of_is_once m cap position :
  end_of text m cap position = map end_index (once m text {| end_index := position; captures := cap |}).
Proof. unfold end_of, once. now destruct (m _ _ _) as [[y|]|]. Qed.

Lemma end_of_gives_one m cap position : length (end_of text m cap position) <= 1.
Proof. unfold end_of. destruct (m _ _ _) as [[y|]|]; auto. Qed.

Lemma consume_moves towards wanted from to :
  In to (consume text towards wanted from) -> lies_ahead text towards true from to.
Proof.
  unfold consume. rewrite end_of_is_once.
  intros (y & <- & [-> valid%is_valid_iff]%of_character_moves_by_one)%in_map_iff.
  split; [exact valid|]. destruct towards; cbn; lia.
Qed.

Lemma run_moves towards wanted greedy max : forall min from to, is_position text from ->
  In to (run_ends text towards wanted min max greedy from) ->
    lies_ahead text towards ((0 <? min) && (0 <? max)) from to.
Proof.
  induction max as [|max IH]; intros min from to inside; cbn [run_ends].
  - intros [<-|[]]. rewrite andb_false_r. now apply lies_ahead_here.
  - set (further := flat_map _ _).
    assert (goes_on : In to further -> lies_ahead text towards ((0 <? min) && true) from to).
    { intros (next & first%consume_moves & rest%IH)%in_flat_map; [|apply first].
      now apply (lies_ahead_weaker _ _ _ _ _ _ (lies_ahead_twice _ _ _ _ _ _ _ first rest)). }
    destruct min, greedy; cbn; rewrite ?in_app_iff; cbn; intuition (subst; auto using lies_ahead_here).
Qed.

Lemma string_moves rer towards s : forall from to, is_position text from ->
  In to (string_ends text rer towards s from) -> lies_ahead text towards (negb (is_empty s)) from to.
Proof.
  induction s as [|ch rest IH]; intros from to inside; cbn; [intros [<-|[]]; now apply lies_ahead_here|].
  destruct towards; intros (next & first & second)%in_flat_map.
  - apply consume_moves in first. apply IH in second; [|apply first].
    exact (lies_ahead_twice _ _ _ _ _ _ _ first second).
  - apply consume_moves in second. apply IH in first; [|exact inside].
    rewrite <- (orb_true_r (negb (is_empty rest))). exact (lies_ahead_twice _ _ _ _ _ _ _ first second).
Qed.

Lemma reference_moves rer groups towards held from to : is_position text from ->
  In to (ends text towards (Refer rer groups) held from) -> lies_ahead text towards false from to.
Proof.
  intros inside. cbn [ends]. rewrite end_of_is_once. intros (y & <- & reached%in_once)%in_map_iff. revert reached.
  unfold backreference_matcher. destruct (is_valid text _); [|discriminate].
  destruct (defined_capture _ _ _) as [[r|]|] eqn:found; cbn [bind]; [|intros [= <-]; now apply lies_ahead_here|easy].
  apply defined_capture_is_present in found as [[=]|(group & captured & _)%in_map_iff].
  destruct (_ || _) eqn:within; [discriminate|]. apply is_inside in within.
  destruct (same_text _ _ _ _ _) as [[|]|]; try discriminate. intros [= <-]. split; [exact within|].
  unfold capture_of in captured. destruct (value held (Closed group)), (value held (Opened group)); try discriminate.
  injection captured as <-. destruct towards; cbn; split; (lia || discriminate).
Qed.

Theorem probe_moves towards it held from to : is_position text from ->
  In to (ends text towards it held from) -> lies_ahead text towards (always_moves it) from to.
Proof.
  intros inside. destruct it as [wanted|wanted min max greedy|rer all|inner negated wanted|rer kind|rer groups].
  - apply consume_moves.
  - now apply run_moves.
  - intros (s & listed & reached%string_moves)%in_flat_map; [|exact inside].
    apply (lies_ahead_weaker _ _ _ _ _ _ reached). cbn. rewrite forallb_forall. auto.
  - cbn. destruct (Bool.eqb _ _); [intros [<-|[]]; now apply lies_ahead_here | easy].
  - cbn. rewrite end_of_is_once. intros (y & <- & ->%assertion_stays)%in_map_iff. now apply lies_ahead_here.
  - now apply reference_moves.
Qed.

Theorem probe_has_its_width towards it held from : length (ends text towards it held from) <= width it.
Proof.
  destruct it as [wanted|wanted min max greedy|rer all|inner negated wanted|rer kind|rer groups]; cbn [ends width];
    try apply end_of_gives_one.
  - revert min from. induction max as [|max IH]; intros min from; cbn [run_ends]; [cbn; lia|].
    pose proof (length_flat_map_of_one _ (consume text towards wanted from) _ (end_of_gives_one _ _ _) (IH (pred min))).
    destruct min, greedy; cbn in *; rewrite ?app_length; cbn; lia.
  - assert (one_end : forall s from, length (string_ends text rer towards s from) <= 1).
    { induction s; intros; cbn; [auto|].
      destruct towards; apply length_flat_map_of_one; auto; intros; apply end_of_gives_one. }
    induction all as [|s rest IH]; cbn; [auto|]. rewrite app_length. specialize (one_end s from). lia.
  - destruct (Bool.eqb _ _); auto.
Qed.

(** A backreference reads only its own groups. *)
Lemma reference_reads_its_groups rer groups towards held held' from :
  (forall group, In group groups -> capture_of held group = capture_of held' group) ->
  ends text towards (Refer rer groups) held from = ends text towards (Refer rer groups) held' from.
Proof.
  intros same. cbn [ends]. set (count := capturing_groups_count rer).
  assert (same_capture : forall found,
    defined_capture (captures_of count held) groups found = defined_capture (captures_of count held') groups found).
  { induction groups as [|[|group] rest IH]; intros found; cbn [defined_capture get_capture]; [reflexivity ..|].
    rewrite !nth_error_captures_of, same by now left. destruct (group <? count); cbn [defined bind]; [|reflexivity].
    now rewrite !IH by (intros; apply same; now right). }
  unfold end_of, backreference_matcher, is_valid. cbn [end_index captures]. rewrite same_capture.
  destruct (_ && _); [|reflexivity]. destruct (defined_capture _ _ _) as [[r|]|]; cbn [bind]; try reflexivity.
  destruct (_ || _); [reflexivity|]. now destruct (same_text _ _ _ _ _) as [[|]|].
Qed.

End ProbeFacts.
